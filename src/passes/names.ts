import type { Origin, Problem, Report } from "../diagnostics/diagnostic.js";
import { closure, compareText, groupBy } from "../ir/collections.js";
import type { Operation } from "../ir/operation.js";
import {
  isAuxiliary,
  roles,
  type Definition,
  type Name,
  type NamedProgram,
  type Program,
} from "../ir/program.js";
import { lowerFirstWord, pascalCase, typeNameOf } from "../ir/casing.js";
import { unknown } from "../ir/schema.js";
import { referencesIn, referencesOfOperation } from "../ir/walk.js";
import { aliasId, aliasOf, tellingNames } from "./naming/telling-names.js";

export type Naming = {
  /** The program before anything was filtered out. Its parts hold on to their names, so that a filter renames nothing. */
  whole: Program;
  /** Globals that the output uses as types. */
  reserved: readonly string[];
  /** Whether `<name>EnvDecoder` is printed. */
  env: boolean;
};

/** Something that wants a name. `exportsOf` lists the identifiers that a name would take. */
type Claim = {
  id: string;
  /** What a message calls it. */
  title: string;
  /** A name that it takes in place of `wanted`, if that is free. */
  titled?: string | undefined;
  wanted: string;
  suffixes: () => string[];
  exportsOf: (name: string) => string[];
  origin: Origin | undefined;
  quiet?: boolean;
};

/** Names each definition and operation. Who wins a name depends on keys and roles, never on the document's order. */
export function nameProgram(
  program: Program,
  naming: Naming,
  report: Report,
): NamedProgram {
  const taken = new Map(
    naming.reserved.map((name) => [name, "a global that the output uses"]),
  );
  const chosen = new Map<string, string>();
  const collisions = new Map<string, Problem>();

  const grant = (claim: Claim, name: string): boolean => {
    const identifiers = claim.exportsOf(name);
    if (identifiers.some((identifier) => taken.has(identifier))) return false;
    for (const identifier of identifiers) taken.set(identifier, claim.title);
    chosen.set(claim.id, name);
    return true;
  };
  // All get a chance at the name that they want before a suffix can take it from them.
  const settle = (claims: readonly Claim[]): void => {
    const left = claims
      .filter(
        (claim) => claim.titled === undefined || !grant(claim, claim.titled),
      )
      .filter((claim) => !grant(claim, claim.wanted));
    for (const claim of left) {
      const { id, title, wanted, origin } = claim;
      const rival = claim
        .exportsOf(wanted)
        .map((identifier) => taken.get(identifier))
        .find((holder) => holder !== undefined);
      let granted = claim
        .suffixes()
        .some((suffix) => suffix !== "" && grant(claim, wanted + suffix));
      for (let count = 2; !granted; count++)
        granted = grant(
          claim,
          wanted + (/\d$/.test(wanted) ? "_" : "") + count,
        );
      if (claim.quiet === true) continue;
      collisions.set(id, {
        severity: "warning",
        code: "name-collision",
        message: `${title} is named ${chosen.get(id)}, because ${wanted} belongs to ${rival}`,
        remedy:
          'Use that name, or give one of the two another with the option "rename".',
        origin,
        owner: id,
      });
    }
  };

  const all = [
    ...new Map([
      ...[...naming.whole.definitions].filter(
        ([, { role }]) => role !== "body",
      ),
      ...program.definitions,
    ]).values(),
  ];
  const claimOf = (definition: Definition): Claim =>
    definitionClaim(definition, chosen, naming.env);
  const settleDefinitions = (definitions: readonly Definition[]): void => {
    const group = inOrderOfClaim(definitions, rankOf);
    const waiting = new Set(group.map(({ id }) => id));
    // A derived name needs the name that it is derived from, which may be derived itself.
    for (
      let left = group;
      left.length > 0;
      left = left.filter(({ id }) => !chosen.has(id))
    ) {
      const ready = left.filter(
        ({ derived, role }) =>
          derived === undefined ||
          chosen.has(derived.from) ||
          (role === "inline" && !waiting.has(derived.from)),
      );
      settle((ready.length > 0 ? ready : left).map(claimOf));
    }
  };
  const names = new Map<string, Name>();
  const settleOperations = (group: readonly Operation[]): void => {
    const operations = inOrderOfClaim(group, ({ webhook }) => Number(webhook));
    settle(operations.map(operationClaim));
    // The types of an operation give way to schemas without a word: its own name must not change for them.
    const stems = operations.map(({ id }) => ({
      id,
      name: chosen.get(id) ?? "",
    }));
    settle(stems.map(({ id, name }) => stemClaim(id, name)));
    for (const { id, name } of stems)
      names.set(id, {
        type: chosen.get(id) ?? name,
        value: lowerFirstWord(name),
      });
  };

  // Each round takes only names that those before it have left, so an option or a callback moves no other name.
  const late = onlyForCallbacks(naming.whole, all);
  const rounds = groupBy(all, ({ id, role }) => {
    if (role === "inline") return "inline";
    if (late.has(id)) return "callback";
    return ["declared", "view", "external"].includes(role) ? "own" : "derived";
  });
  const { operations } = naming.whole;
  settleDefinitions(rounds.get("own") ?? []);
  settleDefinitions(rounds.get("derived") ?? []);
  settleOperations(operations.filter(({ callback }) => !callback));
  settleDefinitions(rounds.get("callback") ?? []);
  settleOperations(operations.filter(({ callback }) => callback));

  const definitions = new Map(program.definitions);
  for (const { definition, name } of tellingNames(all, chosen)) {
    const { id } = definition;
    const former = chosen.get(id) ?? "";
    if (!grant(claimOf(definition), name)) continue;
    collisions.delete(id);
    chosen.set(aliasId(id), former);
    if (definitions.has(id))
      definitions.set(aliasId(id), aliasOf(definition, name));
  }
  settleDefinitions(rounds.get("inline") ?? []);

  for (const problem of collisions.values()) report(problem);
  for (const [id, type] of chosen)
    if (!names.has(id)) names.set(id, { type, value: lowerFirstWord(type) });
  return { ...program, definitions, names };
}

/** The definitions that nothing but callbacks leads to. */
function onlyForCallbacks(
  { definitions, operations }: Program,
  all: readonly Definition[],
): Set<string> {
  const reachedFrom = (roots: readonly string[]): Set<string> =>
    closure(roots, (id) =>
      referencesIn(definitions.get(id)?.schema ?? unknown),
    );
  const usedBy = (callbacks: true | undefined): string[] =>
    operations
      .filter(({ callback }) => callback === callbacks)
      .flatMap(referencesOfOperation);
  const late = reachedFrom(usedBy(true));
  if (late.size === 0) return late;
  const others = [...definitions.values()]
    .filter(
      ({ id, role }) =>
        role === "declared" || (role !== "inline" && !late.has(id)),
    )
    .map(({ id }) => id);
  for (const id of reachedFrom([...others, ...usedBy(undefined)]))
    late.delete(id);
  for (const { id, derived } of all)
    if (derived !== undefined && late.has(derived.from)) late.add(id);
  return late;
}

function definitionClaim(
  definition: Definition,
  chosen: ReadonlyMap<string, string>,
  env: boolean,
): Claim {
  const {
    id,
    key,
    renamed,
    title,
    role,
    derived,
    origin,
    qualifiers = [],
  } = definition;
  const source = derived && chosen.get(derived.from);
  return {
    id,
    title:
      JSON.stringify(key) +
      (qualifiers.length > 0 ? ` in ${qualifiers.toReversed().join("/")}` : ""),
    origin,
    titled: title && typeNameOf(title),
    wanted:
      derived === undefined || source === undefined
        ? typeNameOf(renamed ?? key)
        : source + derived.suffix,
    suffixes: () => suffixesOf(definition),
    quiet: role === "body" || isAuxiliary(definition),
    exportsOf: (name) => [
      name,
      `${lowerFirstWord(name)}Decoder`,
      ...(env ? [`${lowerFirstWord(name)}EnvDecoder`] : []),
    ],
  };
}

/** What may follow a name that is taken, best first. A number is the last resort. */
function suffixesOf({ key, role, qualifiers = [] }: Definition): string[] {
  if (role === "part") return [];
  if (role === "input") return ["Shape"];
  if (role === "body" || role === "inline") return ["Inline"];
  if (role === "view" || role === "flat") return ["View"];
  const telling = qualifiers
    .map(pascalCase)
    .filter((word) => !word.startsWith(pascalCase(key)));
  return telling.length === 0
    ? [spellingOf(key)]
    : telling.map((_, depth) => telling.slice(0, depth + 1).join(""));
}

function operationClaim({
  id,
  key,
  renamed,
  method,
  path,
  webhook,
  callback,
  origin,
}: Operation): Claim {
  return {
    id,
    title: `${JSON.stringify(key)} (${method} ${path})`,
    origin,
    wanted: typeNameOf(renamed ?? key, "Op"),
    suffixes: () => [
      callback ? "Callback" : webhook ? "Webhook" : "",
      pascalCase(`${method.toLowerCase()} ${path}`),
    ],
    exportsOf: (name) => [`${lowerFirstWord(name)}Operation`],
  };
}

function stemClaim(id: string, name: string): Claim {
  return {
    id,
    title: name,
    wanted: `${name}Operation`,
    suffixes: () => [],
    origin: undefined,
    quiet: true,
    exportsOf: (stem) => [`${stem}Request`, `${stem}Result`],
  };
}

/** What tells apart keys that differ only in how their words are joined. */
function spellingOf(key: string): string {
  if (key.includes("_")) return "Snake";
  if (key.includes("-")) return "Kebab";
  if (key.includes(".")) return "Dotted";
  if (/^\p{Ll}/u.test(key)) return /\p{Lu}/u.test(key) ? "Camel" : "Lower";
  return "Schema";
}

/** Sorts by `rank`, then puts first a key that is spelt as its name. A renamed one comes last, and takes no name away. */
function inOrderOfClaim<
  Item extends { id: string; key: string; renamed?: string | undefined },
>(items: readonly Item[], rank: (item: Item) => number): Item[] {
  return items
    .map((item) => ({
      item,
      order: rank(item) * 2 + (typeNameOf(item.key) === item.key ? 0 : 1),
    }))
    .toSorted(
      (a, b) =>
        Number(a.item.renamed !== undefined) -
          Number(b.item.renamed !== undefined) ||
        a.order - b.order ||
        compareText(a.item.key, b.item.key) ||
        compareText(a.item.id, b.item.id),
    )
    .map(({ item }) => item);
}

/** By role, and then by how far from the input's top it stands. */
function rankOf({ role, qualifiers = [] }: Definition): number {
  return roles.indexOf(role) * 1000 + qualifiers.length;
}

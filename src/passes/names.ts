import type { Origin, Report } from "../diagnostics/diagnostic.js";
import { compareText } from "../ir/collections.js";
import type { Operation } from "../ir/operation.js";
import {
  roles,
  type Definition,
  type Name,
  type NamedProgram,
  type Program,
} from "../ir/program.js";
import { lowerFirstWord, pascalCase, typeNameOf } from "../ir/casing.js";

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

  const grant = (claim: Claim, name: string): boolean => {
    const identifiers = claim.exportsOf(name);
    if (identifiers.some((identifier) => taken.has(identifier))) return false;
    for (const identifier of identifiers) taken.set(identifier, claim.title);
    chosen.set(claim.id, name);
    return true;
  };
  // All get a chance at the name that they want before a suffix can take it from them.
  const settle = (claims: readonly Claim[]): void => {
    for (const claim of claims.filter((first) => !grant(first, first.wanted))) {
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
      report({
        severity: "warning",
        code: "name-collision",
        message: `${title} is named ${chosen.get(id)}, because ${wanted} belongs to ${rival}`,
        remedy: "Use that name, or rename one of the two in the document.",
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
  const settleRoles = (wanted: readonly string[]): void => {
    const group = inOrderOfClaim(
      all.filter(({ role }) => wanted.includes(role)),
      rankOf,
    );
    // A derived name needs the name that it is derived from, which may be derived itself.
    for (
      let left = group;
      left.length > 0;
      left = left.filter(({ id }) => !chosen.has(id))
    ) {
      const ready = left.filter(
        ({ derived }) => derived === undefined || chosen.has(derived.from),
      );
      settle((ready.length > 0 ? ready : left).map(claimOf));
    }
  };
  settleRoles(["declared", "view", "external"]);
  settleRoles(["input", "nested", "body", "flat", "part", "internal"]);

  const names = new Map<string, Name>();
  for (const [id, type] of chosen)
    names.set(id, { type, value: lowerFirstWord(type) });

  const operations = inOrderOfClaim(naming.whole.operations, ({ webhook }) =>
    Number(webhook),
  );
  settle(operations.map(operationClaim));
  // The types of an operation give way to schemas without a word: its own name must not change for them.
  const stems = operations.map(({ id }) => ({
    id,
    name: chosen.get(id) ?? "",
  }));
  settle(
    stems.map(({ id, name }) => ({
      id,
      title: name,
      wanted: `${name}Operation`,
      suffixes: () => [],
      origin: undefined,
      quiet: true,
      exportsOf: (stem) => [`${stem}Request`, `${stem}Result`],
    })),
  );
  for (const { id, name } of stems)
    names.set(id, {
      type: chosen.get(id) ?? name,
      value: lowerFirstWord(name),
    });
  return { ...program, names };
}

function definitionClaim(
  definition: Definition,
  chosen: ReadonlyMap<string, string>,
  env: boolean,
): Claim {
  const { id, key, role, derived, origin, qualifiers = [] } = definition;
  const source = derived && chosen.get(derived.from);
  return {
    id,
    title:
      JSON.stringify(key) +
      (qualifiers.length > 0 ? ` in ${qualifiers.toReversed().join("/")}` : ""),
    origin,
    wanted:
      derived === undefined || source === undefined
        ? typeNameOf(key)
        : source + derived.suffix,
    suffixes: () => suffixesOf(definition),
    quiet: role === "internal" || role === "body" || role === "part",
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
  if (role === "body") return ["Inline"];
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
  method,
  path,
  webhook,
  origin,
}: Operation): Claim {
  return {
    id,
    title: `${JSON.stringify(key)} (${method} ${path})`,
    origin,
    wanted: typeNameOf(key, "Op"),
    suffixes: () => [
      webhook ? "Webhook" : "",
      pascalCase(`${method.toLowerCase()} ${path}`),
    ],
    exportsOf: (name) => [`${lowerFirstWord(name)}Operation`],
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

/** Sorts by `rank`, then puts first a key that is spelt as its name. */
function inOrderOfClaim<Item extends { id: string; key: string }>(
  items: readonly Item[],
  rank: (item: Item) => number,
): Item[] {
  return items
    .map((item) => ({
      item,
      order: rank(item) * 2 + (typeNameOf(item.key) === item.key ? 0 : 1),
    }))
    .toSorted(
      (a, b) =>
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

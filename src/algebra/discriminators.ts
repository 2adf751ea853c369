import { admits } from "./admits.js";
import {
  anyOf,
  conjunctsOf,
  nullable,
  ref,
  schemaOfOtherKey,
  withoutNull,
} from "../ir/build.js";
import type { Context } from "./context.js";
import { distinctBy, groupBy } from "../ir/collections.js";
import { bit, kindsOf } from "./kinds.js";
import { constantsOf, fieldOf } from "./properties.js";
import {
  unknown,
  type Discriminator,
  type Scalar,
  type Schema,
  type Variant,
} from "../ir/schema.js";

/** A member of a union with a discriminator, and the tags that could select it. */
type Candidate = {
  schema: Schema;
  /** What the document calls it. */
  names: readonly string[];
  mapped: Scalar[];
  /** Tags that the mapping gives it and its own schema rejects. */
  refused: string[];
  own: readonly Scalar[];
  allows: (tag: Scalar) => boolean;
};

/**
 * Turns a declared discriminator into a tagged union. A tag selects a variant by `mapping`, else by the variant's own
 * constants, else by its name. Gives undefined, with a warning, when a listed member cannot be selected at all.
 * `written` has the members as they were before merging, and `merged` looks through references.
 */
export function applyDiscriminator(
  members: readonly Schema[],
  written: readonly Schema[],
  discriminator: Discriminator,
  merged: (schema: Schema) => Schema,
  context: Context,
): Schema | undefined {
  const { key, fallback, origin } = discriminator;
  const warn = (message: string, remedy: string): void =>
    context.report({
      severity: "warning",
      code: "unusable-discriminator",
      message,
      remedy,
      origin,
    });
  const standsFor = extendedBy(members, written, discriminator);
  // A mapping may name a member by an alias, or the other way round.
  const identity = (given: Schema): unknown => {
    const schema = standsFor.get(given) ?? given;
    const target =
      schema.kind === "ref"
        ? context.definitions.get(schema.id)?.schema
        : undefined;
    return target?.kind === "ref"
      ? identity(target)
      : schema.kind === "ref"
        ? schema.id
        : schema;
  };
  const mapping = groupBy(discriminator.mapping, ({ id }) => identity(ref(id)));
  const all = distinctBy(
    [
      ...members.map(withoutNull),
      ...discriminator.mapping.map(({ id }) => ref(id)),
    ],
    identity,
  );
  const isObject = (schema: Schema): boolean =>
    (kindsOf(merged(schema), context) & bit.object) !== 0;

  const isFallback = (schema: Schema): boolean =>
    fallback !== undefined && identity(schema) === identity(ref(fallback));

  const candidates = all.filter(isObject).map((schema): Candidate => {
    const shape = withoutNull(merged(schema));
    const field = fieldOf(shape, key, context);
    const tagSchema = field?.schema ?? unknown;
    const allows = (tag: Scalar): boolean => admits(tagSchema, tag, context);
    const texts = (mapping.get(identity(schema)) ?? []).map(({ tag }) => tag);
    const mapped = texts.flatMap((text) => {
      const tag = readingsOf(text).find(allows);
      if (tag !== undefined) return [tag];
      warn(
        `The mapping sends ${JSON.stringify(text)} to a schema whose ${JSON.stringify(key)} cannot be that`,
        "Correct the mapping, or the variant's own values.",
      );
      return [];
    });
    const definition =
      schema.kind === "ref" ? context.definitions.get(schema.id) : undefined;
    const names =
      definition === undefined || definition.role === "inline"
        ? []
        : (definition.tags ?? [definition.key]);
    if (
      field === undefined &&
      shape.kind === "record" &&
      schemaOfOtherKey(shape, key)?.kind === "never" &&
      !isFallback(schema)
    )
      warn(
        `The key ${JSON.stringify(key)} is forbidden in ${labelOf(names)}, so no value with a tag fits it`,
        `Add ${JSON.stringify(key)} to its "properties".`,
      );
    return {
      schema,
      names,
      mapped,
      refused: texts.filter((text) => !readingsOf(text).some(allows)),
      own: constantsOf(tagSchema, context) ?? [],
      allows,
    };
  });

  const claims = claimTags(candidates, discriminator.implied === true);
  // Swashbuckle lists a parent beside its children, which leave it no tag.
  const isParent = (schema: Schema): boolean =>
    discriminator.inherited === true &&
    withoutNull(merged(schema)).kind === "tagged";
  const stranded = candidates.filter(
    (candidate) =>
      claims.get(candidate)?.length === 0 &&
      !isFallback(candidate.schema) &&
      !isParent(candidate.schema),
  );
  if (stranded.length > 0 && discriminator.implied === undefined) {
    const labels = stranded.map(({ names }) => labelOf(names));
    warn(
      `No value of ${JSON.stringify(key)} selects ${[...new Set(labels)].join(", ")}, so the union is decoded without its discriminator`,
      `Give each member a "const" for that property, or an entry in "mapping".`,
    );
    return undefined;
  }

  const variants = variantsOf(claims);
  if (variants.length === 0 && fallback === undefined) return undefined;
  const tagged: Schema = {
    kind: "tagged",
    key,
    variants,
    fallback: fallback === undefined ? undefined : ref(fallback),
  };
  const whole = anyOf([
    tagged,
    ...all.filter((schema) => !isObject(schema) && schema.kind !== "never"),
  ]);
  // A schema that says nothing of its type admits null too, but there the tag is what was meant to decide.
  const admitsNull = members.some((member) =>
    ["null", "nullable"].includes(merged(member).kind),
  );
  return admitsNull && discriminator.implied === undefined
    ? nullable(whole)
    : whole;
}

function labelOf([name]: readonly string[]): string {
  return name === undefined ? "an inline member" : JSON.stringify(name);
}

/** A mapping cannot point at an inline `allOf: [Dog, …]`, so one that points at Dog means the one member that extends it. */
function extendedBy(
  members: readonly Schema[],
  written: readonly Schema[],
  { mapping }: Discriminator,
): Map<Schema, Schema> {
  const uses = written.flatMap((member, index) =>
    conjunctsOf(withoutNull(member)).flatMap((part) =>
      part.kind === "ref" ? [{ part, member: members[index] ?? member }] : [],
    ),
  );
  const usesOf = groupBy(uses, ({ part }) => part.id);
  const mapped = new Set(mapping.map(({ id }) => id));
  return new Map(
    uses
      .filter(
        ({ part }) => mapped.has(part.id) && usesOf.get(part.id)?.length === 1,
      )
      .map(({ part, member }) => [withoutNull(member), part]),
  );
}

/** The keys of a mapping are text, also where the tag is a number or a boolean. */
export function readingsOf(text: string): Scalar[] {
  if (text === "true" || text === "false") return [text, text === "true"];
  return text.trim() !== "" && Number.isFinite(Number(text))
    ? [text, Number(text)]
    : [text];
}

function claimTags(
  candidates: readonly Candidate[],
  implied: boolean,
): Map<Candidate, readonly Scalar[]> {
  const taken = new Set(candidates.flatMap(({ mapped }) => mapped));
  const unmapped = candidates.filter(({ mapped }) => mapped.length === 0);
  const holders = groupBy(
    unmapped.flatMap(({ own }) => own),
    (tag) => tag,
  );
  const allNames = new Set<Scalar>(unmapped.flatMap(({ names }) => names));

  const tagsFor = ({
    mapped,
    own,
    names,
    allows,
  }: Candidate): readonly Scalar[] => {
    if (mapped.length > 0) return mapped;
    const named = names.flatMap((name) =>
      taken.has(name) ? [] : readingsOf(name).filter(allows).slice(0, 1),
    );
    // An enum that several members share, from their parent, does not tell them apart.
    const shared =
      own.length > 1 && own.some((tag) => (holders.get(tag)?.length ?? 0) > 1);
    if (own.length === 0 || (shared && named.length > 0)) return named;
    // A listed member may share its one tag with a mapped one: both are then tried.
    if (own.length === 1 && !implied) return own;
    return own.filter(
      (tag) => !taken.has(tag) && !(shared && allNames.has(tag)),
    );
  };
  // As a last resort the mapping stands, and the variant itself reports the tag.
  return new Map(
    candidates.map((candidate) => {
      const tags = tagsFor(candidate);
      return [candidate, tags.length > 0 ? tags : candidate.refused];
    }),
  );
}

/** One variant for each set of members that the same tags select. */
function variantsOf(
  claims: ReadonlyMap<Candidate, readonly Scalar[]>,
): Variant[] {
  const pairs = [...claims].flatMap(([{ schema }, tags], index) =>
    tags.map((tag) => ({ tag, schema, index })),
  );
  const byTag = [...groupBy(pairs, ({ tag }) => tag)];
  return [
    ...groupBy(byTag, ([, selected]) =>
      selected.map(({ index }) => index).join(),
    ).values(),
  ].map((group) => ({
    tags: group.map(([tag]) => tag),
    schema: anyOf((group[0]?.[1] ?? []).map(({ schema }) => schema)),
  }));
}

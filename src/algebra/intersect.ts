import type { Origin } from "../diagnostics/diagnostic.js";
import { admits } from "./admits.js";
import {
  allKinds,
  conjunctsOf,
  intersection,
  nullable,
  withoutNull,
} from "../ir/build.js";
import {
  intersectLists,
  intersectRecords,
  joinRules,
} from "./intersect-containers.js";
import type { Context } from "./context.js";
import { implies } from "./implies.js";
import { anyKind, bit, kindsOf, type Kinds } from "./kinds.js";
import { branchesOf, constantsOf, fieldOf } from "./properties.js";
import {
  never,
  unknown,
  type Field,
  type Json,
  type Schema,
  type TaggedSchema,
  type UnionSchema,
} from "../ir/schema.js";
import { findTag } from "./tags.js";
import { areDisjoint, enumOf, simplifyUnion } from "./unions.js";

export type Intersecting = {
  context: Context;
  /** A schema with its references followed, and its top level merged. */
  merged: (schema: Schema) => Schema;
  /** Where to report a contradiction. Missing inside a union, where a branch that is ruled out is no flaw. */
  origin: Origin | undefined;
};

/** The intersection of schemas whose top levels are merged. What does not merge stays a member of the result. */
export function intersect(parts: readonly Schema[], at: Intersecting): Schema {
  const { context, merged } = at;
  const given = parts
    .flatMap(conjunctsOf)
    .filter((part) => merged(part).kind !== "unknown");
  const kinds = given.reduce(
    (common, part) => common & kindsOf(merged(part), context),
    anyKind,
  );
  if (kinds === 0) return never;
  const named = given.find(
    (part) =>
      part.kind === "ref" &&
      given.every((other) => other === part || covers(other, part, at)),
  );
  if (named !== undefined) return named;

  const open = given.flatMap((part) =>
    merged(part).kind === "intersection" && given.length > 1
      ? conjunctsOf(merged(part))
      : [part],
  );
  if (
    kinds & bit.null &&
    open.some((part) => ["null", "nullable"].includes(merged(part).kind))
  ) {
    const rest = intersect(
      open.map((part) => narrow(part, kinds & ~bit.null, at)),
      at,
    );
    return open.every((part) => admits(part, null, context))
      ? nullable(rest)
      : rest;
  }

  const members: Schema[] = [];
  const tests: Schema[] = [];
  const pending = open
    .flatMap((part) => conjunctsOf(narrow(part, kinds, at)))
    .toReversed();
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (next.kind === "never") return never;
    if (next.kind === "not" || next.kind === "conditional") {
      tests.push(next);
      continue;
    }
    const joined = joinWithOne(next, members, at);
    if (joined === undefined) members.push(next);
    else pending.push(...conjunctsOf(joined).toReversed());
  }
  const [only] = members;
  const constants =
    only !== undefined && members.length === 1 ? merged(only) : undefined;
  if (
    only !== undefined &&
    constants?.kind === "enum" &&
    constants.open === undefined
  )
    return filterEnum(only, constants.values, intersection(tests), at);
  return intersection([...limitProduct(members, at), ...tests]);
}

/** TypeScript multiplies out an intersection of unions, and gives up on a large product. */
const maxProduct = 1000;

/** Keeps the unions beyond the limit out of the type. They are still checked. */
function limitProduct(
  members: readonly Schema[],
  { merged }: Intersecting,
): Schema[] {
  let product = 1;
  return members.map((member): Schema => {
    const target = withoutNull(merged(member));
    const width =
      target.kind === "when"
        ? allKinds.length
        : Math.max(1, branchesOf(target).length);
    if (product > 1 && product * width > maxProduct)
      return {
        kind: "conditional",
        test: unknown,
        ifTrue: member,
        ifFalse: unknown,
      };
    product *= width;
    return member;
  });
}

/** Takes the first member that `next` merges with out of `members`, and gives their intersection. */
function joinWithOne(
  next: Schema,
  members: Schema[],
  at: Intersecting,
): Schema | undefined {
  for (const [index, member] of members.entries()) {
    const joined = meet(member, next, at);
    if (joined === undefined) continue;
    members.splice(index, 1);
    return joined;
  }
  return undefined;
}

function covers(
  wide: Schema,
  narrower: Schema,
  { context, merged }: Intersecting,
): boolean {
  return (
    implies(narrower, wide, context) ||
    implies(merged(narrower), merged(wide), context)
  );
}

/** Leaves out what a schema says of kinds that its neighbours rule out. */
export function narrow(schema: Schema, kinds: Kinds, at: Intersecting): Schema {
  const target = at.merged(schema);
  const own = kindsOf(target, at.context);
  if ((own & kinds) === 0) return never;
  if ((own & ~kinds) === 0) return schema;
  switch (target.kind) {
    case "nullable":
      return kinds & bit.null ? schema : narrow(withoutNull(target), kinds, at);
    case "when":
      return kinds === bit[target.on]
        ? target.schema
        : kinds & bit[target.on]
          ? schema
          : unknown;
    case "union": {
      // A name is worth more than a tighter type, so a member that is a reference is only ever dropped.
      const members = target.members.map((member) => {
        const narrowed = narrow(member, kinds, at);
        return member.kind === "ref" &&
          narrowed.kind !== "never" &&
          at.merged(member).kind !== "nullable"
          ? member
          : narrowed;
      });
      return members.every((member, index) => member === target.members[index])
        ? schema
        : simplifyUnion(members, target.exclusive, at.context);
    }
    default:
      return schema;
  }
}

/** The intersection of two schemas as one node, or undefined when there is no good one. */
function meet(
  first: Schema,
  second: Schema,
  at: Intersecting,
): Schema | undefined {
  const { context, merged } = at;
  const [a, b] = [merged(first), merged(second)];
  // Two records are merged even when one says it all, to keep the descriptions of both.
  const absorbs = (own: Schema, other: Schema): boolean =>
    (own.kind !== "record" || merged(other).kind !== "record") &&
    covers(other, own, at);
  if (a.kind === "enum" && a.open === undefined)
    return filterEnum(first, a.values, second, at);
  if (b.kind === "enum" && b.open === undefined)
    return filterEnum(second, b.values, first, at);
  if (a.kind === "unknown" || absorbs(second, first)) return second;
  if (b.kind === "unknown" || absorbs(first, second)) return first;
  if (a.kind === "enum") return meet({ kind: "string", rules: [] }, second, at);
  if (b.kind === "enum") return meet(first, { kind: "string", rules: [] }, at);

  if (a.kind === "string" && b.kind === "string")
    return { kind: "string", rules: joinRules(a.rules, b.rules) };
  if (a.kind === "number" && b.kind === "number")
    return {
      kind: "number",
      integer: a.integer || b.integer,
      ...((a.safe ?? b.safe) && { safe: true }),
      rules: joinRules(a.rules, b.rules),
    };
  if (a.kind === "list" && b.kind === "list")
    return intersectLists(a, b, context);
  if (a.kind === "record" && b.kind === "record")
    return intersectRecords(a, b, context, (field) => warnShutOut(field, at));
  if (a.kind === "when" && b.kind === "when" && a.on === b.on)
    return { ...a, schema: intersect([a.schema, b.schema], at) };

  const quietly = { ...at, origin: undefined };
  if (a.kind === "tagged" || a.kind === "union")
    return (
      distribute(
        a,
        b,
        (branch) => intersect([branch, second], quietly),
        context,
      ) ??
      (b.kind === "union"
        ? distribute(
            b,
            a,
            (branch) => intersect([first, branch], quietly),
            context,
          )
        : undefined)
    );
  if (b.kind === "tagged" || b.kind === "union")
    return distribute(
      b,
      a,
      (branch) => intersect([first, branch], quietly),
      context,
    );
  return undefined;
}

function filterEnum(
  schema: Schema,
  values: readonly Json[],
  other: Schema,
  { context }: Intersecting,
): Schema {
  const kept = values.filter((value) => admits(other, value, context));
  return kept.length === values.length ? schema : enumOf(kept);
}

/**
 * Moves a schema into each branch of a union. That copies it, so it is only done where it pays: for a tagged union,
 * for one that becomes tagged by it, and where the kind of the value picks the branch.
 */
function distribute(
  choice: TaggedSchema | UnionSchema,
  other: Schema,
  join: (branch: Schema) => Schema,
  context: Context,
): Schema | undefined {
  if (choice.kind === "tagged") {
    if (other.kind !== "record") return undefined;
    const tagSchema = fieldOf(other, choice.key, context)?.schema ?? unknown;
    const variants = choice.variants
      .map(({ tags, schema }) => ({
        tags: tags.filter((tag) => admits(tagSchema, tag, context)),
        schema: join(schema),
      }))
      .filter(({ tags, schema }) => tags.length > 0 && schema.kind !== "never");
    // A tag that is dropped here must not reach the fallback.
    if (choice.fallback !== undefined)
      return {
        ...choice,
        variants: choice.variants.map(({ tags, schema }) => ({
          tags,
          schema: join(schema),
        })),
        fallback: join(choice.fallback),
      };
    return variants.length === 0 ? never : { ...choice, variants };
  }
  if (other.kind === "not" || other.kind === "conditional") return undefined;
  const byKind =
    other.kind !== "union" &&
    other.kind !== "tagged" &&
    areDisjoint(choice.members, context);
  const scalar = other.kind === "string" || other.kind === "number";
  const mayBeTagged =
    other.kind === "record" &&
    other.fields.some(({ key }) =>
      choice.members.every((member) => {
        const field = fieldOf(member, key, context);
        return (
          field !== undefined &&
          constantsOf(field.schema, context) !== undefined
        );
      }),
    );
  if (
    !byKind &&
    !scalar &&
    !mayBeTagged &&
    !(other.kind === "record" && findTag(choice.members, context) !== undefined)
  )
    return undefined;
  const members = choice.members.map(join);
  return mayBeTagged && !byKind && findTag(members, context) === undefined
    ? undefined
    : simplifyUnion(members, choice.exclusive, context);
}

function warnShutOut(
  { key, required }: Field,
  { context, origin }: Intersecting,
): void {
  if (origin === undefined) return;
  context.report({
    severity: "warning",
    code: "unsatisfiable",
    message: `A closed member of this "allOf" forbids ${JSON.stringify(key)}, which another member ${required ? "requires, so no value fits" : "adds"}`,
    remedy: `"additionalProperties" only sees the properties beside it. Use "unevaluatedProperties": false on the whole, or open the member.`,
    origin,
  });
}

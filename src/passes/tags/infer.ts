import { admits } from "../../algebra/admits.js";
import { nullable, union, withoutNull } from "../../ir/build.js";
import {
  createContext,
  type Context,
  type Services,
} from "../../algebra/context.js";
import { compareText } from "../../ir/collections.js";
import { bit, kindsOf } from "../../algebra/kinds.js";
import type { Program } from "../../ir/program.js";
import { fieldOf, keysOf, tagsOf } from "../../algebra/properties.js";
import { resolve } from "../../ir/resolve.js";
import type { Scalar, Schema, UnionSchema } from "../../ir/schema.js";
import { mapAll, mapProgram } from "../../ir/walk.js";

export { pinTags } from "./pin.js";

/** Members whose tags overlap, and so have to be tried together. */
type Group = { tags: Scalar[]; members: Schema[] };

/** Among keys that tell the members apart equally well, people expect these to be the tag. */
const usualKeys = ["type", "kind", "object", "action", "event"];

/** The key whose constants split the members into the most groups, if one splits them at all. */
export function findTag(
  members: readonly Schema[],
  context: Context,
): { key: string; groups: Group[] } | undefined {
  const [first] = members;
  if (first === undefined) return undefined;
  const rank = (key: string): number =>
    usualKeys.includes(key) ? usualKeys.indexOf(key) : usualKeys.length;
  return keysOf(first, context)
    .map((key) => ({ key, groups: groupByTag(members, key, context) }))
    .filter(({ groups }) => groups.length > 1)
    .toSorted(
      (a, b) =>
        b.groups.length - a.groups.length ||
        rank(a.key) - rank(b.key) ||
        compareText(a.key, b.key),
    )[0];
}

function groupByTag(
  members: readonly Schema[],
  key: string,
  context: Context,
): Group[] {
  const groups = new Set<Group>();
  const groupOf = new Map<Scalar, Group>();
  for (const member of members) {
    const tags = tagsOf(member, key, context);
    if (tags === undefined || tags.length === 0) return [];
    const [group = { tags: [], members: [] }, ...others] = new Set(
      tags.flatMap((tag) => groupOf.get(tag) ?? []),
    );
    groups.add(group);
    for (const other of others) groups.delete(other);
    group.members.push(...others.flatMap((other) => other.members), member);
    for (const tag of [...others.flatMap((other) => other.tags), ...tags]) {
      if (groupOf.get(tag) !== group) group.tags.push(tag);
      groupOf.set(tag, group);
    }
  }
  return [...groups];
}

/** Turns each untagged union into a tagged one where that accepts exactly the same values. */
export function inferTags(program: Program, services: Services): Program {
  const context = createContext(program.definitions, services);
  return mapProgram(program, (top) =>
    mapAll(top, (schema) =>
      schema.kind === "union" ? tagUnion(schema, context) : schema,
    ),
  );
}

function tagUnion(schema: UnionSchema, context: Context): Schema {
  const { members, exclusive } = schema;
  const objects = members.filter(
    (member) => kindsOf(member, context) & bit.object,
  );
  const found = objects.length > 1 ? findTag(objects, context) : undefined;
  if (found === undefined) return schema;

  const others = members.filter((member) => !objects.includes(member));
  const loose = objects.filter(
    (member) => kindsOf(member, context) & ~(bit.object | bit.null),
  );
  const typeless = loose.every(
    (member) =>
      resolve(withoutNull(member), context.definitions).kind === "when",
  );
  if (!typeless || (loose.length > 0 && others.length > 0)) return schema;

  const variants = found.groups.map(({ tags, members: own }) => {
    const choice = union(
      own.map((member) =>
        member.kind === "when" ? member.schema : withoutNull(member),
      ),
      exclusive,
    );
    return {
      tags,
      schema: choice.kind === "union" ? tagUnion(choice, context) : choice,
    };
  });
  const tagged: Schema = { kind: "tagged", key: found.key, variants };
  // A member without a type admits whatever is no object; under `oneOf`, two of them cancel out.
  if (loose.length === 1 || (loose.length > 1 && !exclusive)) {
    return admits(schema, null, context)
      ? { kind: "when", on: "object", schema: tagged }
      : schema;
  }
  const whole = union([tagged, ...others], exclusive && others.length > 1);
  if (admits(whole, null, context) && !admits(schema, null, context))
    return schema;
  return admits(schema, null, context) && !admits(whole, null, context)
    ? nullable(whole)
    : whole;
}

/**
 * Whether one member requires nothing that another lacks, and no constant parts them. "Exactly one" would then reject
 * the ordinary values of that other member.
 */
export function onlyTagTellsApart(
  members: readonly Schema[],
  context: Context,
): boolean {
  const objects = members.filter(
    (member) => kindsOf(member, context) & bit.object,
  );
  if (findTag(objects, context)?.groups.length === objects.length) return false;
  return objects.some((wide) => {
    if (wide.kind === "record" && wide.rest?.kind === "never") return false;
    const required = keysOf(wide, context).filter(
      (key) => fieldOf(wide, key, context)?.required,
    );
    return objects.some(
      (other) =>
        other !== wide &&
        required.every((key) => fieldOf(other, key, context) !== undefined),
    );
  });
}

import { compareText } from "../ir/collections.js";
import type { Scalar, Schema } from "../ir/schema.js";
import type { Context } from "./context.js";
import { bit, kindsOf } from "./kinds.js";
import { fieldOf, keysOf, tagsOf } from "./properties.js";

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

import { admits } from "./admits.js";
import { nullable, union, withoutNull } from "../ir/build.js";
import type { Context } from "./context.js";
import { distinctBy } from "../ir/collections.js";
import { canonical, isScalar, sameMeaning } from "../ir/json.js";
import { bareKindOf, kindsOf } from "./kinds.js";
import { constantsOf } from "./properties.js";
import { never, unknown, type Json, type Schema } from "../ir/schema.js";

/** Among more members than this, a repeated one is not worth comparing each with each. */
const maxCompared = 64;

/** The schema of exactly these values. */
export function enumOf(members: readonly Json[]): Schema {
  const distinct = members.every(isScalar)
    ? [...new Set(members)]
    : distinctBy(members, canonical);
  const values = distinct.filter((value) => value !== null);
  const bothBooleans =
    values.length === 2 && values.every((value) => typeof value === "boolean");
  const schema: Schema =
    values.length === 0
      ? never
      : bothBooleans
        ? { kind: "boolean" }
        : { kind: "enum", values };
  return values.length < distinct.length ? nullable(schema) : schema;
}

/** The plainest union of members that are merged already. */
export function simplifyUnion(
  given: readonly Schema[],
  wantsExactlyOne: boolean,
  context: Context,
): Schema {
  const live = given.filter((member) => member.kind !== "never");
  if (live.length < 2) return live[0] ?? never;
  const nulls = live.filter((member) => admits(member, null, context)).length;
  if (wantsExactlyOne && nulls > 1) return union(live, true);

  const rest = live
    .map(withoutNull)
    .filter((member) => member.kind !== "never");
  const exclusive = wantsExactlyOne && !areDisjoint(rest, context);
  const schema = union(exclusive ? rest : joinMembers(rest), exclusive);
  return nulls > 0 && !admits(schema, null, context)
    ? nullable(schema)
    : schema;
}

/** Whether kinds and constants alone show that no value fits two members. */
export function areDisjoint(
  members: readonly Schema[],
  context: Context,
): boolean {
  const values = new Set<Json>();
  let [whole, partly] = [0, 0];
  for (const member of members) {
    const kinds = kindsOf(member, context);
    const constants = constantsOf(member, context);
    if (kinds & (constants === undefined ? whole | partly : whole))
      return false;
    if (
      constants?.some((value) => values.size === values.add(value).size) ===
      true
    )
      return false;
    if (constants === undefined) whole |= kinds;
    else partly |= kinds;
  }
  return true;
}

/** The members of an `anyOf`: flat, without repeats, and with one enum in place of many. */
function joinMembers(given: readonly Schema[]): Schema[] {
  const flat = given.flatMap((member) =>
    member.kind === "union" && !member.exclusive ? member.members : [member],
  );
  if (flat.some((member) => member.kind === "unknown")) return [unknown];
  const enums = flat.flatMap((member) =>
    member.kind === "enum" && member.open === undefined ? [member] : [],
  );
  const joined = enumOf(enums.flatMap(({ values }) => values));
  const once = distinctBy(flat, (member) =>
    member.kind === "ref"
      ? member.id
      : member.kind === "enum" && member.open === undefined
        ? enums
        : member,
  );
  const members = once
    .map((member) => (member === enums[0] ? joined : member))
    .filter(
      (member, index, all) =>
        member.kind === "ref" ||
        all.length > maxCompared ||
        !all.some((other, at) => at < index && sameMeaning(other, member)),
    );

  // "Any string, and here are the usual ones" would collapse to `string` in TypeScript.
  const text = members.find((member) => bareKindOf(member) === "string");
  if (
    text === undefined ||
    joined.kind !== "enum" ||
    !joined.values.every((value) => typeof value === "string")
  )
    return members;
  return members
    .filter((member) => member !== text)
    .map((member) => (member === joined ? { ...joined, open: true } : member));
}

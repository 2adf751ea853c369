import { admits } from "./admits.js";
import { withoutNull } from "../ir/build.js";
import type { Context } from "./context.js";
import { canonical, sameMeaning } from "../ir/json.js";
import { bareKindOf, bit, kindsOf } from "./kinds.js";
import { constantsOf } from "./properties.js";
import {
  unknown,
  type Field,
  type RecordSchema,
  type Rule,
  type Schema,
} from "../ir/schema.js";

/** The search gives up after this many steps. A "no" is always safe: the two schemas then get merged. */
const maxSteps = 400;

/** Whether `wide` adds nothing to `narrow`, so that their intersection can keep the name that `narrow` has. */
export function implies(
  narrow: Schema,
  wide: Schema,
  context: Context,
): boolean {
  let steps = 0;
  const targetOf = (id: string): Schema =>
    context.definitions.get(id)?.schema ?? unknown;

  const check = (a: Schema, b: Schema): boolean => {
    if (b.kind === "unknown" || a.kind === "never" || sameMeaning(a, b))
      return true;
    if (++steps > maxSteps) return false;
    // Its values may fit, but its type would be lost.
    if (b.kind === "branded") return false;
    const bare = bareKindOf(b);
    if (bare !== undefined && !(b.kind === "record" && b.rest !== undefined))
      return kindsOf(a, context) === bit[bare];
    const constants = constantsOf(a, context);
    if (constants !== undefined)
      return constants.every((value) => admits(b, value, context));

    if (b.kind === "intersection")
      return b.members.every((member) => check(a, member));
    if (b.kind === "nullable" && check(withoutNull(a), b.schema)) return true;
    if (
      b.kind === "when" &&
      ((kindsOf(a, context) & bit[b.on]) === 0 ||
        check(
          a.kind === "when" && a.on === b.on ? a.schema : withoutNull(a),
          b.schema,
        ))
    )
      return true;
    if (
      b.kind === "union" &&
      !b.exclusive &&
      b.discriminator === undefined &&
      b.members.some((member) => check(a, member))
    )
      return true;

    if (a.kind === "ref" && check(targetOf(a.id), b)) return true;
    if (
      a.kind === "intersection" &&
      a.members.some((member) => check(member, b))
    )
      return true;
    if (
      a.kind === "union" &&
      a.discriminator === undefined &&
      a.members.every((member) => check(member, b))
    )
      return true;
    if (b.kind === "ref") return a.kind !== "ref" && check(a, targetOf(b.id));

    if (a.kind === "string" && b.kind === "string")
      return hasAll(a.rules, b.rules);
    if (a.kind === "number" && b.kind === "number")
      return (a.integer || !b.integer) && hasAll(a.rules, b.rules);
    if (a.kind === "list" && b.kind === "list")
      return (
        a.prefix.length + b.prefix.length === 0 &&
        hasAll(a.rules, b.rules) &&
        check(a.item, b.item)
      );
    return a.kind === "record" && b.kind === "record" && checkRecords(a, b);
  };

  const checkRecords = (a: RecordSchema, b: RecordSchema): boolean => {
    if (
      b.rest !== undefined ||
      b.patterns.length > 0 ||
      !hasAll(a.rules, b.rules)
    )
      return false;
    const fields = new Map(a.fields.map((field) => [field.key, field]));
    return b.fields.every((wanted) => {
      const field = fields.get(wanted.key);
      return (
        field !== undefined &&
        (field.required || !wanted.required) &&
        keepsNotes(field, wanted) &&
        check(field.schema, wanted.schema)
      );
    });
  };
  return check(narrow, wide);
}

function hasAll(rules: readonly Rule[], wanted: readonly Rule[]): boolean {
  return wanted.every((rule) => rules.some((own) => sameMeaning(own, rule)));
}

function keepsNotes({ notes }: Field, wanted: Field): boolean {
  return (["readOnly", "writeOnly", "default"] as const).every(
    (note) =>
      wanted.notes[note] === undefined ||
      (notes[note] !== undefined &&
        canonical(notes[note]) === canonical(wanted.notes[note])),
  );
}

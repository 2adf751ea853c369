import { intersection, schemaOfOtherKey } from "../ir/build.js";
import type { Context } from "./context.js";
import { implies } from "./implies.js";
import { sameMeaning } from "../ir/json.js";
import {
  unknown,
  type Field,
  type ListSchema,
  type RecordSchema,
  type Rule,
  type Schema,
} from "../ir/schema.js";

/** The intersection of two parts. It is merged later, and only if neither part is all of it. */
function both(a: Schema, b: Schema, context: Context): Schema {
  return implies(b, a, context)
    ? b
    : implies(a, b, context)
      ? a
      : intersection([a, b]);
}

/** The rules of two schemas. Of two bounds of one kind, the tighter one stays. */
export function joinRules(a: readonly Rule[], b: readonly Rule[]): Rule[] {
  const rules = [...a];
  for (const rule of b) {
    const index = rules.findIndex(
      (own) =>
        own.kind === "limit" &&
        rule.kind === "limit" &&
        own.limit === rule.limit &&
        own.limit !== "multipleOf",
    );
    const own = rules[index];
    if (own?.kind === "limit" && rule.kind === "limit") {
      const tighter = /min/i.test(rule.limit) ? Math.max : Math.min;
      rules[index] = { ...rule, value: tighter(own.value, rule.value) };
    } else if (!rules.some((other) => sameMeaning(other, rule)))
      rules.push(rule);
  }
  return rules;
}

export function intersectLists(
  a: ListSchema,
  b: ListSchema,
  context: Context,
): ListSchema {
  const length = Math.max(a.prefix.length, b.prefix.length);
  return {
    kind: "list",
    prefix: Array.from({ length }, (_, index) =>
      both(a.prefix[index] ?? a.item, b.prefix[index] ?? b.item, context),
    ),
    required: Math.max(a.required, b.required),
    item: both(a.item, b.item, context),
    rules: joinRules(a.rules, b.rules),
  };
}

/**
 * Intersects two records, or gives undefined when their patterns would need a pattern for "matches neither".
 * `shutOut` hears of each field of one that the other, being closed, forbids.
 */
export function intersectRecords(
  a: RecordSchema,
  b: RecordSchema,
  context: Context,
  shutOut: (field: Field) => void,
): RecordSchema | undefined {
  const patterns = intersectPatterns(a, b, context);
  if (patterns === undefined) return undefined;

  const alone = (field: Field, other: RecordSchema): Field => {
    const schema = schemaOfOtherKey(other, field.key);
    if (schema?.kind === "never" && field.extending === true) return field;
    if (schema?.kind === "never" && field.schema.kind !== "never")
      shutOut(field);
    return schema === undefined
      ? field
      : { ...field, schema: both(field.schema, schema, context) };
  };
  const later = new Map(b.fields.map((field) => [field.key, field]));
  const fields = a.fields.map((field): Field => {
    const twin = later.get(field.key);
    later.delete(field.key);
    if (twin === undefined) return alone(field, b);
    const schema = both(field.schema, twin.schema, context);
    return {
      ...field,
      ...twin,
      schema,
      required: field.required || twin.required,
      notes: { ...field.notes, ...twin.notes },
    };
  });
  for (const field of later.values()) fields.push(alone(field, a));

  const rest =
    a.rest && b.rest ? both(a.rest, b.rest, context) : (a.rest ?? b.rest);
  return {
    kind: "record",
    fields,
    patterns,
    rest,
    rules: joinRules(a.rules, b.rules),
  };
}

function intersectPatterns(
  a: RecordSchema,
  b: RecordSchema,
  context: Context,
): RecordSchema["patterns"] | undefined {
  const beside = (
    own: RecordSchema,
    other: RecordSchema,
  ): RecordSchema["patterns"] | undefined => {
    const rest = other.rest ?? unknown;
    if (rest.kind === "unknown") return own.patterns;
    if (other.patterns.length === 0)
      return own.patterns.map((entry) => ({
        ...entry,
        schema: both(entry.schema, rest, context),
      }));
    // A key that matches one of ours is never left to the other's `rest` if the other has the same pattern.
    const shared = own.patterns.every((entry) =>
      other.patterns.some(
        ({ pattern }) => pattern.source === entry.pattern.source,
      ),
    );
    return shared ? own.patterns : undefined;
  };
  const [left, right] = [beside(a, b), beside(b, a)];
  if (left === undefined || right === undefined) return undefined;
  const joined = new Map(left.map((entry) => [entry.pattern.source, entry]));
  for (const { pattern, schema } of right) {
    joined.set(pattern.source, {
      pattern,
      schema: both(
        joined.get(pattern.source)?.schema ?? unknown,
        schema,
        context,
      ),
    });
  }
  return [...joined.values()];
}

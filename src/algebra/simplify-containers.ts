import { schemaOfOtherKey } from "../ir/build.js";
import type { Context } from "./context.js";
import { admits } from "./admits.js";
import { bareKindOf } from "./kinds.js";
import { constantsOf } from "./properties.js";
import {
  never,
  unknown,
  type Field,
  type Limit,
  type ListSchema,
  type RecordSchema,
  type Rule,
} from "../ir/schema.js";

/** A longer list of allowed keys reads better as a rule than as fields. */
const maxKeysAsFields = 32;

/** Moves into a tuple's shape, and so into its type, what its bounds say of its length. */
export function simplifyTuple(list: ListSchema): ListSchema {
  if (list.prefix.length === 0 || list.suffix !== undefined) return list;
  const boundOf = (limit: Limit): number | undefined =>
    list.rules.flatMap((rule) =>
      rule.kind === "limit" && rule.limit === limit ? [rule.value] : [],
    )[0];
  const [min = 0, max = Infinity] = [boundOf("minItems"), boundOf("maxItems")];
  const stop = list.prefix.findIndex((item) => item.kind === "never");
  const length = Math.min(max, stop === -1 ? Infinity : stop);
  const prefix = list.prefix.slice(0, length);
  const item = length <= list.prefix.length ? never : list.item;
  const isSaid = (rule: Rule): boolean =>
    rule.kind === "limit" &&
    (rule.limit === "minItems"
      ? min <= prefix.length
      : rule.limit === "maxItems" && item.kind === "never");
  if (list.required > prefix.length) return list;
  return {
    kind: "list",
    prefix,
    required: Math.max(list.required, Math.min(min, prefix.length)),
    item,
    rules: list.rules.filter((rule) => !isSaid(rule)),
  };
}

/** Turns a short list of allowed keys into fields, and drops a rule on keys that every key keeps. */
export function simplifyKeys(
  schema: RecordSchema,
  context: Context,
): RecordSchema {
  const rule = schema.rules.find(
    (candidate) => candidate.kind === "propertyNames",
  );
  if (rule === undefined) return schema;
  const rules = schema.rules.filter((other) => other !== rule);
  if (rule.schema.kind === "unknown" || bareKindOf(rule.schema) === "string")
    return { ...schema, rules };

  const keys = constantsOf(rule.schema, context)
    ?.filter((key) => typeof key === "string")
    .filter((key) => admits(rule.schema, key, context));
  if (
    keys === undefined ||
    keys.length > maxKeysAsFields ||
    schema.fields.some(({ key }) => !keys.includes(key))
  )
    return schema;
  const added = [...new Set(keys)]
    .filter((key) => !schema.fields.some((field) => field.key === key))
    .map((key): Field => ({
      key,
      schema: schemaOfOtherKey(schema, key) ?? unknown,
      required: false,
      notes: {},
    }));
  return {
    kind: "record",
    fields: [...schema.fields, ...added],
    patterns: [],
    rest: never,
    rules,
  };
}

/** In a closed record, a field that may not be there says nothing. */
export function dropForbidden(schema: RecordSchema): RecordSchema {
  if (schema.rest?.kind !== "never" || schema.patterns.length > 0)
    return schema;
  const fields = schema.fields.filter(
    (field) => field.required || field.schema.kind !== "never",
  );
  return fields.length === schema.fields.length
    ? schema
    : { ...schema, fields };
}

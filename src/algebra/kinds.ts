import type { Context } from "./context.js";
import { instantiate } from "../ir/instantiate.js";
import { kindOfValue } from "../ir/json.js";
import type { Kind, Schema } from "../ir/schema.js";

/** A set of kinds, one bit each. */
export type Kinds = number;

export const bit: Readonly<Record<Kind, Kinds>> = {
  null: 1,
  boolean: 2,
  number: 4,
  string: 8,
  array: 16,
  object: 32,
};
export const anyKind: Kinds = 63;

/** The kinds that a schema's values may have. It can name too many, but never too few. */
export function kindsOf(schema: Schema, context: Context): Kinds {
  switch (schema.kind) {
    case "unknown":
    case "when":
    case "not":
    case "conditional":
    case "parameter":
    case "todo":
      return anyKind;
    case "never":
      return 0;
    case "null":
    case "boolean":
    case "string":
    case "number":
      return bit[schema.kind];
    case "enum":
      return schema.values.reduce<Kinds>(
        (kinds, value) => kinds | bit[kindOfValue(value)],
        0,
      );
    case "list":
      return bit.array;
    case "record":
    case "tagged":
    case "view":
      return bit.object;
    case "nullable":
      return bit.null | kindsOf(schema.schema, context);
    case "union":
      return schema.members.reduce(
        (kinds, member) => kinds | kindsOf(member, context),
        schema.discriminator ? bit.object : 0,
      );
    case "intersection":
      return schema.members.reduce(
        (kinds, member) => kinds & kindsOf(member, context),
        anyKind,
      );
    case "branded":
      return kindsOf(schema.schema, context);
    case "instance":
      return kindsOf(instantiate(schema, context.definitions), context);
    case "ref":
      return context.ask("kinds", schema.id, (target) =>
        kindsOf(target, context),
      );
  }
}

/** The kind of which a schema admits every value, if that is all that it says. */
export function bareKindOf(schema: Schema): Kind | undefined {
  if (schema.kind === "null" || schema.kind === "boolean") return schema.kind;
  if (!("rules" in schema) || schema.rules.length > 0) return undefined;
  if ("asSet" in schema || "suffix" in schema || "mapKey" in schema)
    return undefined;
  if (schema.kind === "string") return "string";
  if (schema.kind === "number") return schema.integer ? undefined : "number";
  if (schema.kind === "list")
    return schema.prefix.length === 0 && schema.item.kind === "unknown"
      ? "array"
      : undefined;
  const open = schema.rest === undefined || schema.rest.kind === "unknown";
  return open && schema.fields.length + schema.patterns.length === 0
    ? "object"
    : undefined;
}

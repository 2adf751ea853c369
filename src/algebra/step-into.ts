import { admits } from "./admits.js";
import { anyOf, intersection, schemaOfOtherKey } from "../ir/build.js";
import type { Context } from "./context.js";
import { instantiate } from "../ir/instantiate.js";
import { bit, kindsOf } from "./kinds.js";
import { branchesOf, fieldOf } from "./properties.js";
import { unknown, type Notes, type Schema } from "../ir/schema.js";

/** What one step of a path comes to. It is `certain` when every value of the schema before it has it. */
export type Step = {
  key: string | number;
  schema: Schema;
  certain: boolean;
  notes: Notes;
};

/** Steps into a schema by a key or an index. Text of digits indexes a list, unless a record has such a key. */
export function stepInto(
  schema: Schema,
  step: string | number,
  context: Context,
): Step | undefined {
  const key = String(step);
  const field = fieldOf(schema, key, context);
  if (field !== undefined) {
    return {
      key,
      schema: field.schema,
      certain: field.required && !admits(schema, null, context),
      notes: field.notes,
    };
  }
  const index =
    /^(?:0|[1-9]\d*)$/.test(key) && kindsOf(schema, context) & bit.array
      ? Number(key)
      : undefined;
  const item =
    index === undefined ? undefined : unnamedPart(schema, index, context);
  if (
    index !== undefined &&
    item !== undefined &&
    (typeof step === "number" ||
      item.kind !== "unknown" ||
      kindsOf(schema, context) === bit.array)
  ) {
    return { key: index, schema: item, certain: false, notes: {} };
  }
  const value = unnamedPart(schema, key, context);
  return value && { key, schema: value, certain: false, notes: {} };
}

/** An item of a list, or a value of a map. A record that names its fields is no map, even though it is open. */
function unnamedPart(
  schema: Schema,
  key: string | number,
  context: Context,
): Schema | undefined {
  const possible = (part: Schema | undefined): Schema | undefined =>
    part?.kind === "never" ? undefined : part;
  switch (schema.kind) {
    case "unknown":
      return unknown;
    case "list":
      return typeof key === "number" && schema.suffix === undefined
        ? possible(schema.prefix[key] ?? schema.item)
        : undefined;
    case "record": {
      if (typeof key === "number") return undefined;
      const part = schemaOfOtherKey(schema, key) ?? unknown;
      return part.kind === "unknown" && schema.fields.length > 0
        ? undefined
        : possible(part);
    }
    case "nullable":
    case "when":
    case "branded":
      return unnamedPart(schema.schema, key, context);
    case "instance":
      return unnamedPart(
        instantiate(schema, context.definitions),
        key,
        context,
      );
    case "ref":
      return context.ask(`part ${JSON.stringify(key)}`, schema.id, (target) =>
        unnamedPart(target, key, context),
      );
    default: {
      const members =
        schema.kind === "intersection" ? schema.members : branchesOf(schema);
      const parts = members.flatMap(
        (member) => unnamedPart(member, key, context) ?? [],
      );
      return parts.length === 0
        ? undefined
        : schema.kind === "intersection"
          ? intersection(parts)
          : anyOf(parts);
    }
  }
}

import { mapOperationSchemas } from "../ir/operation.js";
import type { Definitions, Program } from "../ir/program.js";
import type { Schema } from "../ir/schema.js";
import { bareKindOf } from "../algebra/kinds.js";

/** Whether a schema reads as well where it is used as it would under a name. */
function isTrivial(schema: Schema, definitions: Definitions): boolean {
  // A body keeps its place in the guide that `addInlineNames` follows.
  if (schema.kind === "ref")
    return definitions.get(schema.id)?.role !== "inline";
  if (schema.kind === "nullable") return isTrivial(schema.schema, definitions);
  if (schema.kind === "list")
    return schema.prefix.length === 0 && isTrivial(schema.item, definitions);
  return (
    ["unknown", "never", "string", "number"].includes(schema.kind) ||
    bareKindOf(schema) !== undefined
  );
}

/** Takes the name from each body that is only a reference, a scalar or a list of those. */
export function inlineTrivialBodies(program: Program): Program {
  const trivial = new Map(
    [...program.definitions].filter(
      ([, { role, schema }]) =>
        role === "body" && isTrivial(schema, program.definitions),
    ),
  );
  return {
    ...program,
    definitions: new Map(
      [...program.definitions].filter(([id]) => !trivial.has(id)),
    ),
    operations: program.operations.map((operation) =>
      mapOperationSchemas(operation, (schema) =>
        schema.kind === "ref"
          ? (trivial.get(schema.id)?.schema ?? schema)
          : schema,
      ),
    ),
  };
}

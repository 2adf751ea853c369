import type { Definitions } from "./program.js";
import { unknown, type Schema } from "./schema.js";

/** Follows references until it comes to a schema that is none. */
export function resolve(schema: Schema, definitions: Definitions): Schema {
  let current = schema;
  while (current.kind === "ref")
    current = definitions.get(current.id)?.schema ?? unknown;
  return current;
}

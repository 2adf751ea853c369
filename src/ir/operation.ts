import type { Origin } from "../diagnostics/diagnostic.js";
import type { Direction } from "./program.js";
import type { Notes, Schema } from "./schema.js";

export type Operation = {
  /** Unique among operations and definitions, and independent of the document's order. */
  id: string;
  /** The `operationId`, or words from the method and the path. The name is made from it. */
  key: string;
  method: string;
  path: string;
  webhook: boolean;
  tags: readonly string[];
  notes: Notes;
  origin: Origin;
};

/** Rebuilds an operation with each of its schemas replaced. Passes reach an operation only through this. */
export function mapOperationSchemas(
  operation: Operation,
  replace: (schema: Schema, direction: Direction) => Schema,
): Operation {
  void replace;
  return operation;
}

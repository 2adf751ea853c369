import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Json, Notes, Schema } from "../../ir/schema.js";

/** A variable on its way into the module. */
export type Constant = {
  variable: string;
  name: string;
  /** Undefined for an optional variable that is unset. */
  value: Json | undefined;
  /** The value holds keys that its type does not name. */
  hasUnnamedKeys?: boolean;
  schema: Schema;
  optional: boolean;
  notes: Notes;
  /** What in the schema says that it is secret. */
  secretMark: string | undefined;
};

export function problem(
  severity: Diagnostic["severity"],
  code: string,
  message: string,
  remedy: string,
): Diagnostic {
  return { severity, code, message, remedy };
}

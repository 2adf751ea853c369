import type { CompileOptions } from "./compile-options.js";

export type { CompileOptions };

/** A dialect of JSON Schema. */
export type DialectName = NonNullable<CompileOptions["dialect"]>;

/** The options for a document that is given as a value. */
export type DocumentOptions = Omit<CompileOptions, "input"> & {
  /** An OpenAPI document or a JSON Schema. It may be cyclic, as json-schema-ref-parser's `dereference` leaves it. */
  document: unknown;
  /** The path or URL that its relative references resolve against. It is not read. */
  input?: string | undefined;
};

/** A given document that has no `input` is taken to lie in the working folder, and its root is named `Schema`. */
export function withInput(
  options: CompileOptions | DocumentOptions,
): CompileOptions & { document?: unknown } {
  const isGiven = "document" in options && options.document !== undefined;
  return { ...options, input: options.input ?? (isGiven ? "schema" : "") };
}

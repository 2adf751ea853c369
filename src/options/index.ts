import type { CompileOptions } from "./compile-options.js";

export type { CompileOptions };

/** A dialect of JSON Schema. */
export type DialectName = NonNullable<CompileOptions["dialect"]>;

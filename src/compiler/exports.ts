import { modulesOf } from "../backend/index.js";
import type { NamedProgram } from "../ir/program.js";
import type { CompileOptions } from "../options/index.js";
import * as runtime from "../runtime/index.js";
import { evaluate } from "./evaluate.js";

/** The values that the printed code would export, by name. */
export function exportsOf(
  program: NamedProgram,
  options: CompileOptions,
): Map<string, unknown> {
  return evaluate(
    modulesOf(program, { ...options, fast: false, importExtension: ".js" }),
    runtime,
  );
}

import { analyze } from "./analyze.js";
import { nameOf } from "../backend/scope.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import {
  withInput,
  type CompileOptions,
  type DocumentOptions,
} from "../options/index.js";
import type { Decoder } from "../runtime/index.js";

export type LoadedDecoders = {
  /** By the name of their type, and by their key in the document. Empty when there is an error. */
  decoders: Map<string, Decoder<unknown>>;
  /** Everything that the printed code would export as a value, by name. */
  exports: Map<string, unknown>;
  diagnostics: Diagnostic[];
};

/** The decoders of a document, ready to run. It evaluates the code tree that `compile` prints. */
export async function loadDecoders(
  given: CompileOptions | DocumentOptions,
): Promise<LoadedDecoders> {
  const options = withInput(given);
  const { program, diagnostics } = await analyze(options);
  if (program === undefined)
    return { decoders: new Map(), exports: new Map(), diagnostics };

  // It brings the whole runtime, which a compilation does without.
  const { exportsOf } = await import("./exports.js");
  const exports = exportsOf(program, options);
  // The decoder of a generic type is a function, which is among the exports.
  const plain = [...program.definitions.values()].filter(
    ({ parameters }) => !parameters,
  );
  const entries = plain.map(({ id, key, role }) => {
    const { type, value } = nameOf(program, id);
    return {
      type,
      key,
      role,
      decoder: exports.get(`${value}Decoder`) as Decoder<unknown>,
    };
  });
  const keyed = (role: string): [string, Decoder<unknown>][] =>
    entries
      .filter((entry) => entry.role === role)
      .map(({ key, decoder }) => [key, decoder]);
  // A later entry wins.
  const decoders = new Map([
    ...keyed("external"),
    ...keyed("view"),
    ...entries.map(({ type, decoder }) => [type, decoder] as const),
    ...keyed("declared"),
  ]);
  return { decoders, exports, diagnostics };
}

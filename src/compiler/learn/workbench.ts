/** The document with the overlay that is being written, which is compiled again after each round of changes. */
import { pathToFileURL } from "node:url";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Document, Loader } from "../../documents/document.js";
import { parseDocument } from "../../documents/parse.js";
import { urlOfInput } from "../../documents/urls.js";
import { Places } from "../../frontend/departures/index.js";
import type { CompileOptions } from "../../options/index.js";
import { analyzeWith } from "../analyze.js";
import { loaderFor, withoutLines } from "../given-document.js";
import type { Reading } from "./study.js";

export type Compiled = {
  /** Missing when there is an error. */
  reading: (Reading & { input: Document }) | undefined;
  diagnostics: Diagnostic[];
};

const noOperations: Diagnostic = {
  severity: "error",
  code: "no-operations",
  message: "The input has no operations, so no recording can be matched",
  remedy:
    "Give an OpenAPI document with paths. `decodegen decode` checks data against a JSON Schema.",
  pointer: "/input",
};

/** Gives the function that compiles with a text in place of the overlay at `file`. Every other file is read once. */
export function createWorkbench(
  options: CompileOptions & { document?: unknown },
  file: string,
): (text: string) => Promise<Compiled> {
  const url = pathToFileURL(file).href;
  const { overlay: given = [] } = options;
  const isListed = given.some((name) => urlOfInput(name)?.href === url);
  const overlay = isListed ? given : [...given, file];
  const files = loaderFor(options);
  return async (text) => {
    const draft = parseDocument(Buffer.from(text), file);
    const loader: Loader = {
      ...files,
      load: (wanted, from) =>
        wanted === url ? draft : files.load(wanted, from),
    };
    const analysis = await analyzeWith(loader, {
      ...options,
      overlay,
      strict: false,
    });
    const { program, lowered } = analysis;
    const diagnostics = analysis.diagnostics.map(withoutLines);
    const input = lowered?.documents.get(loader.entry);
    if (!program || !input || !lowered?.program || !lowered.access)
      return { reading: undefined, diagnostics };
    const { operations, definitions } = lowered.program;
    if (operations.length === 0)
      return { reading: undefined, diagnostics: [noOperations] };
    const places = new Places(lowered.access, definitions);
    return { reading: { program, operations, places, input }, diagnostics };
  };
}

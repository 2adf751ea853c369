import { analyze } from "./analyze.js";
import { usageOf, type Usage } from "./first-call.js";
import { modulesOf } from "../backend/index.js";
import { tuneIfLarge } from "../backend/large/index.js";
import { render, type OutputFile } from "../printer/render.js";
import { respellOption } from "../options/check.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { DocumentCache } from "../documents/cache.js";
import { findBiome } from "../printer/project/biome.js";
import { chooseImportExtension } from "../printer/project/import-extension.js";
import { resolveStyles } from "../printer/prettier/config.js";
import {
  withInput,
  type CompileOptions,
  type DocumentOptions,
} from "../options/index.js";

export type Compilation = {
  /** With paths relative to the output folder. Empty when there is an error. */
  files: OutputFile[];
  diagnostics: Diagnostic[];
  /** Every path and URL that was read, or looked for in vain: what a watcher has to follow. */
  sources: string[];
  /** With `client`: a first call from the document, as `decodegen init` shows it. */
  usage?: Usage;
};

/** Compiles a document to TypeScript, and writes nothing. With a `cache`, unchanged documents are not parsed again. */
export async function compile(
  given: CompileOptions | DocumentOptions,
  cache?: DocumentCache,
): Promise<Compilation> {
  const options = withInput(given);
  const analysis = await analyze(options, cache);
  if (analysis.program === undefined)
    return {
      files: [],
      diagnostics: analysis.diagnostics,
      sources: analysis.sources,
    };

  const styles = resolveStyles(options.output);
  const biome = findBiome(options.output);
  const imports = await chooseImportExtension(
    options.output,
    respellOption("importExtension", options.importExtension),
  );
  const { importExtension } = imports;
  const modules = modulesOf(analysis.program, { ...options, importExtension });
  const files = await render(modules.map(tuneIfLarge), {
    style: styles.style,
    biome,
    runtime: options.runtime ?? "copy",
    importExtension,
    indexNote: imports.note,
  });
  const usage = usageOf(analysis.program, modules);
  const diagnostics = [...analysis.diagnostics, ...styles.diagnostics()];
  return {
    files: diagnostics.some(({ severity }) => severity === "error")
      ? []
      : files,
    diagnostics,
    sources: [
      ...analysis.sources,
      ...styles.sources(),
      ...imports.sources,
      ...biome.sources,
    ],
    ...(usage && { usage }),
  };
}

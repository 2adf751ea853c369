import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { tempFolder, writeFiles } from "./folders.mjs";
import { loadModule } from "./load.mjs";

/** The built library, loaded by Node itself. `npm run build` makes it. */
export function library() {
  return createRequire(import.meta.url)("../../dist/src/index.js");
}

/** A diagnostic on one line. */
export function describeDiagnostic({ severity, code, message, pointer }) {
  return `${severity} ${code}${pointer ? ` at ${pointer}` : ""}: ${message}`;
}

/**
 * Writes `files` to a new folder, compiles `options.input` (by default the first file) and writes
 * the output to `api` in that folder. With an error among the diagnostics there is no output.
 *
 * Gives `{ folder, output, files: { path: text }, diagnostics, sources, load() }`.
 */
export async function tryGenerate(files, options = {}) {
  const folder = tempFolder(files);
  const output = join(folder, "api");
  const input = options.input ?? Object.keys(files)[0];
  const result = await library().compile({
    ...options,
    input: /^https?:/.test(input) ? input : resolve(folder, input),
    output,
  });
  writeFiles(output, result.files);
  return {
    ...result,
    folder,
    output,
    files: Object.fromEntries(result.files.map((f) => [f.path, f.text])),
    load: () => loadModule(join(output, "index.ts")),
  };
}

/** As `tryGenerate`, but throws when the compiler reports an error. */
export async function generate(files, options = {}) {
  const generated = await tryGenerate(files, options);
  const errors = generated.diagnostics.filter((d) => d.severity === "error");
  if (errors.length > 0)
    throw new Error(errors.map(describeDiagnostic).join("\n"));
  return generated;
}

/** An OpenAPI document with these schemas. `rest` adds to its top level, or overrides it. */
export function openApi(schemas, rest = {}) {
  return {
    openapi: "3.1.0",
    info: { title: "Test", version: "1" },
    paths: {},
    components: { schemas },
    ...rest,
  };
}

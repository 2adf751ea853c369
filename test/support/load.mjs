import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { tempFolder } from "./folders.mjs";

/** Bundles a TypeScript module and what it imports into one ES module, and returns that file's path. */
export async function bundle(entry) {
  const outfile = join(tempFolder(), "bundle.mjs");
  await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    logLevel: "silent",
    tsconfigRaw: {},
  });
  return outfile;
}

/** The exports of a TypeScript module. */
export async function loadModule(entry) {
  // Vitest would rewrite a module that goes through `import()`; this is Node's own loader.
  return createRequire(import.meta.url)(await bundle(entry));
}

import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { tempFolder } from "./folders.mjs";

/** Bundles a TypeScript module and all that it imports but `decodegen/runtime` into one ES module, and returns that file's path. */
export async function bundle(entry) {
  const outfile = join(tempFolder(), "bundle.mjs");
  await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    external: ["decodegen/runtime"],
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

/** Loads the `index.ts` of many folders in few bundles. Gives a map from folder to its exports, or to an Error. */
export async function loadEach(folders) {
  const lines = folders.map(
    (folder, index) =>
      `export * as m${index} from ${JSON.stringify(join(folder, "index.ts"))};`,
  );
  try {
    const entry = join(tempFolder({ "all.ts": lines.join("\n") }), "all.ts");
    const all = await loadModule(entry);
    return new Map(folders.map((folder, index) => [folder, all[`m${index}`]]));
  } catch (error) {
    if (folders.length <= 1) return new Map([[folders[0], error]]);
    const half = Math.ceil(folders.length / 2);
    return new Map([
      ...(await loadEach(folders.slice(0, half))),
      ...(await loadEach(folders.slice(half))),
    ]);
  }
}

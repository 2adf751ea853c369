import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { githubOutput } from "../generators.mjs";
import { answerOf, inRounds } from "../processes.mjs";
import { median } from "../statistics.mjs";

const entries = { decodegen: "index.js", "hey-api": "zod.gen.js" };

const timeImport = `
  const began = performance.now();
  const exports = await import(process.argv[1]);
  const milliseconds = performance.now() - began;
  if (Object.keys(exports).length < 1000) throw new Error("Exports are missing.");
  console.log(milliseconds);`;

/** Strips the types file by file, as a build with tsc does, and gives the entry's URL. */
async function transpile(name) {
  const folder = await githubOutput(name);
  const outdir = join(folder, "../js");
  await build({
    entryPoints: [join(folder, "**/*.ts")],
    outdir,
    format: "esm",
  });
  return pathToFileURL(join(outdir, entries[name])).href;
}

export async function run({ quick }) {
  const urls = {};
  for (const name of Object.keys(entries)) urls[name] = await transpile(name);
  const times = await inRounds(quick ? 3 : 7, Object.keys(urls), (name) =>
    answerOf(["--input-type=module", "--eval", timeImport, urls[name]]),
  );
  const comparison = {
    measure: "Importing all of GitHub",
    unit: "ms",
    ours: median(times.decodegen),
    peer: "hey-api with zod",
    theirs: median(times["hey-api"]),
    atMost: 0.1,
  };
  return { comparisons: [comparison] };
}

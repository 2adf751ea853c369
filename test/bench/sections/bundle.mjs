import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { githubOutput } from "../generators.mjs";
import { figure } from "../statistics.mjs";

const entries = {
  decodegen: 'export { simpleUserDecoder as user } from "./index.ts";',
  "decodegen --fast": 'export { simpleUserDecoder as user } from "./index.ts";',
  "hey-api": 'export { zSimpleUser as user } from "./zod.gen.ts";',
};

async function sizeOf(name) {
  const { outputFiles } = await build({
    stdin: { contents: entries[name], resolveDir: await githubOutput(name) },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  const [{ contents, text }] = outputFiles;

  // A bundle that lost what it needs would be small too.
  const { user } = await import(
    `data:text/javascript,${encodeURIComponent(text)}`
  );
  const { issues } = await user["~standard"].validate({ login: 1 });
  if (!issues?.length)
    throw new Error(`The bundle of ${name} accepts a bad user.`);
  return {
    minified: contents.length / 1000,
    gzipped: gzipSync(contents).length / 1000,
  };
}

export async function run({ quick, wants }) {
  const sizes = {};
  for (const name of Object.keys(entries))
    if (wants("entrant", name, !quick || name === "decodegen"))
      sizes[name] = await sizeOf(name);

  const comparison = {
    measure: "Bundle of one GitHub decoder, gzip",
    unit: "kB",
    ours: sizes.decodegen?.gzipped,
    peer: sizes["hey-api"] && "hey-api with zod",
    theirs: sizes["hey-api"]?.gzipped,
    limit: 3,
  };
  const table = {
    title: "Bundle of GitHub's simple-user (kB)",
    header: ["Entrant", "Minified", "Minified and gzipped"],
    rows: Object.entries(sizes).map(([name, { minified, gzipped }]) => [
      name,
      figure(minified),
      figure(gzipped),
    ]),
  };
  return { comparisons: sizes.decodegen ? [comparison] : [], tables: [table] };
}

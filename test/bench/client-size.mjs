// The size of a client as `decodegen init` makes it. Sizes do not depend on the machine, so there is no peer.
// It needs `npm run build` and `npm ci --prefix test/bench`, and exits with 1 when a target is missed.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { readFiles, root, runCommand, tempFolder } from "../support/index.mjs";
import { corpusPath, largeSpecs } from "../support/large-specs.mjs";

const linesIn = (text) => text.split("\n").length - 1;

function report(measure, value, target) {
  const verdict = value <= target ? "met" : "MISSED";
  console.log(`${measure}: ${value} (target ${target}, ${verdict})`);
  if (value > target) process.exitCode = 1;
}

async function outputOf(input) {
  const cwd = tempFolder();
  const { status, stderr } = await runCommand(["init", input], { cwd });
  assert.equal(status, 0, stderr);
  return join(cwd, "api");
}

const petstore = Object.values(
  readFiles(
    await outputOf(corpusPath("@readme/oas-examples/3.0/json/petstore.json")),
  ),
);
report("The petstore, files", petstore.length, 5);
report("The petstore, lines", linesIn(petstore.join("")), 3000);

const github = await outputOf(largeSpecs.GitHub());
for (const name of ["usersGetByUsername", "reposGet"]) {
  const { outputFiles } = await build({
    stdin: {
      contents: `export { createClient, unwrap, ${name} as call } from "./index.ts";`,
      resolveDir: github,
    },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  const [{ contents, text }] = outputFiles;

  // A bundle that lost what it needs would be small too.
  const { createClient, call } = await import(
    `data:text/javascript,${encodeURIComponent(text)}`
  );
  const client = createClient({
    baseUrl: "http://127.0.0.1:9",
    fetch: () => Response.json({ id: "1" }),
  });
  const { errors } = await call(client, {
    path: { username: "a", owner: "a", repo: "b" },
  });
  assert.ok(errors.some(({ path }) => path[0] === "body"));
  report(`GitHub's ${name}, gzipped kB`, gzipSync(contents).length / 1000, 10);
}

const example = readFileSync(
  join(root, "examples/client/three-calls.ts"),
  "utf8",
);
report("Three calls with a token, lines", linesIn(example), 20);

// Installs the package outside the checkout as a user would, and has it do its main job there.
//
//   node test/project/install.mjs [pack|git]     `git` installs the last commit from a git+file:// URL
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root, writeFiles } from "../support/index.mjs";
import { startTsserver } from "../support/language-client.mjs";
import { compilers } from "../support/type-check.mjs";

// Not a `tempFolder`, from which the checkout itself would resolve as `decodegen`.
const project = mkdtempSync(join(tmpdir(), "decodegen-install-"));
process.on("exit", () => rmSync(project, { recursive: true, force: true }));

function inProject(program, ...args) {
  const stdio = ["ignore", "pipe", "inherit"];
  try {
    return execFileSync(program, args, {
      cwd: project,
      encoding: "utf8",
      stdio,
    });
  } catch (error) {
    console.error(`${error.message}\n${error.stdout}`);
    process.exit(1);
  }
}

const sources = {
  pack: () =>
    inProject("npm", "pack", "--silent", root).trim().split("\n").at(-1),
  git: () => `git+${pathToFileURL(root).href}`,
};
const source = process.argv[2] ?? "pack";

const metaSchemas = [
  "http://json-schema.org/draft-04/schema#",
  "http://json-schema.org/draft-06/schema#",
  "http://json-schema.org/draft-07/schema#",
  "https://json-schema.org/draft/2019-09/schema",
  "https://json-schema.org/draft/2020-12/schema",
];

writeFiles(project, {
  "package.json": { name: "user", private: true, type: "module" },
  "tsconfig.json": {
    compilerOptions: {
      module: "nodenext",
      target: "es2022",
      strict: true,
      outDir: "js",
      plugins: [{ name: "decodegen/ts-plugin" }],
    },
  },
  "meta.json": { anyOf: metaSchemas.map(($ref) => ({ $ref })) },
  "main.ts": `
    import { compile } from "decodegen";
    import { parseEnv } from "decodegen/env";
    import * as d from "decodegen/runtime";
    import * as copied from "./copied/index.js";
    import * as imported from "./imported/index.js";
    import { metaDecoder } from "./meta/index.js";

    const cat: copied.Pet = { kind: "cat", name: "Tom" };
    const { files } = await compile({ input: "openapi.yaml" });
    console.log(JSON.stringify({
      verdicts: [copied, imported].map(({ petDecoder }) => [petDecoder.is(cat), petDecoder.is({})]),
      schemas: [metaDecoder.is({ type: "string" }), metaDecoder.is({ type: 7 })],
      byHand: d.list(d.int).parse([1]),
      compiled: files.some(({ path }) => path === "schemas.ts"),
      env: typeof parseEnv,
    }));`,
});
cpSync(
  join(root, "examples/petstore/openapi.yaml"),
  join(project, "openapi.yaml"),
);
inProject("npm", "install", "--no-audit", "--no-fund", sources[source]());

const decodegen = (args) =>
  inProject("node_modules/.bin/decodegen", ...args.split(" "));
assert.match(decodegen("--version"), /^\d+\.\d+\.\d+/);
decodegen("openapi.yaml -o copied");
decodegen("openapi.yaml -o copied --check");
decodegen("openapi.yaml -o imported --runtime package --fast");
// A local input may load nothing from the network, so these come from the package.
decodegen("meta.json -o meta");

const installed = (path) => join(project, "node_modules", path);
for (const name of ["ajv", "@criteria/json-schema", "typescript"])
  assert.ok(!existsSync(installed(name)), `${name} is installed`);
const linked = readFileSync(installed("decodegen/README.md"), "utf8").match(
  /(?<=\]\()[\w./-]+(?=[#)])/g,
);
for (const path of [
  ...linked,
  "config.schema.json",
  "dist/meta-schemas/LICENSE-ajv",
  "dist/meta-schemas/LICENSE-criteria-json-schema",
])
  assert.ok(existsSync(installed(`decodegen/${path}`)), `${path} is missing`);

inProject(...compilers[7]);
assert.deepEqual(JSON.parse(inProject(process.execPath, "js/main.js")), {
  verdicts: [
    [true, false],
    [true, false],
  ],
  schemas: [true, false],
  byHand: [1],
  compiled: true,
  env: "function",
});
const editor = startTsserver(project, project);
const action = await editor.act("main.ts", "type Id = string;\n", "Id");
await editor.stop();
assert.equal(action?.title, "Generate decoder for Id");
console.log(
  `Installed from ${source}, decodegen generates code that compiles and decodes.`,
);

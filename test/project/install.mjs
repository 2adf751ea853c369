// Installs the package outside the checkout as a user would, and has it do its main job there.
//
//   node test/project/install.mjs [pack|git]     `git` installs the last commit from a git+file:// URL
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root, writeFiles } from "../support/index.mjs";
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

writeFiles(project, {
  "package.json": { name: "user", private: true, type: "module" },
  "tsconfig.json": {
    compilerOptions: {
      module: "nodenext",
      target: "es2022",
      strict: true,
      outDir: "js",
    },
  },
  "main.ts": `
    import { compile } from "decodegen";
    import { parseEnv } from "decodegen/env";
    import * as d from "decodegen/runtime";
    import * as copied from "./copied/index.js";
    import * as imported from "./imported/index.js";

    const cat: copied.Pet = { kind: "cat", name: "Tom" };
    const { files } = await compile({ input: "openapi.yaml" });
    console.log(JSON.stringify({
      verdicts: [copied, imported].map(({ petDecoder }) => [petDecoder.is(cat), petDecoder.is({})]),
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
assert.ok(
  existsSync(join(project, "node_modules/decodegen/config.schema.json")),
);

inProject(...compilers[7]);
assert.deepEqual(JSON.parse(inProject(process.execPath, "js/main.js")), {
  verdicts: [
    [true, false],
    [true, false],
  ],
  byHand: [1],
  compiled: true,
  env: "function",
});
console.log(
  `Installed from ${source}, decodegen generates code that compiles and decodes.`,
);

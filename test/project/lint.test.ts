import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { root, run, tempFolder } from "../support/index.mjs";

const from = (specifier) => `import { a } from "${specifier}"; export { a };`;
const typeFrom = (specifier) =>
  `import type { A } from "${specifier}"; export type B = A;`;

const imports = "no-restricted-imports";
const forbidden = [
  ["src/documents", from("../ir/schema.js"), imports],
  ["src/frontend", from("../backend/scope.js"), imports],
  ["src/frontend/openapi", from("../../runtime/index.js"), imports],
  ["src/frontend", from("../options/index.js"), imports],
  ["src/ir", typeFrom("../documents/document.js"), imports],
  ["src/ir", from("../algebra/admits.js"), imports],
  ["src/algebra", from("../passes/merge.js"), imports],
  ["src/passes", from("../backend/scope.js"), imports],
  ["src/options", from("../compiler/compile.js"), imports],
  ["src/backend", typeFrom("../frontend/index.js"), imports],
  ["src/backend", from("../printer/layout/page.js"), imports],
  ["src/printer", from("../ir/schema.js"), imports],
  ["src/printer", from("../runtime/index.js"), imports],
  ["src/runtime", from("../diagnostics/nearest.js"), imports],
  ["src/runtime/core", from("../schema/lists.js"), imports],
  ["src/runtime/http/body", from("../../client/call.js"), imports],
  ["src/runtime/http", from("yaml"), imports],
  ["src/env", from("../diagnostics/nearest.js"), imports],
  ["src/editor", from("../frontend/index.js"), imports],
  ["src", from("./passes/index.js"), imports],
  ["cli", from("../src/ir/schema.js"), imports],
  ["src/printer/layout", from("node:fs/promises"), "no-nodejs-modules"],
  ["src/compiler", from("node:fs"), "no-nodejs-modules"],
  ["src/frontend", "await fetch(import.meta.url);", "no-restricted-globals"],
  ["src/documents", "console.log(1);", "no-console"],
  ["src/env", "process.exit(1);", "no-restricted-properties"],
  ["cli", "export const a: any = 1;", "no-explicit-any"],
  ["src/ir", "// @ts-ignore\nexport const a = 1;", "ban-ts-comment"],
];
const allowed = [
  ["src/documents", from("node:fs")],
  ["src/frontend", from("../documents/loader.js")],
  ["src/frontend", typeFrom("../options/index.js")],
  ["src/algebra", from("../runtime/index.js")],
  ["src/backend/schemas", from("../../printer/code.js")],
  ["src/runtime/http", from("../schema/lists.js")],
  ["src/env", from("../runtime/index.js")],
  ["cli", from("../src/index.js")],
  ["cli", "console.log(1); process.exit(1);"],
];

const samples = [...forbidden, ...allowed];
const pathOf = (folder, text) =>
  `${folder}/sample${samples.findIndex(([f, t]) => f === folder && t === text)}.ts`;
let findings;

beforeAll(async () => {
  const cwd = tempFolder({
    ".oxlintrc.json": readFileSync(join(root, ".oxlintrc.json")),
    ...Object.fromEntries(samples.map(([f, text]) => [pathOf(f, text), text])),
  });
  const oxlint = join(root, "node_modules/oxlint/bin/oxlint");
  const args = [oxlint, "--format", "json"];
  const { stdout } = await run(process.execPath, args, { cwd });
  findings = JSON.parse(stdout).diagnostics;
});

const brokenRules = (folder, text) =>
  findings
    .filter(({ filename }) => filename === pathOf(folder, text))
    .map(({ code }) => code);

test.each(forbidden)("in %s the linter refuses %s", (folder, text, rule) => {
  expect(brokenRules(folder, text).join()).toContain(rule);
});

test.each(allowed)("in %s the linter allows %s", (folder, text) => {
  expect(brokenRules(folder, text)).toEqual([]);
});

test("no folder of the source holds more than 20 modules, and src only its index", () => {
  const modules = ["src", "cli"].flatMap((top) =>
    readdirSync(join(root, top), { recursive: true })
      .filter((path) => path.endsWith(".ts"))
      .map((path) => join(top, path)),
  );
  const inFolder = (folder) =>
    modules.filter((path) => dirname(path) === folder);
  const folders = [...new Set(modules.map(dirname))];
  expect(folders.filter((folder) => inFolder(folder).length > 20)).toEqual([]);
  expect(inFolder("src")).toEqual([join("src", "index.ts")]);
});

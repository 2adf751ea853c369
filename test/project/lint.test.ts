import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { root, run, tempFolder } from "../support/index.mjs";

const from = (specifier) => `import { a } from "${specifier}"; export { a };`;
const typeFrom = (specifier) =>
  `import type { A } from "${specifier}"; export type B = A;`;

const imports = "no-restricted-imports";
const forbidden = [
  ["src/documents", from("../ir/schema.js"), imports],
  ["src/frontend", from("../backend/code.js"), imports],
  ["src/frontend/operations", from("../../runtime/index.js"), imports],
  ["src/frontend", from("../options.js"), imports],
  ["src/ir", typeFrom("../documents/document.js"), imports],
  ["src/ir", typeFrom("../options.js"), imports],
  ["src/ir", from("../index.js"), imports],
  ["src/backend", typeFrom("../frontend/dialects.js"), imports],
  ["src/backend/layout", from("node:fs/promises"), imports],
  ["src/runtime", from("../diagnostics/nearest.js"), imports],
  ["src/runtime/http", from("yaml"), imports],
  ["src/env", from("../diagnostics/nearest.js"), imports],
  ["src", from("node:fs"), imports],
  ["cli", from("../src/ir/schema.js"), imports],
  ["src/frontend", "await fetch(import.meta.url);", "no-restricted-globals"],
  ["src/documents", "console.log(1);", "no-console"],
  ["src/env", "process.exit(1);", "no-restricted-properties"],
  ["cli", "export const a: any = 1;", "no-explicit-any"],
  ["src/ir", "// @ts-ignore\nexport const a = 1;", "ban-ts-comment"],
];
const allowed = [
  ["src/documents", from("node:fs")],
  ["src/frontend", from("../documents/loader.js")],
  ["src/frontend", typeFrom("../options.js")],
  ["src/ir", from("../diagnostics/nearest.js")],
  ["src/backend/layout", from("../../ir/schema.js")],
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

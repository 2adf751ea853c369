// The real older versions and plug-ins run in test/project/prettier.
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  generate,
  library,
  openApi,
  root,
  run,
  tempFolder,
  tryGenerate,
  writeFiles,
} from "../support/index.mjs";

const spec = { "openapi.json": openApi({ Pet: { enum: ["cat", "dog"] } }) };
const small = { runtime: "package" };
const ours = JSON.stringify(createRequire(import.meta.url).resolve("prettier"));

/** A Prettier of the project's own, which differs from ours in its `format`. */
const installed = (version, format) => ({
  "node_modules/prettier/package.json": { name: "prettier", version },
  "node_modules/prettier/index.js": `const ours = require(${ours}); module.exports = { ...ours, format: ${format} };`,
});
const withTabs =
  "(text, options) => ours.format(text, { ...options, useTabs: true })";

const pluginThat = (preprocess) => ({
  ".prettierrc": { plugins: ["./p.mjs"] },
  "p.mjs": `
    import { parsers as builtIn } from ${JSON.stringify(join(root, "node_modules/prettier/plugins/typescript.mjs"))};
    export const parsers = { typescript: { ...builtIn.typescript, preprocess: ${preprocess} } };`,
});

test("a Prettier that may disagree formats every file, also without a configuration", async () => {
  const { files } = await generate({
    ...spec,
    ...installed("3.3.3", withTabs),
  });
  expect(files["runtime/index.ts"]).toContain("\n\t");
  expect(files["schemas.ts"]).toContain("\n\t");
});

test("a Prettier that is known to agree is not run", async () => {
  const project = { ...spec, ...installed("3.10.0", withTabs) };
  const { files } = await generate(project, small);
  expect(files["schemas.ts"]).not.toContain("\t");
});

test.each([
  ["cannot parse the output", "() => { throw new SyntaxError('Too new') }"],
  ["does not load", "require('absent')"],
])(
  "a Prettier that %s is a warning, and the output is whole",
  async (_, format) => {
    const project = { ...spec, ...installed("2.0.0", format) };
    const { files, diagnostics } = await generate(project, small);
    expect(files).toEqual((await generate(spec, small)).files);
    expect(diagnostics).toMatchObject([
      { severity: "warning", code: "prettier-version" },
    ]);
  },
);

test.each([
  ["drops type arguments", `(text) => text.replace("<Pet>", "")`, /loses code/],
  ["drops everything", `() => ""`, /loses code/],
  [
    "throws",
    `(text) => { if (text.includes("Pet")) throw new Error("No pets"); return text }`,
    /No pets/,
  ],
])("a plug-in that %s stops the run", async (_, preprocess, message) => {
  const project = { ...spec, ...pluginThat(preprocess) };
  const { files, diagnostics } = await tryGenerate(project, small);
  expect(files).toEqual({});
  expect(diagnostics).toMatchObject([
    { code: "prettier-plugin", message: expect.stringMatching(message) },
  ]);
});

test.each([
  [
    "a missing plug-in",
    { ".prettierrc": { plugins: ["absent"], singleQuote: true } },
    "'cat'",
  ],
  [
    "a missing shared config",
    { "package.json": { prettier: "absent" } },
    '"cat"',
  ],
  [
    "a script that throws",
    { "prettier.config.mjs": "import 'absent'" },
    '"cat"',
  ],
])(
  "%s does not matter where .prettierignore covers the output",
  async (_, config, quoted) => {
    const project = { ...spec, ...config };
    const ignored = await generate(
      { ...project, ".prettierignore": "/api\n" },
      small,
    );
    expect(ignored.diagnostics).toEqual([]);
    expect(ignored.files["schemas.ts"]).toContain(quoted);
    const other = await tryGenerate(
      { ...project, ".prettierignore": "dist\n" },
      small,
    );
    expect(other.diagnostics).toMatchObject([{ severity: "error" }]);
  },
);

test("reloading a script leaves alone the module that it requires", async () => {
  const folder = tempFolder({
    ...spec,
    "base.cjs": "module.exports = { singleQuote: true };",
  });
  const buildWith = async (config) => {
    writeFiles(folder, { "prettier.config.cjs": `module.exports = ${config}` });
    const { files } = await library().compile({
      input: join(folder, "openapi.json"),
      output: join(folder, "api"),
      ...small,
    });
    return files.find(({ path }) => path === "schemas.ts").text;
  };
  expect(await buildWith('require("./base.cjs")')).toContain("'dog';");
  expect(await buildWith("{ semi: false }")).toContain('"dog"\n');
  expect(await buildWith('{ ...require("./base.cjs") }')).toContain("'dog';");
});

test("a script that ends the process is an error of the configuration", async () => {
  const project = { ...spec, "prettier.config.cjs": "process.exit(0)" };
  const { diagnostics } = await tryGenerate(project, small);
  expect(diagnostics).toMatchObject([{ code: "prettier-config" }]);
});

test("a program that compiles with a configuration ends by itself", async () => {
  const cwd = tempFolder({ ...spec, ".prettierrc": { singleQuote: true } });
  const stdin = `
    import { compile } from "decodegen";
    const { files } = await compile({ input: "openapi.json", output: "api", runtime: "package" });
    console.log(files[1].text);`;
  const { status, stdout } = await run(
    process.execPath,
    ["--input-type=module"],
    { cwd, stdin },
  );
  expect([status, stdout]).toEqual([0, expect.stringContaining("'cat'")]);
});

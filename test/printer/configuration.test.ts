import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import {
  generate,
  library,
  openApi,
  tempFolder,
  tryGenerate,
  writeFiles,
} from "../support/index.mjs";

const spec = {
  "openapi.json": openApi({
    Pet: {
      type: "object",
      required: ["name"],
      properties: { name: { type: "string" }, kind: { enum: ["cat", "dog"] } },
    },
  }),
};

/** Replaces a word before parsing, as plug-ins that sort imports do. */
const plugin = `
import { parsers as builtIn } from ${JSON.stringify(join(import.meta.dirname, "../../node_modules/prettier/plugins/typescript.mjs"))};
export const parsers = {
  typescript: { ...builtIn.typescript, preprocess: (text) => text.replace("type Pet ", "type Plugged ") },
};`;

test.each([
  [{ ".prettierrc": "singleQuote: true" }, "'cat'"],
  [{ "package.json": { prettier: { tabWidth: 6 } } }, "\n      name: string"],
  [{ ".editorconfig": "[*.ts]\nindent_style = tab" }, "\n\tname: string"],
  [{ ".editorconfig": "[*]\nmax_line_length = off" }, '"Pet", () =>'],
  [{ "api/.prettierrc.toml": 'endOfLine = "crlf"' }, "string;\r\n"],
  [{ "prettier.config.mjs": "export default { semi: false }" }, "string\n"],
  [{ ".prettierrc": { insertPragma: true } }, "@format"],
  [{ ".prettierrc": { plugins: ["./p.mjs"] }, "p.mjs": plugin }, "Plugged"],
])("every file follows the configuration %#", async (config, expected) => {
  const { files, output } = await generate({ ...spec, ...config });
  expect(files["schemas.ts"]).toContain(expected);
  for (const [path, text] of Object.entries<string>(files)) {
    const filepath = join(output, path);
    const options = await resolveConfig(filepath, { editorconfig: true });
    expect(text, path).toBe(await format(text, { ...options, filepath }));
    expect(library().isGenerated(text), path).toBe(true);
  }
});

test("an override applies to its files alone", async () => {
  const overrides = [{ files: "schemas.ts", options: { singleQuote: true } }];
  const { files } = await generate({ ...spec, ".prettierrc": { overrides } });
  expect(files["schemas.ts"]).toContain("'./runtime/index.js'");
  expect(files["index.ts"]).toContain('"./runtime/index.js"');
});

test("the sources name the configuration, and where one could appear", async () => {
  const { sources, folder } = await generate({ ...spec, ".prettierrc": "{}" });
  expect(sources).toContain(join(folder, ".prettierrc"));
  expect(sources).toContain(join(folder, ".editorconfig"));
  expect(sources).toContain(join(folder, "api/prettier.config.js"));
});

test.each([
  [".prettierrc", (options) => options],
  ["prettier.config.mjs", (options) => `export default ${options}`],
  ["prettier.config.cjs", (options) => `module.exports = ${options}`],
])("each build in one process reads %s afresh", async (name, textOf) => {
  const folder = tempFolder(spec);
  const buildWith = async (options: string) => {
    writeFiles(folder, { [name]: textOf(options) });
    const { files, diagnostics } = await library().compile({
      input: join(folder, "openapi.json"),
      output: join(folder, "api"),
      runtime: "package",
    });
    const schemas = files.find(({ path }) => path === "schemas.ts");
    return schemas?.text ?? diagnostics[0].code;
  };
  expect(await buildWith("{ singleQuote: ")).toBe("prettier-config");
  expect(await buildWith("{ singleQuote: true }")).toContain("'cat'");
  expect(await buildWith("{ semi: false }")).toContain('"dog"\n');
});

test.each([
  ["{ semi: ", "prettier-config", /cannot be used: \w/],
  ["tabWidth: wide", "prettier-config", /tabWidth is "wide"/],
  ["trailingComma: some", "prettier-config", /"all", "es5", "none"/],
  ["plugins: [./absent.mjs]", "prettier-plugin", /absent\.mjs/],
])("the configuration %j is one error", async (config, code, message) => {
  const { files, diagnostics, folder } = await tryGenerate({
    ...spec,
    ".prettierrc": config,
  });
  expect(files).toEqual({});
  expect(diagnostics).toMatchObject([
    {
      severity: "error",
      code,
      file: join(folder, ".prettierrc"),
      message: expect.stringMatching(message),
    },
  ]);
});

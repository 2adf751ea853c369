import { join } from "node:path";
import { format } from "prettier";
import { expect, test } from "vitest";
import {
  array,
  runtime,
  runtimeType,
  type Declaration,
} from "../../src/printer/code.js";
import { header, isGenerated } from "../../src/printer/header.js";
import { render } from "../../src/printer/render.js";
import { readRuntimeSources } from "../../src/printer/runtime/sources.js";
import * as runtimeExports from "../../src/runtime/index.js";
import { loadModule, tempFolder, typeCheck } from "../support/index.mjs";
import { styles } from "./styles.mjs";

function using(...names: string[]): Declaration {
  return {
    kind: "constant",
    name: "used",
    exported: true,
    type: { kind: "name", name: "unknown" },
    value: array(names.map(runtime)),
  };
}

async function filesOf(declaration: Declaration, options = {}, style = {}) {
  const files = await render([{ path: "a.ts", declarations: [declaration] }], {
    style: async () => style,
    runtime: "copy",
    importExtension: ".js",
    runtimeSources: readRuntimeSources(),
    ...options,
  });
  return Object.fromEntries(files.map(({ path, text }) => [path, text]));
}

const everything = using(...Object.keys(runtimeExports));

test("the copy holds only the modules that the output reaches", async () => {
  const small = Object.keys(await filesOf(using("string")));
  expect(small).toContain("runtime/errors.ts");
  expect(small).not.toContain("runtime/lists.ts");
  expect(small.filter((path) => path.includes("http"))).toEqual([]);
  expect(await filesOf(using("list"))).toHaveProperty(["runtime/lists.ts"]);
});

test("the copy for each single export lacks no module that it imports", async () => {
  for (const name of Object.keys(runtimeExports)) {
    const files = await filesOf(using(name), { importExtension: ".ts" });
    for (const [path, text] of Object.entries(files))
      for (const [, target] of text.matchAll(
        /(?:from |import ?\(?)"(\.[^"]*)"/g,
      ))
        expect(files, `${name}: ${path}`).toHaveProperty([
          join(path, "..", target).replaceAll("\\", "/"),
        ]);
  }
});

test.each([
  [".js", {}],
  [".ts", {}],
  ["none", { module: "preserve" }],
])(
  "the whole runtime type-checks and loads with the import extension %s",
  async (importExtension, compilerOptions) => {
    const folder = tempFolder(await filesOf(everything, { importExtension }));
    expect(await typeCheck(folder, { compilerOptions })).toEqual([]);
    const { used } = await loadModule(join(folder, "a.ts"));
    expect(used).toHaveLength(Object.keys(runtimeExports).length);
  },
);

test.each([
  ["none", styles.default],
  [".js", { endOfLine: "crlf" }],
  [".js", styles.tabs],
])(
  "Prettier leaves the copy unchanged with the import extension %s under %j",
  async (importExtension, style) => {
    const files = await filesOf(everything, { importExtension }, style);
    for (const [path, text] of Object.entries(files)) {
      expect(isGenerated(text), path).toBe(true);
      expect(text, path).toBe(await format(text, { ...style, filepath: path }));
    }
  },
);

test("the runtime is imported for values, for types alone, or not at all", async () => {
  const textOf = async (declaration: Declaration) => {
    const files = await filesOf(declaration, { runtime: "package" });
    expect(Object.keys(files)).toEqual(["a.ts"]);
    return files["a.ts"];
  };
  const type = runtimeType("Json");
  expect(await textOf(using("string"))).toContain(
    'import * as d from "decodegen/runtime";',
  );
  expect(
    await textOf({ kind: "typeAlias", name: "A", exported: true, type }),
  ).toContain('import type * as d from "decodegen/runtime";');
  expect(await textOf(using())).not.toContain("import");
});

test("a file is generated only if it begins with the header", () => {
  expect(isGenerated(`\uFEFF${header}\r\n\r\nexport {};`)).toBe(true);
  expect(isGenerated(`const a = 1;\n${header}\n`)).toBe(false);
  expect(isGenerated(`${header} Edited since, by hand.\n`)).toBe(false);
  expect(isGenerated("")).toBe(false);
});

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
    biome: { sources: [] },
    runtime: "copy",
    importExtension: ".js",
    ...options,
  });
  return Object.fromEntries(files.map(({ path, text }) => [path, text]));
}

const everything = using(...Object.keys(runtimeExports));

const copyOf = async (runtime, ...names) =>
  (await filesOf(using(...names), { runtime }))["runtime/index.ts"];

test("the runtime is copied as one file", async () => {
  expect(Object.keys(await filesOf(everything))).toEqual([
    "a.ts",
    "runtime/index.ts",
  ]);
});

test("a copy offers every decoder, and HTTP only to an output that uses it", async () => {
  const small = await copyOf("copy", "string");
  expect(small).toContain("export function list<");
  expect(small).toContain("export { nullableSubfield as nullable_subfield }");
  expect(small).not.toContain("multipartBody");
  expect(await copyOf("copy", "jsonBody")).toContain("multipartBody");
});

test("a whole copy exports what the package does, and no more", async () => {
  const folder = tempFolder(await filesOf(everything));
  const copy = await loadModule(join(folder, "runtime/index.ts"));
  expect(Object.keys(copy).toSorted()).toEqual(
    Object.keys(runtimeExports).toSorted(),
  );
});

test("a minimal copy holds only what the output reaches", async () => {
  const small = await copyOf("minimal", "string");
  expect(small).toContain("export const string:");
  expect(small).toContain("export function formatErrors(");
  expect(small).not.toContain("export const boolean:");
});

test("the minimal copy for each single export lacks nothing and has nothing unused", async () => {
  const files = {};
  for (const name of Object.keys(runtimeExports))
    files[`${name}.ts`] = await copyOf("minimal", name);
  const compilerOptions = { noUnusedLocals: true };
  expect(await typeCheck(tempFolder(files), { compilerOptions })).toEqual([]);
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

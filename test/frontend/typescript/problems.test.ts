import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import {
  root,
  run,
  runCommand,
  startCommand,
  tempFolder,
  typeCheck,
  writeFiles,
} from "../../support/index.mjs";
import {
  forUserTypes,
  fromTypes,
  typesProject,
  versions,
} from "../../support/typescript.mjs";

const placed = ({ diagnostics }) =>
  diagnostics.map(
    ({ code, file, line, column }) =>
      `${code} ${basename(file ?? "")}:${line}:${column}`,
  );

describe.each(versions)("with TypeScript %s", (version) => {
  test("what is no data is left out, with a warning at its cause", async () => {
    const source = `export interface Button {
  /* 😀 */ onClick?: () => void;
}
export type Form = { buttons: Button[] };
export class Service {
  run() {}
}
export class Vault {
  #key = 1;
}
export type Key = symbol;
export type Job = {
  done: Promise<void>;
};
export type Keys<T> = keyof T;
export type Fine = { a: string | RegExp };
export function notAType() {}`;
    const api = await fromTypes({ "model.ts": source }, { version });
    expect(placed(api)).toEqual([
      "not-data model.ts:2:12",
      "not-data model.ts:2:12",
      "not-data model.ts:6:3",
      "not-data model.ts:9:3",
      "not-data model.ts:11:13",
      "not-data model.ts:13:3",
      "unsupported-generic model.ts:15:13",
      "not-data model.ts:16:22",
    ]);
    expect(api.diagnostics[1].message).toBe(
      "Form has no decoder: onClick is a function",
    );
    expect(
      Object.keys(await api.load()).filter((name) => name.endsWith("Decoder")),
    ).toEqual(["fineDecoder"]);
  });

  test("a name that does not resolve is an error at its position", async () => {
    const source = `import type { Gone } from "./gone.js";
export type A = { a: Missing | string };
export interface B extends Absent {}
type Loose = Partial<Lost>;
export type C = Pick<Loose, never> & { g: Gone };
export * from "./nowhere.js";
export type D = { a: A }["b"];`;
    const api = await fromTypes({ "model.ts": source }, { version });
    expect(placed(api)).toEqual(
      ["2:22", "3:28", "4:22", "5:43", "6:15", "7:17"].map(
        (at) => `unresolved-type model.ts:${at}`,
      ),
    );
    expect(api.files).toEqual({});
    expect(api.sources).toContain(join(api.project, "gone.ts"));
  });

  test("a type that expands without end is refused", async () => {
    const source = `export interface Nest<T> { value: T; a?: Nest<T[]>; b?: Nest<[T, T]> }
type Grow<T> = { next: Grow<{ inner: T }> };
export type Grown = Grow<string>;
export type Fine = string;`;
    const api = await fromTypes({ "model.ts": source }, { version });
    expect(placed(api)).toEqual([
      "endless-type model.ts:1:18",
      "endless-type model.ts:3:13",
    ]);
  });

  test("null stays without strictNullChecks, and a referenced config applies", async () => {
    const files = {
      "src/model.ts": `import type { B } from "@/b"; export type A = { a: string | null; b: B }`,
      "src/b.ts": "export type B = number | null",
      "tsconfig.json": {
        files: [],
        references: [{ path: "./tsconfig.app.json" }],
      },
      "tsconfig.app.json": { extends: "./base.json", include: ["src"] },
      "base.json": {
        compilerOptions: {
          strict: false,
          module: "esnext",
          moduleResolution: "bundler",
          lib: ["es2022"],
          paths: { "@/*": ["./src/*"] },
        },
      },
    };
    const api = await fromTypes(files, { version });
    const { aDecoder } = await api.load();
    expect([aDecoder.is({ a: null, b: null }), aDecoder.is({ b: 1 })]).toEqual([
      true,
      false,
    ]);
    expect(api.sources).toContain(join(api.project, "base.json"));
  });
});

test.each([
  ["export type A = { a: string", "syntax-error"],
  ["export const a = 1;", "no-types"],
  ["export type A = B; type B = A;", "unresolved-type"],
  ["/** @minimum 1 */ export type A = string;", "ignored-tag"],
  ["/** @minLength many */ export type A = string;", "ignored-tag"],
  ["/** @format colour */ export type A = string;", "ignored-tag"],
  ["/** @pattern ( */ export type A = string;", "invalid-pattern"],
])("%s is reported as %s", async (source, code) => {
  const { diagnostics } = await fromTypes({ "model.ts": source });
  expect([...new Set(diagnostics.map((each) => each.code))]).toEqual([code]);
});

test("a broken tsconfig.json is an error", async () => {
  const api = await fromTypes(
    { "model.ts": "export type A = 1" },
    { compilerOptions: { target: "soon" } },
  );
  expect(api.diagnostics).toMatchObject([
    { code: "invalid-tsconfig", severity: "error" },
  ]);
});

test("exclude takes away a type's problem with the type", async () => {
  const source =
    "export type A = { f(): void }; export type B = Missing; export type C = 1";
  const api = await fromTypes({ "model.ts": source }, { exclude: ["A", "B"] });
  expect(api.diagnostics).toEqual([]);
  expect((await api.load()).cDecoder.is(1)).toBe(true);
});

test("exclude does not hide what another type is worked out from", async () => {
  const source = "export type A = Missing; export type B = Partial<A>";
  const api = await fromTypes({ "model.ts": source }, { exclude: ["A"] });
  expect(placed(api)).toEqual(["unresolved-type model.ts:1:17"]);
});

test("an option that would change a type is ignored with a warning", async () => {
  const api = await fromTypes(
    { "model.ts": `export type A = "a" | "b"` },
    { openEnums: true },
  );
  expect(api.diagnostics).toMatchObject([
    { code: "ignored-option", pointer: "/openEnums" },
  ]);
  expect((await api.load()).aDecoder.is("c")).toBe(false);
});

test("views, strip, defaults and env work on types", async () => {
  const source = `export enum Tone { Warm = "warm" }
export interface Page<T> { items: T[]; first: T }
export interface Pet { name: string; tone: Tone; born?: Date; seen?: Set<string>; /** @default 3 */ legs?: number }
export type Pets = Page<Pet>;`;
  const fields = {
    name: "first.name",
    tone: "first.tone",
    born: "first.born",
    seen: "first.seen",
    second: "items.1",
  };
  const api = await fromTypes(
    { "model.ts": source },
    {
      views: { Top: { from: "Pets", fields } },
      strip: true,
      defaults: true,
      flatten: true,
      env: true,
    },
  );
  const { topDecoder, petDecoder } = await api.load();
  const pet = { name: "Rex", tone: "warm" };
  expect(topDecoder.parse({ first: pet })).toEqual({
    ...pet,
    born: null,
    seen: null,
    second: null,
  });
  expect(petDecoder.parse({ ...pet, other: 1 })).toEqual({ ...pet, legs: 3 });
  expect(
    await typeCheck([api.output], { compilerOptions: forUserTypes }),
  ).toEqual([]);
});

describe("the command", () => {
  const files = {
    "model.ts": `import type { Tag } from "./tag.js";
export interface Page<T> { items: T[]; next?: Page<T> }
export type Tags = Page<Tag>;`,
    "tag.ts": "export type Tag = string;",
  };

  test("decodes data as a type", async () => {
    const cwd = typesProject(files);
    const stdin = '{ "items": [], "next": { "items": [1] } }';
    const { status, stdout } = await runCommand(
      ["decode", "model.ts", "Tags"],
      { cwd, stdin },
    );
    expect([status, stdout]).toEqual([
      1,
      expect.stringContaining("next.items[0]: expected string"),
    ]);
    const generic = await runCommand(["decode", "model.ts", "Page"], {
      cwd,
      stdin,
    });
    expect(generic.status).toBe(2);
  });

  test("watches imports and tsconfig.json, and --check then passes", async () => {
    const cwd = typesProject(files);
    const args = ["model.ts", "-o", "out"];
    const watcher = startCommand([...args, "--watch"], { cwd });
    const until = (check) =>
      vi.waitFor(check, { timeout: 60_000, interval: 50 });
    const output = () => readFileSync(join(cwd, "out/schemas.ts"), "utf8");
    try {
      await until(() => expect(watcher.stdout).toContain("watching"));
      writeFiles(cwd, {
        "tag.ts": `export type { Tag } from "#tag";`,
        "other.ts": "export type Tag = boolean;",
      });
      await until(() => expect(watcher.stderr).toContain("does not resolve"));
      const compilerOptions = {
        module: "nodenext",
        lib: ["es2022"],
        paths: { "#tag": ["./other.ts"] },
      };
      writeFiles(cwd, { "tsconfig.json": { compilerOptions } });
      await until(() => expect(output()).toContain("d.boolean"));
    } finally {
      watcher.child.kill();
      await watcher.done;
    }
    expect((await runCommand([...args, "--check"], { cwd })).status).toBe(0);
  });

  test("without TypeScript, says what to install, and still compiles a schema", async () => {
    const cwd = tempFolder({ ...files, "schema.json": { type: "string" } });
    const installed = join(cwd, "node_modules/decodegen");
    const manifest = JSON.parse(
      readFileSync(join(root, "package.json"), "utf8"),
    );
    for (const path of ["dist", "package.json"])
      cpSync(join(root, path), join(installed, path), { recursive: true });
    for (const name of Object.keys(manifest.dependencies)) {
      mkdirSync(join(cwd, "node_modules", name, ".."), { recursive: true });
      symlinkSync(
        join(root, "node_modules", name),
        join(cwd, "node_modules", name),
        "junction",
      );
    }
    const generate = (input) =>
      run(
        process.execPath,
        [join(installed, manifest.bin.decodegen), input, "-o", "out"],
        { cwd, env: { NODE_PATH: "" } },
      );
    expect(await generate("model.ts")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("npm install --save-dev typescript"),
    });
    expect((await generate("schema.json")).status).toBe(0);
  });
});

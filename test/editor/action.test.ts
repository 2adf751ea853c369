import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { loadModule, typeCheck, writeFiles } from "../support/index.mjs";
import {
  startLanguageServer,
  startTsserver,
} from "../support/language-client.mjs";
import { forUserTypes, typesProject } from "../support/typescript.mjs";

const files = {
  "model.ts": "export {};\n",
  "owner.ts": `enum Rank { Low = "low" }\nexport interface Owner { name: string | null; rank: Rank; boss?: Owner }\n`,
};

// Without `strict`, which must not make null vanish.
const options = { strict: false, plugins: [{ name: "decodegen/ts-plugin" }] };

const editors = {
  "the language server with TypeScript 7": ["7", startLanguageServer],
  "the language server with TypeScript 5.9": ["5.9", startLanguageServer],
  "the plug-in under tsserver": [
    "5.9",
    (cwd) => startTsserver(cwd, join(cwd, "..")),
  ],
};

describe.each(Object.entries(editors))("%s", (name, [version, start]) => {
  let cwd, editor;
  const written = [];
  beforeAll(async () => {
    cwd = typesProject(files, version, options);
    editor = await start(cwd);
  });
  afterAll(async () => expect(await editor.stop()).toBe(0));

  /** Also checks that a second run changes nothing. */
  async function act(text, marker) {
    const first = await editor.act("model.ts", text, marker);
    const again = await editor.act("model.ts", first.text, marker);
    expect(again).toEqual({
      title: first.title.replace("Generate", "Update"),
      text: first.text,
    });
    return first;
  }

  /** Keeps the text for the last test, and gives its exports. */
  function load(text) {
    const path = join(cwd, `written/${written.length}.ts`);
    writeFiles(cwd, {
      [`written/${written.length}.ts`]: text.replace(
        "./owner.js",
        "../owner.js",
      ),
    });
    written.push(path);
    return loadModule(path);
  }

  test("writes the decoder below the type, and imports the runtime", async () => {
    const before = `// Licence 😀\n\n/** A 🐈. */\nexport type Pet = { "😀": string | null }; // kept\n\nexport const after = 1;\n`;
    const { title, text } = await act(before, "Pet");
    expect(title).toBe("Generate decoder for Pet");
    expect(
      text.replace(/export const petDecoder[^]*?\);\n/, "<decoder>\n"),
    ).toBe(
      `// Licence 😀\n\nimport * as d from "decodegen/runtime";\n\n/** A 🐈. */\nexport type Pet = { "😀": string | null }; // kept\n\n<decoder>\n\nexport const after = 1;\n`,
    );
    expect((await load(text)).petDecoder.is({ "😀": null })).toBe(true);
  });

  test("is offered on a header alone", async () => {
    const text = `const one = 1;\nexport interface Pet<T>\n  extends Array<T> {\n  name?: string;\n}\n`;
    const titles = [];
    for (const marker of ["export", "extends", "name", "one"])
      titles.push((await editor.act("model.ts", text, marker))?.title);
    expect(titles).toEqual([
      "Generate decoder for Pet",
      "Generate decoder for Pet",
      undefined,
      undefined,
    ]);
  });

  test("uses the decoders that exist, and writes those that are missing", async () => {
    const own = `const tagDecoder: d.Decoder<Tag> = d.map(d.string, (tag) => tag.trim());`;
    const before = `import * as d from "decodegen/runtime";
import type { Owner } from "./owner.js";

type Tag = string;
${own}

interface Page<T> { items: T[] }

export interface Pet { tags: Page<Tag>; owner: Owner }
`;
    const { text } = await act(before, "Pet");
    expect(text).toContain(own);
    expect(
      text
        .match(/^(?:export )?(?:const|function|interface|import) \S+?\b/gm)
        .join(),
    ).toBe(
      "import type,const tagDecoder,interface Page,function pageDecoder,export interface Pet,export const petDecoder,const ownerDecoder,const rankDecoder",
    );
    const owner = { name: null, rank: "low" };
    expect(
      (await load(text)).petDecoder.parse({ tags: { items: [" a "] }, owner }),
    ).toEqual({ tags: { items: ["a"] }, owner });
  });

  test("updates a union's variants, and keeps the comment on a decoder", async () => {
    const first = await act(
      `export type Shape = { kind: "dot" } | { kind: "box"; w: number };\n`,
      "Shape",
    );
    const changed = first.text
      .replace(`{ kind: "dot" } |`, `{ kind: "ring"; r: number } |`)
      .replace("w: number", "w: string")
      .replace(
        "export const shapeDecoder",
        "/** Mine. */\nexport const shapeDecoder",
      );
    const { title, text } = await act(changed, "Shape");
    expect([
      title,
      text.includes("/** Mine. */\nexport const shapeDecoder"),
    ]).toEqual(["Update decoder for Shape", true]);
    const exports = await load(text);
    expect(Object.keys(exports)).toEqual([
      "shapeBoxDecoder",
      "shapeDecoder",
      "shapeRingDecoder",
    ]);
    expect(exports.shapeDecoder.is({ kind: "box", w: "" })).toBe(true);
  });

  test("tells variants apart by their tags, also through decoders that exist", async () => {
    const source = `enum Kind { A = "a" }
interface A { kind: Kind.A; next?: All }
type Name = "b";
interface B { kind: Name }
type Some = A | B;
export type All = Some | { kind: "c" } | null;
`;
    const { text } = await act(source, "type All");
    expect(
      (await load(text)).allDecoder.decode({ kind: "x" }).errors,
    ).toMatchObject([{ path: ["kind"] }]);
  });

  test("writes d.todo for what is no data", async () => {
    const { text } = await act(
      "export interface Job { id: number; run(): void; url?: RegExp }\n",
      "Job",
    );
    const { errors } = (await load(text)).jobDecoder.decode({ id: 1, run: 1 });
    expect(errors).toMatchObject([
      { path: ["run"], expected: expect.stringContaining("run is a function") },
    ]);
  });

  test.each([
    "export interface Pet { a: Missing }",
    "export interface Pet { a: Partial<Missing> }",
    "export interface Pet extends Missing { a?: 1 }",
  ])("never accepts anything for %s", async (source) => {
    expect((await act(source, "Pet")).text).toMatch(
      /d\.todo\(\s*"\w+ is of a type that does not resolve"/,
    );
  });

  test("keeps line endings, quotes, semicolons and tabs, and a name that is taken", async () => {
    const before = `'use strict'\nexport const d = 'mine'\nexport interface Pet {\n\tkind: 'cat'\n\tage: number\n}\n`;
    const { text } = await act(before.replaceAll("\n", "\r\n"), "Pet");
    expect(text).not.toMatch(/[^\r]\n|[";]|^ /m);
    expect(text).toMatch(
      /^'use strict'\r\n\r\nimport \* as decode from 'decodegen\/runtime'\r\n/,
    );
    expect((await load(text)).petDecoder.is({ kind: "cat", age: 1 })).toBe(
      true,
    );
  });

  test.runIf(name.includes("language server"))(
    "does not merge a type with a global of its name",
    async () => {
      const { text } = await act("interface Error { code: number }", "Error");
      expect(text).toMatch(/d\.record\(\{ code: d\.number \}\),\n\);?$/);
    },
  );

  test("keeps a byte order mark", async () => {
    const { text } = await act("\uFEFFexport type Id = string;\n", "Id");
    expect(text).toMatch(
      /^\uFEFFimport [^]*= string;\n\nexport const [^]*;\n$/,
    );
  });

  test.each([
    "export interface Pick1<T> { value: T; key: keyof T }",
    "export interface Pick1<T, K extends keyof T> { value: T[K] }",
    "export interface Pick1<T> { next: Pick1<T[]> }",
  ])("writes a d.todo that compiles for %s", async (source) => {
    const { text } = await act(source, "Pick1");
    expect(text).toContain("d.todo(");
    await load(text);
  });

  test("works inside a namespace", async () => {
    const { text } = await act(
      "export namespace Api {\n  export type Id = number;\n}\n",
      "Id",
    );
    expect(text).toContain("\n  export const idDecoder");
    expect((await load(text)).Api.idDecoder.is(1)).toBe(true);
  });

  test("a syntax error elsewhere is no obstacle, but one in the type is", async () => {
    const broken =
      "const a = (1 +;\n\nexport type Pet = { a: 1 };\n\nfunction f( {\n";
    const { text } = await act(broken, "Pet");
    expect(text).toMatch(
      /const a = \(1 \+;\n[^]*petDecoder[^]*\n\nfunction f\( \{\n$/,
    );
    expect(
      await editor.act(
        "model.ts",
        "type Pet = { a: 1\nconst b = 2;\nconst c = 3;\n",
        "Pet",
      ),
    ).toBeUndefined();
  });

  test.runIf(name.includes("language server"))(
    "reads other files as they are now, saved or not",
    async () => {
      const text = `import type { Id } from "./id.js";\nexport type Ids = Id[];\n`;
      const scalar = async () =>
        /d\.(string|number|boolean|todo)/.exec(
          (await editor.act("new.ts", text, "Ids")).text,
        )[1];
      const seen = [await scalar()];
      for (const type of ["string", "boolean"]) {
        writeFiles(cwd, { "id.ts": `export type Id = ${type};` });
        seen.push(await scalar());
      }
      editor.edit("id.ts", "export type Id = number;");
      expect([...seen, await scalar()]).toEqual([
        "todo",
        "string",
        "boolean",
        "number",
      ]);
      expect(
        await editor.act("new.ts", text, "Ids", { only: ["quickfix"] }),
      ).toBeUndefined();
    },
  );

  test("all that it wrote passes tsc", async () => {
    expect(await typeCheck(written, { compilerOptions: forUserTypes })).toEqual(
      [],
    );
  });
});

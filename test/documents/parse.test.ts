import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { parse, placesOf, valueOf } from "./outcomes.js";

const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) =>
  Buffer.from(Uint32Array.from(text, (each) => each.codePointAt(0)).buffer);

describe.each([
  ["JSON", '{\n  "title": "Café € 😀",\n  "text": "a\\nb\\n"\n}\n'],
  ["YAML", "title: Café €\n  😀\ntext: |\n  a\n  b\n"],
])("%s as people save it", (_, text) => {
  test.each([
    ["UTF-8", text],
    ["a byte-order mark", `\uFEFF${text}`],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR", text.replaceAll("\n", "\r")],
    ["no final line break", text.trimEnd()],
    ["UTF-16LE", utf16(`\uFEFF${text}`)],
    ["UTF-16BE", utf16(`\uFEFF${text}`).swap16()],
    ["UTF-16LE without a mark", utf16(text)],
    ["UTF-16BE without a mark", utf16(text).swap16()],
    ["UTF-32LE", utf32(`\uFEFF${text}`)],
    ["UTF-32BE", utf32(`\uFEFF${text}`).swap32()],
  ])("%s gives the same value", async (_name, content) => {
    expect(valueOf(await parse(content))).toEqual({
      title: "Café € 😀",
      text: "a\nb\n",
    });
  });
});

test("Windows-1252 is read with a warning at its first character", async () => {
  const loaded = await parse(
    Buffer.from("a: 1\nb: \x93caf\xe9\x94 \x80", "latin1"),
  );
  expect(loaded.document.value).toEqual({ a: 1, b: "“café” €" });
  expect(placesOf(loaded)).toEqual(["guessed-encoding 2:4"]);
});

test.each([
  ['// head\n{ /* " { */ "a": [1, 2,], // tail: x\n }', { a: [1, 2] }],
  ["{a: 1, b: [http://x/y]}", { a: 1, b: ["http://x/y"] }],
  ['{"a": 1 # why\n}', { a: 1 }],
  [
    "a: [yes, no, on, 2001-01-01, 010, 0o10, 0x10, 1_0, ~]",
    { a: ["yes", "no", "on", "2001-01-01", 10, 8, 16, "1_0", null] },
  ],
  [
    "%YAML 1.1\n---\na: yes\nb: !!str 1\nc: !!float 1",
    { a: "yes", b: "1", c: 1 },
  ],
  ["200: a\n1.0: b\nnull: c", { 200: "a", "1.0": "b", null: "c" }],
  ["---\na: 1\n...\n---\n", { a: 1 }],
  ['"text"', "text"],
  ["12", 12],
  ["null", null],
])("%j is read", async (text, value) => {
  expect(valueOf(await parse(text))).toEqual(value);
});

test("a stray byte in UTF-8 leaves the rest as it is", async () => {
  const loaded = await parse(
    Buffer.concat([Buffer.from("a: “é”\r\nb: é"), Buffer.of(0x80)]),
  );
  expect(loaded.document.value).toEqual({ a: "“é”", b: "é€" });
  expect(placesOf(loaded)).toEqual(["guessed-encoding 2:5"]);
});

test.each(['{"a":\u00a01}', "a: 1\nb:\u00a02\nc: 3"])(
  "a no-break space in %j is named",
  async (text) => {
    expect((await parse(text)).diagnostics[0].remedy).toContain("U+00A0");
  },
);

test("the content decides the format, not the extension", async () => {
  expect(valueOf(await parse("a: 1", "/api.json"))).toEqual({ a: 1 });
  expect(valueOf(await parse('{"a": 1, /* c */}', "/api.yaml"))).toEqual({
    a: 1,
  });
});

test.each([
  '{"__proto__": {"a": 1}}',
  '{"__proto__": {"a": 1},}',
  "__proto__: {a: 1}",
  "__proto__: !!map {a: 1}",
  "<<: {__proto__: {a: 1}}",
])("__proto__ is an ordinary key in %j", async (text) => {
  const value = valueOf(await parse(text));
  expect(Object.entries(value)).toEqual([["__proto__", { a: 1 }]]);
  expect(value.a).toBeUndefined();
});

// A tag on the last line hands the text from the fast parser to the complete one.
describe.each([
  ["common", ""],
  ["unusual", "\nz: !!null"],
])("%s YAML", (_, tail) => {
  test("own keys win over merged ones, and earlier sources over later", async () => {
    const text =
      "x: &x {a: 1, b: 1}\ny: &y {b: 2, c: 2, d: 2}\nm:\n  a: 0\n  <<: [*x, *y]\n  d: 0\n  '<<': 3";
    expect(valueOf(await parse(text + tail)).m).toEqual({
      a: 0,
      b: 1,
      c: 2,
      d: 0,
      "<<": 3,
    });
  });

  test("a thousand merges of a large mapping are all made", async () => {
    const base = Object.fromEntries(
      Array.from({ length: 120 }, (_each, index) => [`k${index}`, index]),
    );
    const { list } = valueOf(
      await parse(
        `base: &b ${JSON.stringify(base)}\nlist:${"\n- <<: *b".repeat(1000)}${tail}`,
      ),
    );
    expect([list.length, list[0], list[999]]).toEqual([1000, base, base]);
  });

  test("a duplicate key is a warning, and its last value counts", async () => {
    const loaded = await parse(`a: 1\n"a": 2${tail}`);
    expect([loaded.document.value.a, placesOf(loaded)]).toEqual([
      2,
      ["duplicate-key 2:1"],
    ]);
  });

  test.each([
    ["a: &a\n  b: *a", "alias-cycle 2:6"],
    ["a: &a\n  <<: *a", "alias-cycle 2:7"],
    ["a: *later\nb: &later 1", "unknown-alias 1:4"],
    ["a:\n  <<: 1", "yaml-syntax 2:3"],
  ])("%j is an error", async (text, place) => {
    expect(placesOf(await parse(text + tail))).toEqual([place]);
  });
});

test.each([
  [
    '{"a": 1,\n "b": {"a": ":"},\n "\\u0061": 2}',
    { a: 2, b: { a: ":" } },
    "duplicate-key 3:2",
  ],
  ["a: -.inf", { a: "-.inf" }, "non-finite-number 1:4"],
  ["a: [.nan]", { a: [".nan"] }, "non-finite-number 1:5"],
  ['{"a": 1e999}', { a: "1e999" }, "non-finite-number 1:7"],
  ["a: !include b.yaml", { a: "b.yaml" }, "unknown-tag 1:4"],
  ["a: !!timestamp 2001-01-01", { a: "2001-01-01" }, "unknown-tag 1:4"],
])("%j is read with a warning", async (text, value, place) => {
  const loaded = await parse(text);
  expect([loaded.document.value, placesOf(loaded)]).toEqual([value, [place]]);
  expect(loaded.diagnostics[0].severity).toBe("warning");
});

test.each([
  ["nothing", "", "empty-document 1:1"],
  ["only comments", "\uFEFF\n# soon\n---\n", "empty-document 1:1"],
  ["an HTML page", "\n<!DOCTYPE html>\n<title>a: b</title>", "html-page 1:1"],
  ["XML", '<?xml version="1.0"?><a/>', "not-json-or-yaml 1:1"],
  ["a Markdown block", "```yaml\na: 1\n```", "not-json-or-yaml 1:1"],
  ["an archive", gzipSync("a: 1"), "not-json-or-yaml 1:1"],
  [
    "a Git LFS pointer",
    "version https://git-lfs.github.com/spec/v1\nsize 1",
    "not-json-or-yaml 1:1",
  ],
  [
    "a merge conflict",
    "a:\n<<<<<<< HEAD\n  b: 1\n=======\n  b: 2\n>>>>>>> x\n",
    "merge-conflict 2:1",
  ],
  ["JSON without a comma", '{\n  "a": 1\n  "b": 2\n}', "json-syntax 3:3"],
  ["JSON that is cut off", '{\n  "a": [1\n', "json-syntax 2:10"],
  [
    "a bare word in JSON, which YAML would accept",
    '{"a": tru}',
    "json-syntax 1:7",
  ],
  [
    "a comment that YAML would take for a key",
    "{a: 1, // c\n b: 2}",
    "json-syntax 1:2",
  ],
  ["a tab as indentation", "a:\n\tb: 1", "yaml-syntax 2:1"],
  ["uneven indentation", "a:\n  - b\n c: 1", "yaml-syntax 3:1"],
  ["a template", "a: {{name}}", "yaml-syntax 1:5"],
  ["two documents", "a: 1\n---\nb: 2", "several-documents 2:1"],
])("%s is an error with a place and a remedy", async (_, content, place) => {
  const loaded = await parse(content);
  expect([loaded.status, placesOf(loaded)]).toEqual(["broken", [place]]);
  expect(loaded.diagnostics[0]).toMatchObject({
    severity: "error",
    file: "/specs/api",
    remedy: expect.stringMatching(/\w/),
  });
});

test("separate syntax errors are reported together", async () => {
  expect(placesOf(await parse("a: @x\nb: 1\nc: 2\nd: `y"))).toEqual([
    "yaml-syntax 1:4",
    "yaml-syntax 4:4",
  ]);
});

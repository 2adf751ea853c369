import { describe, expect, test } from "vitest";
import { parse } from "./outcomes.js";

async function locate(text, pointers, part) {
  const { document } = await parse(text);
  return document
    .locate(pointers, part)
    .map(({ line, column }) => `${line}:${column}`);
}

describe("in JSON", () => {
  const text = [
    "// head",
    "{",
    '  "skip": { "a/b": ["}", "\\\\"] },',
    '  "a/b": /* c */ [',
    "    -1.5e+3,",
    '    { "\\u007e": null, },',
    "  ]",
    "}",
  ].join("\r\n");

  test("pointers lead to keys and items, in the order asked", async () => {
    expect(
      await locate(text, ["/a~1b/1/~0", "", "/a~1b", "/a~1b/0", "/a~1b"]),
    ).toEqual(["6:7", "2:1", "4:3", "5:5", "4:3"]);
  });

  test("or to values", async () => {
    expect(await locate(text, ["/a~1b", "/a~1b/1/~0"], "value")).toEqual([
      "4:18",
      "6:17",
    ]);
  });

  test("a pointer to nothing gives its nearest ancestor", async () => {
    expect(await locate(text, ["/a~1b/7/x", "/a~1b/0/x", "/none"])).toEqual([
      "4:3",
      "5:5",
      "2:1",
    ]);
  });
});

describe.each([
  ["common", ""],
  ["unusual", "\nz: !!null"],
])("in %s YAML", (_, tail) => {
  const text =
    [
      "# head",
      "base: &base",
      "  id: 1",
      "  tags: [a, {b: c}]",
      "copy: *base",
      "more: &more",
      "  <<: *base",
      "  id: 2",
      "most:",
      "  - <<: *more",
    ].join("\n") + tail;

  test("pointers lead to keys and items", async () => {
    expect(
      await locate(text, ["", "/base/id", "/base/tags/1/b", "/most/0"]),
    ).toEqual(["2:1", "3:3", "4:14", "10:5"]);
  });

  test("or to values", async () => {
    expect(
      await locate(text, ["/base/id", "/base/tags", "/copy"], "value"),
    ).toEqual(["3:7", "4:9", "5:7"]);
  });

  test("through aliases and merge keys", async () => {
    expect(
      await locate(text, [
        "/copy/id",
        "/more/tags/0",
        "/more/id",
        "/most/0/tags",
        "/most/0/id",
      ]),
    ).toEqual(["3:3", "4:10", "8:3", "4:3", "8:3"]);
  });

  test("a pointer to nothing gives its nearest ancestor", async () => {
    expect(
      await locate(text, [
        "/base/tags/length",
        "/base/constructor",
        "/base/id/x",
      ]),
    ).toEqual(["4:3", "2:1", "3:3"]);
  });
});

test("the excerpt of a long line is the stretch around the place", async () => {
  const text = JSON.stringify({
    a: "x".repeat(5000),
    here: 1,
    z: "y".repeat(5000),
  });
  const [{ column, excerpt }] = (await parse(text)).document.locate(["/here"]);
  expect(excerpt.text.length).toBeLessThanOrEqual(200);
  expect(excerpt.text.slice(column - excerpt.column)).toMatch(/^"here":1/);
});

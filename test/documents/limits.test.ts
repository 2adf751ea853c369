import { truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createLoader } from "../../src/documents/loader.js";
import { runCommand, tempFolder } from "../support/index.mjs";
import { parse } from "./outcomes.js";

const brackets = (depth) => "[".repeat(depth) + "]".repeat(depth);
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

describe.each([
  ["JSON", brackets],
  ["JSON with a comment", (depth) => `/* [[[ */ ${brackets(depth)}`],
  ["flow YAML", (depth) => `a: ${brackets(depth - 1)}`],
  ["block YAML", (depth) => `${"- ".repeat(depth)}a`],
  ["block YAML with a tag", (depth) => `${"- ".repeat(depth)}!!str a`],
  ["flow YAML with a tag", (depth) => `a: !!seq ${brackets(depth - 1)}`],
  [
    "aliases",
    (depth) => `a: &a ${brackets(300)}\nb:\n${"- ".repeat(depth - 301)}*a`,
  ],
])("nesting in %s", (_, nested) => {
  test("may be 500 levels deep", async () => {
    expect(await parse(nested(500))).toMatchObject({ status: "loaded" });
  });

  test.each([501, 100_000])("is refused at %i levels", async (depth) => {
    expect((await parse(nested(depth))).diagnostics).toMatchObject([
      { code: "document-too-deep", message: expect.stringContaining("500") },
    ]);
  });
});

test("brackets in a string are no nesting", async () => {
  expect(
    await parse(JSON.stringify({ a: `\\"${"[".repeat(600)}` })),
  ).toMatchObject({ status: "loaded" });
});

describe.each([
  ["common", ""],
  ["unusual", "z: !!null"],
])("aliases in %s YAML", (_, tail) => {
  const laughs = (levels) =>
    Array.from(
      { length: levels },
      (_each, level) =>
        `a${level}: &a${level} [${Array(10)
          .fill(level === 0 ? "x" : `*a${level - 1}`)
          .join(", ")}]\n`,
    ).join("") + tail;

  test("may expand to a million nodes", async () => {
    expect(codesOf(await parse(laughs(6)))).toEqual([]);
  });

  test("are refused past ten million", async () => {
    expect(codesOf(await parse(laughs(30)))).toEqual(["alias-limit"]);
  });

  test("count under merge keys too", async () => {
    const keys = Array.from(
      { length: 4000 },
      (_each, index) => `  k${index}: 1\n`,
    ).join("");
    expect(
      codesOf(
        await parse(`a: &a\n${keys}b:\n${"- <<: *a\n".repeat(3000)}${tail}`),
      ),
    ).toEqual(["alias-limit"]);
  });
});

test("a file over 200 MB is refused", async () => {
  const input = join(tempFolder({ "api.json": "" }), "api.json");
  truncateSync(input, 201 * 1024 * 1024);
  const loader = createLoader({ input });
  expect(await loader.load(loader.entry)).toMatchObject({
    code: "document-too-large",
    message: expect.stringContaining("200 MB"),
  });
});

test("broken YAML that the heap could not hold is reported at its line", async () => {
  const cwd = tempFolder({
    "api.yaml": `a:\n${"- [b, c]\n".repeat(100_000)}d: e: f\n`,
  });
  const { status, stderr } = await runCommand(["api.yaml", "-o", "out"], {
    cwd,
    env: { NODE_OPTIONS: "--max-old-space-size=128" },
  });
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining("api.yaml:100002:"),
  ]);
});

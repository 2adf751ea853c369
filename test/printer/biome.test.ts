// Biome itself runs in test/project/tools.
import { expect, test } from "vitest";
import { generate, library, openApi } from "../support/index.mjs";

const specOf = (schema) => ({ "openapi.json": openApi({ Pet: schema }) });
const plain = specOf({ type: "string", description: "Say ${name},  then: go" });
const promiseLike = specOf({ type: "object", properties: { then: {} } });
const suppressed = (text) =>
  Array.from(
    text.matchAll(/^\/\/ biome-ignore-all (.*):/gm),
    ([, check]) => check,
  );

test.each([
  { "biome.json": {} },
  { "api/biome.jsonc": "// Ours\n{}" },
  { "package.json": { devDependencies: { "@biomejs/biome": "^2.1.0" } } },
])(
  "with %j, Biome is told to leave each file's layout alone",
  async (project) => {
    const { files } = await generate({ ...plain, ...project });
    for (const text of Object.values(files)) {
      expect(suppressed(text)).toEqual([
        "format",
        "assist/source/organizeImports",
        "lint/complexity/useLiteralKeys",
      ]);
      expect(library().isGenerated(text)).toBe(true);
    }
  },
);

test("a lint rule is suppressed only where the document's code could break it", async () => {
  expect(suppressed((await generate(plain)).files["schemas.ts"])).toEqual([]);
  const { files } = await generate(promiseLike);
  expect(suppressed(files["schemas.ts"])).toEqual([
    "lint/suspicious/noThenProperty",
  ]);
  expect(suppressed(files["index.ts"])).toEqual([]);
});

test("Biome 1, which refuses these comments, gets none", async () => {
  const { files } = await generate({
    ...promiseLike,
    "package.json": { devDependencies: { "@biomejs/biome": "1.9.4" } },
  });
  expect(suppressed(Object.values(files).join(""))).toEqual([]);
});

test.each([
  ["^[e\u0301]$", true],
  ["^[👍🏽]$", true],
  ["^[a\\u200D]$", true],
  ["^[αι中]$", false],
])("the pattern %j may hold a misleading class: %j", async (pattern, may) => {
  const { files } = await generate(specOf({ type: "string", pattern }));
  expect(suppressed(files["schemas.ts"])).toEqual(
    may ? ["lint/suspicious/noMisleadingCharacterClass"] : [],
  );
});

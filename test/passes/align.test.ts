import { expect, test } from "vitest";
import { generate, openApi, typeCheck, writeFiles } from "../support/index.mjs";
import { build, integer, object, ref, string } from "../support/schemas.js";

const int64 = { type: "integer", format: "int64" };
const dateTime = { type: "string", format: "date-time" };
const instant = "2030-01-01T00:00:00Z";

/** A record and an untagged union, which stay apart. */
const meeting = (one, other) => ({
  allOf: [one, { anyOf: [other, object({ spare: string })] }],
});
const atId = (one, other) =>
  meeting(object({ id: one }), object({ id: other }));
const counts = { type: "object", patternProperties: { "^n": integer } };

/** A schema, an input, and what it decodes to. */
const cases = {
  Listed: [atId(int64, { enum: [1, 2] }), { id: 1 }, { id: 1 }],
  ListedFirst: [atId({ enum: [1, 2] }, int64), { id: 1 }, { id: 1 }],
  Constant: [atId(int64, { const: 1 }), { id: 1 }, { id: 1 }],
  Unlisted: [
    atId(int64, { const: 1 }),
    { id: 3, spare: "" },
    { id: 3n, spare: "" },
  ],
  Whole: [
    atId(object({ n: int64 }), { const: { n: 1 } }),
    { id: { n: 1 } },
    { id: { n: 1 } },
  ],
  Typeless: [atId(int64, { maxLength: 1 }), { id: 1 }, { id: 1n }],
  TypelessDate: [
    atId(dateTime, { minimum: 1 }),
    { id: instant },
    { id: new Date(instant) },
  ],
  InMap: [
    meeting(object({ id: int64 }), {
      type: "object",
      additionalProperties: integer,
    }),
    { id: 1 },
    { id: 1n },
  ],
  InPattern: [meeting(object({ n: int64 }), counts), { n: 1 }, { n: 1n }],
  InTuple: [
    atId(
      { type: "array", prefixItems: [int64] },
      { type: "array", items: integer },
    ),
    { id: [1] },
    { id: [1n] },
  ],
  Patterned: [
    meeting(object({ id: string }), counts),
    { id: "a", n: 1 },
    { id: "a", n: 1 },
  ],
  PatternedName: [
    atId(ref("Counts"), object({ a: string })),
    { id: { a: "a", n: 1 } },
    { id: { a: "a", n: 1 } },
  ],
  EitherPattern: [
    {
      anyOf: [counts, { type: "object", patternProperties: { "^s": string } }],
    },
    { n: 1, s: "a" },
    { n: 1, s: "a" },
  ],
};

function sourceOf(value) {
  if (value instanceof Date) return "new Date()";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object") return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(sourceOf)}]`;
  return `{ ${Object.entries(value).map(([key, part]) => `${key}: ${sourceOf(part)}`)} }`;
}

test("where outputs are merged at run time, the value has the printed type", async () => {
  const schemas = { Counts: counts };
  for (const [name, [schema]] of Object.entries(cases)) schemas[name] = schema;
  const outputs = [];
  for (const more of [
    {},
    { fast: true },
    { lenient: true },
    { openEnums: true },
  ]) {
    const options = { bigint: true, dates: true, strip: true, ...more };
    const generated = await generate({ "a.json": openApi(schemas) }, options);
    const api = await generated.load();
    const claims = Object.entries(cases).map(([name, [, input, expected]]) => {
      const value =
        api[`${name[0].toLowerCase()}${name.slice(1)}Decoder`].parse(input);
      expect(value, name).toEqual(expected);
      return `export const of${name}: api.${name} = ${sourceOf(value)};`;
    });
    writeFiles(generated.output, {
      "claims.ts": `import type * as api from "./index.js";\n${claims.join("\n")}\n`,
    });
    outputs.push(generated.output);
  }
  expect(await typeCheck(outputs)).toEqual([]);
});

test("an int64 keeps its rules beside an enum", async () => {
  const api = await build(
    { A: atId({ ...int64, minimum: 2 }, { enum: [1, 2] }) },
    { bigint: true, openEnums: true },
  );
  expect([1, 2, 3].map((id) => api.aDecoder.decode({ id }).ok)).toEqual([
    false,
    true,
    true,
  ]);
});

test("a stripped map keeps the type of its values where no other key can join it", async () => {
  const api = await build(
    {
      Counts: counts,
      Beside: atId(ref("Counts"), object({ a: string })),
      Alone: meeting(object({ id: ref("Counts") }), object({ a: string })),
    },
    { strip: true },
  );
  api.proves("Counts[string]", "number");
  api.proves('Alone["id"]', "api.Counts");
  expect(api.besideDecoder.parse({ id: { a: "a", b: 1, n: 1 } })).toEqual({
    id: { a: "a", n: 1 },
  });
});

test("a default that another member rejects is reported, and not filled in", async () => {
  const next = {
    allOf: [
      ref("A"),
      object({ "id?": { default: null }, "size?": { default: 1 } }),
    ],
  };
  const api = await build(
    { A: object({ "id?": integer, "size?": integer, "next?": next }) },
    { defaults: true },
  );
  expect(api.aDecoder.parse({ next: {} })).toEqual({ next: { size: 1 } });
  expect(api.codes).toEqual(["invalid-default"]);
});

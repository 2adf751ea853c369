import { expect, test } from "vitest";
import {
  build,
  buildFiles,
  errorPaths,
  expectVerdicts,
  integer,
  object,
  ref,
  string,
} from "../support/schemas.js";

test("allOf keeps the rules of every member for a shared property", async () => {
  const api = await build({
    Size: {
      allOf: [
        object({ "n?": { type: "number", minimum: 1, multipleOf: 2 } }),
        object({ n: { type: "integer", maximum: 12, multipleOf: 3 } }),
      ],
    },
  });
  api.proves("Size", "{ n: number }");
  expectVerdicts(api.sizeDecoder, {
    valid: [{ n: 6 }, { n: 12 }],
    invalid: [{}, { n: 0 }, { n: 4 }, { n: 9 }, { n: 18 }],
  });
});

test("allOf that adds nothing keeps the name of its reference", async () => {
  const api = await build({
    Id: object({ id: integer }),
    Row: object({
      a: { allOf: [ref("Id"), { description: "An id." }], type: "object" },
    }),
  });
  expect(api.text).toContain("/** An id. */\n  a: Id;");
});

test("intersections of recursive schemas end", async () => {
  const api = await build({
    A: object({ "next?": ref("A"), "a?": integer }),
    B: object({ "next?": ref("B"), "b?": integer }),
    Both: { allOf: [ref("A"), ref("B")] },
    Tree: object({
      "name?": string,
      "child?": { allOf: [ref("Tree"), { required: ["name"] }] },
    }),
  });
  const nest = (depth, leaf) =>
    depth === 0 ? leaf : { next: nest(depth - 1, leaf) };
  expectVerdicts(api.bothDecoder, {
    valid: [nest(12, { a: 1, b: 2 })],
    invalid: [nest(12, { a: "" }), nest(12, { b: "" })],
  });
  expect(
    errorPaths(api.treeDecoder, { child: { name: "", child: {} } }),
  ).toEqual([["child", "child", "name"]]);
});

test("a closed member that shuts out a required key gets a warning", async () => {
  const api = await build({
    Kite: {
      allOf: [
        object({ span: integer }, { additionalProperties: false }),
        object({ tail: string }),
      ],
    },
  });
  expect(api.diagnostics).toMatchObject([
    {
      code: "unsatisfiable",
      pointer: "/components/schemas/Kite",
      message: expect.stringContaining('"tail"'),
    },
  ]);
  expectVerdicts(api.kiteDecoder, {
    invalid: [{ span: 1 }, { span: 1, tail: "" }],
  });
});

test("nullable admits null wherever it stands, and allOf takes it away unless all agree", async () => {
  const api = await build({
    Id: object({ id: integer }),
    MaybeId: { ...object({ id: integer }), nullable: true },
    Row: object({
      "member?": { allOf: [ref("Id"), { nullable: true }] },
      "members?": {
        oneOf: [
          { ...string, nullable: true },
          { ...integer, nullable: true },
        ],
      },
      "choice?": { enum: ["a"], nullable: true },
      "both?": {
        allOf: [
          ref("MaybeId"),
          { type: ["object", "null"], properties: { x: string } },
        ],
      },
      "one?": { allOf: [ref("MaybeId"), object({ x: string })] },
    }),
  });
  expectVerdicts(api.rowDecoder, {
    valid: [{ member: null, members: null, choice: null, both: null }],
    invalid: [{ one: null }, { member: {} }],
  });
});

test("a schema that applies itself to the same value is cut short with a warning", async () => {
  const api = await build({
    A: { anyOf: [ref("B"), string] },
    B: { anyOf: [ref("A"), integer] },
  });
  expect(api.codes).toEqual(["circular-reference"]);
  for (const decoder of [api.aDecoder, api.bDecoder])
    expectVerdicts(decoder, { valid: ["", 1], invalid: [null] });
});

test("keywords without a type leave other kinds alone, unless types are inferred", async () => {
  const schemas = { Row: { properties: { a: integer } } };
  const [exact, inferred] = [
    await build(schemas),
    await build(schemas, { inferTypes: true }),
  ];
  expectVerdicts(exact.rowDecoder, {
    valid: ["text", null],
    invalid: [{ a: "" }],
  });
  expectVerdicts(inferred.rowDecoder, { valid: [{ a: 1 }], invalid: ["text"] });
  inferred.proves("Row", "{ a?: number }");
});

test("types say what tuples, key lists and negated kinds allow", async () => {
  const api = await build({
    Pair: {
      type: "array",
      prefixItems: [string, integer, string],
      minItems: 1,
      maxItems: 2,
    },
    Tides: {
      type: "object",
      propertyNames: { enum: ["high", "low"] },
      additionalProperties: integer,
    },
    Scalar: { not: { type: ["object", "array"] } },
    Model: { anyOf: [string, { enum: ["small", "large"] }] },
    Level: { oneOf: [{ const: 1 }, { const: 2 }, { type: "null" }] },
  });
  api.proves("Pair", "[string, number?]");
  api.proves("Tides", "{ high?: number; low?: number }");
  api.proves("Scalar", "string | number | boolean | null");
  api.proves("Level", "1 | 2 | null");
  expect(api.text).toContain(`"small" | "large" | (string & {})`);
  expectVerdicts(api.modelDecoder, { valid: ["other"], invalid: [1] });
});

test("common schemas print none of the rare combinators", async () => {
  const api = await build({
    Kite: {
      allOf: [object({ span: integer }), object({ "tail?": string })],
      unevaluatedProperties: false,
    },
  });
  expect(api.text).toContain("d.closedRecord(");
  expect(api.files["schemas.ts"]).not.toContain("d.unevaluated");
});

test("a wide diamond of references is merged", async () => {
  const diamond = Array.from({ length: 40 }, (_, n) =>
    ["A", "B"].map((side) => [
      `${side}${n}`,
      { allOf: [ref(`A${n + 1}`), ref(`B${n + 1}`)] },
    ]),
  );
  const api = await build(
    Object.fromEntries([
      ...diamond.flat(),
      ["A40", object({ a: string })],
      ["B40", object({ b: string })],
    ]),
  );
  expectVerdicts(api.a0Decoder, {
    valid: [{ a: "", b: "" }],
    invalid: [{ a: "" }],
  });
});

test("a dynamic reference gives each use of a generic schema its own type", async () => {
  const listOf = (id, type) => ({
    $id: id,
    $ref: "list",
    $defs: { [`${id}Item`]: { $dynamicAnchor: "item", type } },
  });
  const api = await buildFiles({
    "lists.json": {
      $id: "https://example.com/lists",
      $defs: {
        list: {
          $id: "list",
          type: "array",
          items: { $dynamicRef: "#item" },
          $defs: { anyItem: { $dynamicAnchor: "item" } },
        },
        words: listOf("words", "string"),
        counts: listOf("counts", "integer"),
      },
    },
  });
  api.proves("Words", "string[]");
  api.proves("Counts", "number[]");
  api.proves("List", "unknown[]");
  expectVerdicts(api.wordsDecoder, { valid: [["a"]], invalid: [[1]] });
});

import { expect, test } from "vitest";
import { openApi } from "../../support/index.mjs";
import {
  build,
  buildFiles,
  expectVerdicts,
  object,
  ref,
  refusal,
  string,
} from "../../support/schemas.js";

test("all dangling references are reported in one run, each with its place and the nearest name", async () => {
  const errors = await refusal({
    "api.yaml": `openapi: 3.0
components:
  schemas:
    Owner: { type: string }
    Pet:
      properties:
        owner:
          $ref: "#/components/schemas/Onwer"
        vet:
          $ref: vet.yaml
`,
  });
  expect(errors).toMatchObject([
    {
      code: "dangling-reference",
      line: 8,
      column: 11,
      remedy: 'Did you mean "Owner"?',
    },
    { line: 10, message: expect.stringContaining("vet.yaml") },
  ]);
});

test("references that only lead to each other are an error", async () => {
  const errors = await refusal({
    "api.json": openApi({
      A: ref("B"),
      B: { allOf: [ref("A")] },
      C: ref("C"),
      D: object({ a: ref("A") }),
    }),
  });
  expect(errors.map(({ code }) => code)).toEqual([
    "circular-reference",
    "circular-reference",
  ]);
});

test.each([
  ["a manifest", { name: "app", type: "module", dependencies: { yaml: "^2" } }],
  ["a list", [1, 2]],
  ["an API without its version", { info: {}, paths: {} }],
])("%s is no schema", async (_, document) => {
  expect(
    await refusal({ "input.json": JSON.stringify(document) }),
  ).toMatchObject([{ code: "not-a-schema", line: 1 }]);
});

test("an unknown version of OpenAPI is refused", async () => {
  expect(
    await refusal({ "api.json": openApi({}, { openapi: "4.0.0" }) }),
  ).toMatchObject([{ code: "unsupported-version" }]);
});

test("a flaw in one schema is a warning at its place, and the rest still compiles", async () => {
  const schemas = {
    Row: object({
      a: { type: "strnig" },
      b: { ...string, required: true },
      c: { ...string, maxlength: 3 },
      d: { ...string, pattern: "(?i)x" },
      e: "string",
    }),
  };
  const api = await build(schemas);
  expect(
    api.diagnostics.map(({ code, pointer }) => [
      code,
      pointer.split("properties/")[1],
    ]),
  ).toEqual([
    ["unknown-type", "a/type"],
    ["malformed-keyword", "b/required"],
    ["unknown-keyword", "c/maxlength"],
    ["invalid-pattern", "d/pattern"],
    ["malformed-schema", "e"],
  ]);
  expectVerdicts(api.rowDecoder, {
    valid: [{ a: 1, b: "", c: "long", d: "", e: 1 }],
    invalid: [{}],
  });
  expect(
    await refusal({ "api.json": openApi(schemas) }, { strict: true }),
  ).toHaveLength(5);
});

test("a keyword that the dialect ignores gets a warning", async () => {
  const api = await buildFiles({
    "row.json": {
      $schema: "http://json-schema.org/draft-04/schema#",
      properties: {
        a: { const: 1 },
        b: { $ref: "#/definitions/B", maxLength: 1 },
      },
      definitions: { B: string },
    },
  });
  expect(api.codes).toEqual(["other-dialect", "ignored-keyword"]);
  expectVerdicts(api.rowDecoder, { valid: [{ a: 2, b: "long" }] });
});

test("a $ref in an example, a default or an extension is data", async () => {
  const data = { $ref: "missing.json" };
  const api = await build({
    Row: {
      type: "object",
      example: data,
      default: data,
      "x-more": data,
      enum: [data],
    },
  });
  expect(api.codes).toEqual([]);
  expectVerdicts(api.rowDecoder, { valid: [data], invalid: [{}] });
});

test("files beside a schema are found although its $id is on the web", async () => {
  const api = await buildFiles({
    "row.json": {
      $id: "https://example.com/row.json",
      ...object({ a: { $ref: "a.json" } }),
    },
    "a.json": string,
  });
  expectVerdicts(api.rowDecoder, { valid: [{ a: "" }], invalid: [{ a: 1 }] });
});

test("an enum that contradicts its type is reported, and does not reject everything", async () => {
  const api = await build({
    Code: { type: "string", enum: [1, 2] },
    Tags: { type: "array", items: string, enum: ["a"] },
  });
  expect(api.codes).toEqual(["malformed-keyword", "malformed-keyword"]);
  expectVerdicts(api.codeDecoder, { valid: ["1"], invalid: [1, "3"] });
  expectVerdicts(api.tagsDecoder, { valid: [["a"]], invalid: ["a"] });
});

test("a mapping that bundling left behind is a warning, and a misspelt one an error", async () => {
  const schemas = (cat) => ({
    Pet: {
      oneOf: [ref("Cat")],
      discriminator: { propertyName: "kind", mapping: { cat } },
    },
    Cat: object({ kind: string }),
  });
  const api = await build(schemas("models/Cat.yaml"));
  expect(api.codes).toEqual(["unusable-discriminator"]);
  expectVerdicts(api.petDecoder, {
    valid: [{ kind: "cat" }],
    invalid: [{ kind: "Cat" }],
  });
  expect(await refusal({ "api.json": openApi(schemas("Cta")) })).toMatchObject([
    { code: "dangling-reference", remedy: 'Did you mean "Cat"?' },
  ]);
});

test("an option's unknown value is an error, also for a caller without types", async () => {
  expect(
    await refusal({ "a.json": string }, { dialect: "draft-7" }),
  ).toMatchObject([
    { code: "invalid-option", remedy: 'Did you mean "draft-07"?' },
  ]);
});

test("a pattern of another engine is never read as plain letters", async () => {
  const api = await build({
    Word: { ...string, pattern: "^[\\p{L}\\_]+\\-$" },
    Lax: { ...string, pattern: "^[\\w-.]\\_$" },
    Ruby: { ...string, pattern: "\\A\\d+\\z" },
  });
  expect(api.diagnostics).toMatchObject([
    { code: "invalid-pattern", pointer: "/components/schemas/Ruby/pattern" },
  ]);
  expectVerdicts(api.wordDecoder, { valid: ["é_-"], invalid: ["{}-"] });
  expectVerdicts(api.laxDecoder, { valid: ["._"], invalid: ["!_"] });
  expectVerdicts(api.rubyDecoder, { valid: ["12"] });
});

test("a POSIX class is not misread, and slashes around a pattern are pointed out", async () => {
  const { wordDecoder, codes } = await build({
    Word: { ...string, pattern: "^[[:alpha:]]+$" },
    Enclosed: { ...string, pattern: "/^a+$/i" },
    Path: { ...string, pattern: "/[^/]+/" },
  });
  expectVerdicts(wordDecoder, { valid: ["word"] });
  expect(codes).toEqual(["invalid-pattern", "invalid-pattern"]);
});

test("a oneOf that relies on what is not checked does not reject every value", async () => {
  const either = (keyword, ...values) => ({
    oneOf: values.map((value) => ({ ...string, [keyword]: value })),
  });
  const api = await build(
    {
      Address: either("format", "ipv4", "ipv6"),
      Day: either("format", "date", "date-time"),
      Letter: either("pattern", "(?i)a", "(?i)b"),
      Host: {
        oneOf: either("format", "ipv4", "ipv6").oneOf.map((ip) =>
          object({ ip }),
        ),
      },
    },
    { formats: false },
  );
  expectVerdicts(api.addressDecoder, { valid: ["::1"], invalid: [1] });
  expectVerdicts(api.dayDecoder, { valid: ["2020-01-01"] });
  expectVerdicts(api.letterDecoder, { valid: ["A"] });
  expectVerdicts(api.hostDecoder, { valid: [{ ip: "::1" }], invalid: [{}] });
});

test("a not or an if that tests what is not checked is left out, with a warning", async () => {
  const api = await build({
    Name: { ...string, not: { anyOf: [{ pattern: "(?i)^admin$" }] } },
    Host: {
      ...string,
      if: { format: "ipv4" },
      else: false,
      not: { format: "email" },
    },
  });
  expectVerdicts(api.nameDecoder, { valid: ["bob"], invalid: [1] });
  expectVerdicts(api.hostDecoder, {
    valid: ["host"],
    invalid: ["a@example.com"],
  });
  expect(api.codes.toSorted()).toEqual([
    "ignored-keyword",
    "ignored-keyword",
    "invalid-pattern",
  ]);
});

test.each([
  String.raw`^\pL+$`,
  String.raw`\Qa.b\E`,
  String.raw`\x{41}`,
  "[a-z&&[^b]]",
])(
  "the pattern %s of another engine is not read as letters",
  async (pattern) => {
    const api = await build({ Word: { ...string, pattern } });
    expectVerdicts(api.wordDecoder, { valid: ["a"] });
    expect(api.codes).toEqual(["invalid-pattern"]);
  },
);

test("schemas that are given as a list get a warning", async () => {
  expect((await build([object({ a: string })])).codes).toContain(
    "malformed-schema",
  );
});

test("what YAML makes of unquoted text is understood or pointed out", async () => {
  const api = await buildFiles({
    "openapi.yaml": `openapi: 3.1.0
components:
  schemas:
    Nothing: { type: null }
    Answer: { type: string, enum: [maybe, true] }
    Alias:
      $ref: #/components/schemas/Answer
`,
  });
  expectVerdicts(api.nothingDecoder, { valid: [null], invalid: [1] });
  expect(api.diagnostics.map(({ remedy }) => remedy)).toEqual([
    expect.stringContaining("quotes"),
    expect.stringContaining("quotes"),
  ]);
});

test("a union that lists itself gets a warning, and keeps its other members", async () => {
  const { textDecoder, codes } = await build({
    Text: { anyOf: [string, ref("Text")] },
  });
  expectVerdicts(textDecoder, { valid: ["a"], invalid: [1] });
  expect(codes).toEqual(["circular-reference"]);
});

test.each([
  ["a.json", "b.json"],
  ["b.json", "a.json"],
])(
  "a file wins over another that claims its $id, when %s is read before %s",
  async (...names) => {
    const api = await buildFiles({
      "row.json": object(
        Object.fromEntries(names.map((name) => [name[0], { $ref: name }])),
      ),
      "a.json": { $id: "b.json", type: "number" },
      "b.json": string,
    });
    expectVerdicts(api.rowDecoder, {
      valid: [{ a: 1, b: "" }],
      invalid: [{ a: 1, b: 1 }],
    });
  },
);

// Schemas that the properties once failed on, which a short seeded run may not draw again.
import { expect, test } from "vitest";
import { generate, openApi, typeCheck } from "../support/index.mjs";

const self = { $ref: "#/components/schemas/Subject" };
const tagged = {
  oneOf: [{ $ref: "#/components/schemas/Cat" }],
  discriminator: { propertyName: "kind" },
};
const Cat = { exclusiveMaximum: 1, dependentSchemas: {} };

const found = [
  {
    about: "an unevaluated keyword that refers to the union around it",
    schema: {
      oneOf: [{ properties: { a: { ...self, unevaluatedProperties: false } } }],
    },
    valid: [{ a: { a: {} }, b: 1 }],
    invalid: [{ a: { b: 1 } }],
  },
  {
    about: "a closed record with no fields beside a rule for another type",
    schema: { additionalProperties: false, anyOf: [{ minimum: 1 }] },
    valid: [{}, 1, "a"],
    invalid: [{ a: 1 }, 0],
  },
  {
    about: "a tuple whose optional item is a list of itself",
    schema: { prefixItems: [{ items: self, maximum: 0 }] },
    valid: [[], [[[0]]]],
    invalid: [[[[1]]]],
  },
  {
    about: "an empty object as a constant in an intersection",
    schema: {
      oneOf: [{ properties: { b: { unevaluatedProperties: false } } }],
      type: "object",
      additionalProperties: { anyOf: [{ enum: [1.5, {}, 2, null] }, self] },
    },
    valid: [{ b: {} }, { a: { a: 2 } }],
    invalid: [{ b: { a: 2 } }, { a: 3 }],
  },
  {
    about: "a variant without a type, in an intersection",
    schema: {
      ...tagged,
      anyOf: [
        { type: "object", properties: { b: { minimum: 2 } } },
        { type: "object", additionalProperties: {} },
      ],
    },
    valid: [{ kind: "Cat", b: 1 }],
    invalid: [{ b: 2 }],
  },
  {
    about: "a variant without a type, beside additionalProperties",
    schema: {
      properties: { pet: tagged },
      additionalProperties: { type: "integer" },
    },
    valid: [{ pet: { kind: "Cat" }, a: 1 }],
    invalid: [{ pet: {} }],
  },
];

test.each(found)("$about", async ({ schema, valid, invalid }) => {
  const outputs = [];
  for (const fast of [false, true]) {
    const options = { runtime: "package", fast };
    const api = await generate(
      { "openapi.json": openApi({ Subject: schema, Cat }) },
      options,
    );
    const { subjectDecoder } = await api.load();
    expect([...valid, ...invalid].filter(subjectDecoder.is)).toEqual(valid);
    outputs.push(api.output);
  }
  expect(await typeCheck(outputs)).toEqual([]);
});

test("a recursive intersection whose other keys can have no value passes tsc", async () => {
  const date = { enum: ["a", "b"], format: "date-time" };
  const Subject = {
    additionalProperties: {
      required: ["a", "kind"],
      additionalProperties: { ...self, properties: { b: date } },
      oneOf: [self],
    },
    oneOf: [{ $ref: "#/components/schemas/Base" }],
  };
  const Base = { type: "object", required: ["b", "kind"] };
  const outputs = [];
  for (const nameInline of [false, true]) {
    const options = { runtime: "package", strip: true, nameInline };
    const files = { "openapi.json": openApi({ Subject, Base }) };
    outputs.push((await generate(files, options)).output);
  }
  expect(await typeCheck(outputs)).toEqual([]);
});

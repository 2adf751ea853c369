// Schemas that the properties once failed on, which a short seeded run may not draw again.
import { expect, test } from "vitest";
import { generate, typeCheck } from "../support/index.mjs";

const self = { $ref: "#" };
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
    about: "a tuple whose optional and rest items are lists of itself",
    schema: {
      type: "array",
      prefixItems: [{ type: ["array", "null"], items: self }],
      items: { type: "array", items: self },
    },
    valid: [[], [null, [[]]]],
    invalid: [[null, [1]]],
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
];

test.each(found)("$about", async ({ schema, valid, invalid }) => {
  const outputs = [];
  for (const fast of [false, true]) {
    const options = { name: "Subject", runtime: "package", fast };
    const api = await generate({ "schema.json": schema }, options);
    const { subjectDecoder } = await api.load();
    expect([...valid, ...invalid].filter(subjectDecoder.is)).toEqual(valid);
    outputs.push(api.output);
  }
  expect(await typeCheck(outputs)).toEqual([]);
});

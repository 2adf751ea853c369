import fc from "fast-check";
import { expect, test } from "vitest";
import { generate, openApi } from "../support/index.mjs";
import { definitions } from "./arbitrary-schemas.js";
import { assertProperty } from "./check.js";

// Names that collide are the ones most likely to be settled by order.
const schemaNames = ["a", "AInput", "pet", "Pet", "pet_", "GetPetsResponse"];
const pathNames = ["/pets", "/Pets", "/pets/", "/pets/{id}"];

const schema = fc.oneof(
  fc
    .constantFrom("A", "B", "C")
    .map((name) => ({ $ref: `#/components/schemas/${name}` })),
  fc.constantFrom("a", "b", "c").map((key) => ({
    type: "object",
    properties: { [key]: { type: "string", readOnly: key === "a" } },
  })),
);

const pathItem = fc
  .tuple(fc.constantFrom(undefined, "getPets", "get-pets"), schema, schema)
  .map(([operationId, sent, received]) => {
    const responses = {
      200: {
        description: "",
        content: { "application/json": { schema: received } },
      },
    };
    const requestBody = { content: { "application/json": { schema: sent } } };
    return {
      get: { operationId, responses },
      post: { requestBody, responses },
    };
  });

/** An object's entries, and the same ones in another order. */
const inTwoOrders = (objects) =>
  objects.chain((object) => {
    const entries = Object.entries(object);
    return fc
      .shuffledSubarray(entries, { minLength: entries.length })
      .map((shuffled) => [object, Object.fromEntries(shuffled)]);
  });

const schemas = fc
  .tuple(
    definitions({ openApi: true }),
    fc.dictionary(fc.constantFrom(...schemaNames), schema),
  )
  .map(([first, second]) => ({ ...first, ...second }));
const paths = fc.dictionary(fc.constantFrom(...pathNames), pathItem);

test("reordering schemas or paths changes no byte", () =>
  assertProperty(
    fc.record({
      schemas: inTwoOrders(schemas),
      paths: inTwoOrders(paths),
      fast: fc.boolean(),
      flatten: fc.boolean(),
    }),
    60,
    async ({ schemas, paths, ...options }) => {
      const filesOf = async (order) => {
        const document = openApi(schemas[order], { paths: paths[order] });
        const api = await generate(
          { "openapi.json": document },
          { ...options, runtime: "package" },
        );
        return api.files;
      };
      expect(await filesOf(1)).toEqual(await filesOf(0));
    },
  ));

import { expect, test } from "vitest";
import { openApi } from "../support/index.mjs";
import {
  build,
  buildFiles,
  expectVerdicts,
  integer,
  object,
  ref,
  string,
} from "../support/schemas.js";

const typesOf = ({ text }) =>
  [...text.matchAll(/^export type (\S+)/gm)].map(([, name]) => name);

test("keys become readable names, in alphabetical order", async () => {
  const api = await build({
    "pull-request": string,
    APIKey: string,
    USER_ROLE: { enum: ["a", "b"] },
    404: string,
    größe: string,
    "?": string,
  });
  expect(typesOf(api)).toEqual([
    "APIKey",
    "Größe",
    "PullRequest",
    "Schema",
    "Schema404",
    "UserRole",
  ]);
  expect(api).toMatchObject({
    apiKeyDecoder: {},
    pullRequestDecoder: {},
    userRoleValues: ["a", "b"],
  });
});

test("names that collide get a suffix and a warning, whatever their order", async () => {
  const entries = Object.entries({
    rail_car: string,
    RailCar: integer,
    "rail-car": string,
    railCar: string,
    RailCarSnake: string,
  });
  const [api, reversed] = [
    await build(Object.fromEntries(entries)),
    await build(Object.fromEntries(entries.toReversed())),
  ];
  expect(typesOf(api)).toEqual([
    "RailCar",
    "RailCar2",
    "RailCarCamel",
    "RailCarKebab",
    "RailCarSnake",
  ]);
  expect(api.codes).toEqual(Array(3).fill("name-collision"));
  expectVerdicts(api.railCarDecoder, { valid: [1] });
  expect(reversed.files).toEqual(api.files);
});

test("a global gives way only when the output uses it", async () => {
  const schemas = {
    Date: { type: "string", format: "date-time" },
    Result: string,
    Error: string,
  };
  expect(typesOf(await build(schemas))).toEqual(["Date", "Error", "Result"]);
  expect(typesOf(await build(schemas, { dates: true }))).toEqual([
    "DateSchema",
    "Error",
    "Result",
  ]);
});

test("a schema in another file is named for its key or its file", async () => {
  const api = await buildFiles({
    "openapi.json": openApi({
      Pet: { $ref: "models/pet.json" },
      Grade: integer,
      Row: object({
        a: { $ref: "models/droplet.schema.json" },
        b: { $ref: "orchard.json#/Grade" },
        c: { $ref: "models/pet.json#/properties/name" },
      }),
    }),
    "models/pet.json": object({ name: string }),
    "models/droplet.schema.json": string,
    "orchard.json": { Grade: string, Unused: string },
  });
  expect(typesOf(api)).toEqual([
    "Droplet",
    "Grade",
    "GradeOrchard",
    "Pet",
    "PetName",
    "Row",
  ]);
});

test("a JSON Schema's root takes the name option, else its title, else its file's name", async () => {
  expect(
    typesOf(
      await buildFiles(
        { "a.json": { title: "Big thing", ...string } },
        { name: "Given" },
      ),
    ),
  ).toEqual(["Given"]);
  expect(
    typesOf(await buildFiles({ "a.json": { title: "Big thing", ...string } })),
  ).toEqual(["BigThing"]);
  expect(
    typesOf(
      await buildFiles({
        "user.json": {
          $ref: "#/definitions/User",
          definitions: { User: string, Other: string },
        },
      }),
    ),
  ).toEqual(["Other", "User"]);
});

test("a filter keeps what its picks reach, and renames nothing", async () => {
  const get = (operationId, tag, name) => ({
    get: {
      operationId,
      tags: [tag],
      responses: {
        200: {
          description: "",
          content: { "application/json": { schema: ref(name) } },
        },
      },
    },
  });
  const schemas = {
    Pet: object({ owner: ref("user") }),
    user: string,
    User: integer,
    Order: string,
    Broken: ref("Missing"),
  };
  const paths = {
    "/pets": get("listPets", "pets", "Pet"),
    "/orders": get("listOrders", "shop", "Order"),
  };

  const pets = await build(schemas, { only: ["tag:pets"] }, { paths });
  expect(typesOf(pets)).toEqual(["Pet", "UserLower"]);
  expect(
    Object.keys(pets).filter((name) => name.endsWith("Operation")),
  ).toEqual(["listPetsOperation"]);
  expect(
    typesOf(
      await build(
        schemas,
        { exclude: ["Broken", "*Orders", "Order", "user"] },
        { paths },
      ),
    ),
  ).toEqual(["Pet", "User", "UserLower"]);
  await expect(build(schemas, { only: ["Ordre"] }, { paths })).rejects.toThrow(
    /unmatched-pattern at \/only\/0/,
  );
});

test("schemas named like the globals of the output do not disturb any module", async () => {
  const odd = { ...string, pattern: "\\8[\\w-.]" };
  const globals = [
    "RegExp",
    "Object",
    "Array",
    "Number",
    "Promise",
    "Response",
    "Decoder",
    "Uint8Array",
  ];
  const Row = object(
    Object.fromEntries([
      ...globals.map((name) => [name, ref(name)]),
      ["odd", odd],
    ]),
  );
  const parameters = Object.entries(Row.properties).map(([name, schema]) => ({
    name,
    in: "query",
    schema,
  }));
  const api = await build(
    { Row, ...Object.fromEntries(globals.map((name) => [name, string])) },
    {
      fast: true,
      env: true,
      views: { Picked: { from: "Row", fields: { a: "RegExp", b: "odd" } } },
    },
    { paths: { "/": { get: { parameters, responses: {} } } } },
  );
  expect(api.pickedDecoder.parse({ RegExp: "", odd: "8." })).toEqual({
    a: "",
    b: "8.",
  });
});

test("a document without schemas still gives an index that compiles", async () => {
  expect((await build({})).formatErrors).toBeTypeOf("function");
});

test("an excluded schema that is still needed stays, with a warning", async () => {
  const api = await build(
    { Pet: object({ owner: ref("Owner") }), Owner: string },
    { exclude: ["Owner"], importExtension: "ts" },
  );
  expect(api.diagnostics).toMatchObject([
    { code: "excluded-but-needed", pointer: "/exclude/0" },
  ]);
  expect(api.files["index.ts"]).toContain('"./schemas.ts"');
  await expect(build({ Pet: string }, { only: "Pet" })).rejects.toThrow(
    /invalid-option at \/only/,
  );
});

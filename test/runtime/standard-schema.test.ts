import { beforeAll, expect, test } from "vitest";
import { generate, openApi } from "../support/index.mjs";

const moment = { type: "string", format: "date-time" };
const record = (properties, rest = {}) => ({
  type: "object",
  properties,
  ...rest,
});
const schemas = {
  Visit: record(
    {
      name: { type: "string", minLength: 1 },
      at: { ...moment, pattern: "^[0-9T:-]+Z$" },
      earlier: { type: "array", items: moment, uniqueItems: true },
      vet: record({ since: moment, login: { type: "string" } }),
      extra: {},
    },
    { required: ["name", "at"] },
  ),
  When: { oneOf: [moment, record({ days: { type: "integer" } })] },
  Booking: record(
    { at: moment, name: { type: "string" } },
    {
      if: { required: ["name"] },
      then: { properties: { at: { type: "string" } } },
    },
  ),
};
const views = {
  Row: { from: "Visit", fields: { name: "name", since: "vet.since" } },
};

let api;
beforeAll(async () => {
  const options = { dates: true, fast: true, views };
  api = await (await generate({ "a.json": openApi(schemas) }, options)).load();
});

const at = new Date("2024-02-29T12:00:00Z");
const validate = (name, value) =>
  api.standardSchema(api[`${name}Decoder`])["~standard"].validate(value);

test.each([
  ["visit", { name: "Tom", at }],
  ["visit", { name: "Tom", at, earlier: [at, new Date(0)], vet: undefined }],
  ["visit", { name: "Tom", at, extra: at }],
  ["when", at],
  ["when", { days: 1 }],
  ["booking", { name: "Tom", at }],
  ["row", { name: "Tom", since: at }],
  ["row", { name: "Tom", since: null }],
])("a value of the type of %s is given back: %j", (name, value) => {
  expect(validate(name, value)).toEqual({ value });
});

test.each([
  ["visit", { name: "", at }, ["name"]],
  ["visit", { name: at, at }, ["name"]],
  ["visit", { name: "Tom", at: new Date(Number.NaN) }, ["at"]],
  ["visit", { name: "Tom", at, earlier: [at, new Date(at)] }, ["earlier"]],
  ["visit", 42, []],
  ["row", { name: "Tom", since: 1 }, ["since"]],
  ["row", { since: null }, ["name"]],
])("the rules of %s still hold: %j", (name, value, path) => {
  expect(validate(name, value).issues).toMatchObject([{ path }]);
});

test("a date that has travelled as JSON is read again", () => {
  const sent = JSON.parse(JSON.stringify({ name: "Tom", since: at }));
  expect(validate("row", sent)).toEqual({ value: { name: "Tom", since: at } });
});

test("the decoder itself still wants JSON", () => {
  expect(validate("visit", { name: "Tom", at }).issues).toBeUndefined();
  expect(api.visitDecoder.decode({ name: "Tom", at }).ok).toBe(false);
});

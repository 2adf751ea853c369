import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import * as d from "../../src/runtime/index.js";
import { generate, openApi, typeCheck, writeFiles } from "../support/index.mjs";

const object = (properties, required = [], rest = {}) => ({
  type: "object",
  properties,
  required,
  ...rest,
});
const string = { type: "string" };
const integer = { type: "integer" };
const ref = (name) => ({ $ref: `#/$defs/${name}` });

const $defs = {
  Config: object(
    {
      HOST: string,
      PORT: { type: "integer", minimum: 1, maximum: 65535, default: 3000 },
      RATIO: { type: "number" },
      DEBUG: { type: "boolean", default: false },
      LEVEL: { enum: ["debug", "info"] },
      WORKERS: { enum: [1, 2] },
      PORTS: { type: "array", items: integer, default: [] },
      PATHS: { type: "array", items: string, "x-separator": ":" },
      TIMEOUT: {
        anyOf: [
          { type: "integer", maximum: 9 },
          { type: "string", pattern: "^\\d\\d$" },
        ],
      },
      SINCE: { type: "string", format: "date-time" },
      DB: object({ port: integer, mode: { enum: ["rw"] } }, ["port"], {
        additionalProperties: false,
      }),
      LIMITS: {
        type: "object",
        additionalProperties: integer,
        propertyNames: { enum: ["cpu"] },
      },
      STORE: {
        oneOf: [
          object({ kind: { const: "a" } }, ["kind"]),
          object({ kind: { const: "b" } }, ["kind"]),
        ],
      },
    },
    ["HOST"],
    { additionalProperties: false },
  ),
  Local: object(
    {
      STORAGE: { const: "local", default: "local" },
      SIZE: { ...integer, default: 1 },
    },
    ["STORAGE"],
    { additionalProperties: false },
  ),
  S3: object(
    {
      STORAGE: { const: "s3" },
      BUCKET: string,
      SIZE: { ...string, default: "large" },
    },
    ["STORAGE", "BUCKET"],
  ),
  Storage: { oneOf: [ref("Local"), ref("S3")] },
  Service: {
    allOf: [ref("Login"), object({ PORT: { ...integer, default: 80 } })],
  },
  Login: {
    oneOf: [
      object({ TOKEN: string }, ["TOKEN"]),
      object({ USER: string, PIN: integer }, ["USER", "PIN"]),
    ],
  },
  Tls: object({ TLS: { type: "boolean" } }, [], {
    if: { properties: { TLS: { const: true } }, required: ["TLS"] },
    then: { properties: { TLS_PORT: integer }, required: ["TLS_PORT"] },
    dependentRequired: { CERT: ["CERT_KEY"] },
  }),
  Flags: {
    type: "object",
    patternProperties: { "^FEATURE_": { type: "boolean" } },
  },
  Untyped: { properties: { N: { ...integer, default: 1 } } },
  Odd: object(
    JSON.parse(
      '{ "__proto__": { "type": "integer" }, "constructor": { "type": "integer", "default": 2 } }',
    ),
  ),
  Name: string,
  Names: { type: "array", items: string },
};

describe.each([
  {},
  { fast: true, defaults: true, strip: true, dates: true, formats: true },
])("generated with %j", (options) => {
  let output, api;
  beforeAll(async () => {
    const generated = await generate(
      { "env.json": { $defs } },
      { env: true, ...options },
    );
    [output, api] = [generated.output, await generated.load()];
  });
  const paths = (decoder, variables) =>
    decoder.decode(variables).errors?.map(({ path }) => path.join("."));

  test("text becomes the schema's types, defaults are filled, and other variables are left out", () => {
    const variables = Object.freeze({
      HOST: "007",
      PORT: "",
      RATIO: "1.5",
      DEBUG: "ON",
      WORKERS: "2",
      PORTS: "1, 2",
      PATHS: "/a:/b,c",
      TIMEOUT: "12",
      DB: '{"port":5}',
      HOME: "/home",
    });
    expect(api.configEnvDecoder.parse(variables)).toEqual({
      HOST: "007",
      PORT: 3000,
      RATIO: 1.5,
      DEBUG: true,
      WORKERS: 2,
      PORTS: [1, 2],
      PATHS: ["/a", "/b,c"],
      TIMEOUT: "12",
      DB: { port: 5 },
    });
  });

  test("it takes process.env, and the booleans of import.meta.env", () => {
    expect(api.untypedEnvDecoder.parse(process.env)).toEqual({ N: 1 });
    expect(
      api.configEnvDecoder.parse({ HOST: "h", DEBUG: true, PORT: undefined }),
    ).toMatchObject({ DEBUG: true, PORT: 3000 });
    expect(api.configEnvDecoder.decode(null).errors).toEqual([
      { path: [], expected: "object", found: "null" },
    ]);
  });

  test("results do not share a default", () => {
    api.configEnvDecoder.parse({ HOST: "h" }).PORTS.push(1);
    expect(api.configEnvDecoder.parse({ HOST: "h" }).PORTS).toEqual([]);
  });

  test("the other options apply", () => {
    const { SINCE } = api.configEnvDecoder.parse({
      HOST: "h",
      SINCE: "2020-01-02T00:00:00Z",
    });
    expect(SINCE).toEqual(
      options.dates ? new Date("2020-01-02") : "2020-01-02T00:00:00Z",
    );
  });

  test("all problems are reported at once, one for each variable", () => {
    const variables = {
      HOST: "",
      PORT: "70000",
      RATIO: "1,5",
      DEBUG: "maybe",
      PORTS: "1,0x10",
      DB: '{"port":"5"}',
    };
    expect(paths(api.configEnvDecoder, variables)).toEqual([
      "HOST",
      "PORT",
      "RATIO",
      "DEBUG",
      "PORTS.1",
      "DB.port",
    ]);
  });

  test.each([
    { PORT: "hunter2" },
    { PORT: "987654" },
    { LEVEL: "hunter2" },
    { WORKERS: "987654" },
    { DB: "{hunter2" },
    { DB: '{"port":1,"mode":"hunter2"}' },
    { DB: '{"port":1,"hunter2":1}' },
    { LIMITS: '{"hunter2":"x"}' },
    { STORE: '{"kind":"hunter2"}' },
  ])("no error holds the value of %j", (variable) => {
    const { errors } = api.configEnvDecoder.decode({ HOST: "h", ...variable });
    expect(errors[0].path[0]).toBe(Object.keys(variable)[0]);
    expect(JSON.stringify(errors)).not.toMatch(/hunter2|987654/);
  });

  test("a tag picks the variables, their types and their defaults", () => {
    const { storageEnvDecoder: storage } = api;
    expect(storage.parse({ BUCKET: "ignored", SIZE: "2" })).toEqual({
      STORAGE: "local",
      SIZE: 2,
    });
    expect(storage.parse({ STORAGE: "s3", BUCKET: "b" })).toEqual({
      STORAGE: "s3",
      BUCKET: "b",
      SIZE: "large",
    });
    expect(paths(storage, { STORAGE: "s3" })).toEqual(["BUCKET"]);
    expect(storage.decode({ STORAGE: "hunter2" }).errors).toEqual([
      { path: ["STORAGE"], expected: '"local" or "s3"', found: "string" },
    ]);
  });

  test("an untagged union wants one alternative, and reports the closest", () => {
    const { serviceEnvDecoder: service } = api;
    expect(service.parse({ USER: "u", PIN: "1" })).toEqual({
      USER: "u",
      PIN: 1,
      PORT: 80,
    });
    expect(paths(service, { USER: "u", PIN: "x" })).toEqual(["PIN"]);
    expect(paths(service, { USER: "u", PIN: "1", TOKEN: "t" })).toEqual([""]);
  });

  test("rules across variables see typed values", () => {
    expect(
      paths(api.tlsEnvDecoder, { TLS: "yes", CERT: "c" }).toSorted(),
    ).toEqual(["CERT_KEY", "TLS_PORT"]);
    expect(api.tlsEnvDecoder.parse({ TLS: "yes", TLS_PORT: "443" })).toEqual({
      TLS: true,
      TLS_PORT: 443,
    });
  });

  test("a pattern names variables too", () => {
    expect(
      api.flagsEnvDecoder.parse({ FEATURE_A: "1", FEATURE_B: "", HOME: "/" }),
    ).toEqual({ FEATURE_A: true });
  });

  test("the names of Object's own members are ordinary variables", () => {
    expect(
      Object.entries(api.oddEnvDecoder.parse(JSON.parse('{"__proto__":"1"}'))),
    ).toEqual([
      ["__proto__", 1],
      ["constructor", 2],
    ]);
  });

  test("only records get one", () => {
    expect(
      Object.keys(api)
        .filter((name) => name.startsWith("name"))
        .toSorted(),
    ).toEqual(["nameDecoder", "namesDecoder"]);
  });

  test.each(["7", "5.9"])(
    "a variable with a default is required in the type, on TypeScript %s",
    async (typescript) => {
      writeFiles(output, {
        "use.ts": `import * as api from "./index.js";
        const config = api.configEnvDecoder.parse({});
        export const port: number = config.PORT;
        export const n: number = api.untypedEnvDecoder.parse({}).N;
        const storage = api.storageEnvDecoder.parse({});
        export const size: string = storage.STORAGE === "s3" ? storage.SIZE : storage.SIZE.toFixed();
        // @ts-expect-error It has no default.
        export const ratio: number = config.RATIO;`,
      });
      expect(await typeCheck([output], { typescript })).toEqual([]);
    },
  );
});

test.each([false, true])(
  "in OpenAPI, a writeOnly variable is required, and a discriminator's tag needs no field (strip: %s)",
  async (strip) => {
    const variants = ["A", "B"].map((name) => ({
      $ref: `#/components/schemas/${name}`,
    }));
    const schemas = {
      Config: object({ KEY: { ...string, writeOnly: true } }, ["KEY"]),
      A: object({ N: integer }),
      B: object({ N: string }),
      Either: { oneOf: variants, discriminator: { propertyName: "KIND" } },
    };
    const { load, output } = await generate(
      { "api.json": openApi(schemas) },
      { env: true, strip },
    );
    const { configEnvDecoder, eitherEnvDecoder } = await load();
    expect(configEnvDecoder.decode({}).errors).toMatchObject([
      { path: ["KEY"], found: "missing" },
    ]);
    expect(eitherEnvDecoder.parse({ KIND: "A", N: "1" })).toEqual({
      KIND: "A",
      N: 1,
    });
    expect(await typeCheck([output])).toEqual([]);
  },
);

test("without --env, the output has no part of this", async () => {
  const { files } = await generate({ "env.json": { $defs } });
  expect(Object.keys(files)).not.toContain(join("runtime", "environment.ts"));
  expect(files["schemas.ts"]).not.toContain("EnvDecoder");
});

test("by hand, each variable has a decoder from text", () => {
  const decoder = d.environment(
    {
      LEVEL: d.enumOf(["debug", "info"]),
      PORT: d.whenUnset(d.intText, 3000),
      DEBUG: d.optional(d.booleanText),
      DB: d.optional(d.fromText(d.jsonText, d.closedRecord({ port: d.int }))),
    },
    { keys: ["port"] },
  );
  expect(decoder.parse({ LEVEL: "info", DEBUG: "", HOME: "/" })).toEqual({
    LEVEL: "info",
    PORT: 3000,
  });
  expect(
    decoder.decode({ LEVEL: "hunter2", DB: '{"port":"","hunter2":1}' }),
  ).toMatchObject({
    errors: [
      { path: ["LEVEL"], found: "string" },
      { path: ["DB", "port"] },
      { path: ["DB", "*"] },
    ],
  });
});

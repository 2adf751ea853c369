import fc from "fast-check";
import { expect, test } from "vitest";
import { binary, listOf, record, string } from "../support/operations.js";
import { compileClient, ok, sent } from "./calling.js";

const seed = Number(process.env.SEED ?? 12);

const largest = 2n ** 63n - 1n;

const textOf = (characters) =>
  fc.string({
    unit: fc.constantFrom(...characters),
    minLength: 1,
    maxLength: 6,
  });

/** Each place has texts that its style cannot carry, which the client refuses; those have tests of their own. */
const texts = {
  any: textOf("ab1 ,;=&?#/\\%+.|[]\"'é猫😀\n"),
  path: textOf("ab1 ,;=&?#/\\%+.|[]\"'é猫😀\n").filter((text) =>
    /[^.]/.test(text),
  ),
  withoutSpaceOrPipe: textOf("ab1,;=&?#/%+.[]é猫"),
  header: textOf("ab1;&?#/%+.|é"),
};

/** A kind is a schema with the values that fit it. */
const scalarKinds = (text) =>
  fc.constantFrom(
    { schema: string, values: text },
    { schema: { type: "integer" }, values: fc.integer() },
    {
      schema: { type: "number" },
      values: fc
        .double({ noNaN: true, noDefaultInfinity: true })
        .map((n) => n + 0),
    },
    { schema: { type: "boolean" }, values: fc.boolean() },
    { schema: { enum: ["up", "down"] }, values: fc.constantFrom("up", "down") },
    {
      schema: { type: "integer", format: "int64" },
      values: fc.bigInt(-largest, largest),
    },
    {
      schema: { ...string, format: "date-time" },
      values: fc.date({
        min: new Date(0),
        max: new Date(4e12),
        noInvalidDate: true,
      }),
    },
  );

const listKind = ({ schema, values }) => ({
  schema: listOf(schema),
  values: fc.array(values, { minLength: 1, maxLength: 3 }),
});

const mapValues = (object, change) =>
  Object.fromEntries(
    Object.entries(object).map(([key, each]) => [key, change(each)]),
  );

const recordKind = (fields) => ({
  schema: record(mapValues(fields, ({ schema }) => schema)),
  values: fc.record(
    mapValues(fields, ({ values }) => values),
    { noNullPrototype: true },
  ),
});

const recordsOf = (name, kinds) =>
  fc.record({ [`${name}x`]: kinds, [`${name}y`]: kinds }).map(recordKind);

function flatKinds(name, text) {
  const scalars = scalarKinds(text);
  return fc.oneof(scalars, scalars.map(listKind), recordsOf(name, scalars));
}

function deepKinds(name, text) {
  const inner = recordsOf("inner", scalarKinds(text));
  return recordsOf(
    name,
    fc.oneof(flatKinds("flat", text), inner.map(listKind)),
  );
}

// prettier-ignore
const styles = {
  path: [["simple", texts.path], ["label", texts.path], ["matrix", texts.path], ["json", texts.any]],
  query: [["form", texts.any], ["spaceDelimited", texts.withoutSpaceOrPipe], ["pipeDelimited", texts.withoutSpaceOrPipe], ["deepObject", texts.any], ["json", texts.any]],
  header: [["simple", texts.header], ["json", texts.any]],
  cookie: [["form", texts.any], ["json", texts.any]],
};

const parameters = (place, name) =>
  fc
    .tuple(fc.constantFrom(...styles[place]), fc.boolean(), fc.boolean())
    .chain(([[style, text], explode, allowReserved]) =>
      (["json", "deepObject"].includes(style) ? deepKinds : flatKinds)(
        name,
        text,
      ).map(({ schema, values }) => ({
        values,
        declared: {
          in: place,
          name,
          required: true,
          ...(style === "json"
            ? { content: { "application/json": { schema } } }
            : { style, explode, schema, allowReserved }),
        },
      })),
    );

const file = { schema: binary, values: fc.uint8Array({ minLength: 1 }) };

const bodies = fc.oneof(
  deepKinds("b", texts.any).map((kind) => ({
    ...kind,
    type: "application/json",
  })),
  fc.tuple(deepKinds("b", texts.any), fc.boolean()).map(([kind, deep]) => ({
    ...kind,
    type: "application/x-www-form-urlencoded",
    encoding: deep ? { bx: { style: "deepObject", explode: true } } : {},
  })),
  fc
    .record({
      field: flatKinds("b", texts.any),
      file: fc.constantFrom(file, listKind(file)),
    })
    .map((fields) => ({ ...recordKind(fields), type: "multipart/form-data" })),
  fc.constant({ schema: string, values: texts.any, type: "text/plain" }),
  fc.constant({ ...file, type: "application/octet-stream" }),
);

const operations = fc.record({
  path: fc.record({ p: parameters("path", "p") }),
  query: fc.record({
    q: parameters("query", "q"),
    r: parameters("query", "r"),
  }),
  headers: fc.record({ h: parameters("header", "h") }),
  cookies: fc.record({
    c: parameters("cookie", "c"),
    d: parameters("cookie", "d"),
  }),
  body: bodies,
});

function describeOperation({ body, ...places }, index) {
  const { type, schema, encoding } = body;
  return {
    operationId: `op${index}`,
    parameters: Object.values(places).flatMap((place) =>
      Object.values(place).map(({ declared }) => declared),
    ),
    requestBody: { required: true, content: { [type]: { schema, encoding } } },
    ...ok,
  };
}

function argumentsOf({ body, ...places }) {
  const plain = { noNullPrototype: true };
  const parts = mapValues(places, (place) =>
    fc.record(
      mapValues(place, ({ values }) => values),
      plain,
    ),
  );
  return fc.record({ ...parts, body: body.values }, plain);
}

test("decodeRequest reads back what the client sent", async () => {
  const sampled = fc.sample(operations, { seed, numRuns: 120 });
  const paths = sampled.map((operation, index) => [
    `/op${index}/{p}/end`,
    { post: describeOperation(operation, index) },
  ]);
  const { api } = await compileClient(Object.fromEntries(paths), {
    options: { dates: true, bigint: true },
  });
  for (const [index, operation] of sampled.entries()) {
    const readsBack = fc.asyncProperty(argumentsOf(operation), async (args) => {
      const request = await sent(api, `op${index}`, args);
      expect(request).toBeInstanceOf(Request);
      const result = await api[`op${index}Operation`].decodeRequest(request);
      expect(result.errors, JSON.stringify(paths[index])).toBeUndefined();
      expect(result).toEqual({
        ok: true,
        value: args,
      });
    });
    await fc.assert(readsBack, { seed, numRuns: 8 });
  }
}, 60_000);

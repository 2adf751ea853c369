import { beforeAll, expect, test } from "vitest";
import { typeCheck, writeFiles } from "../../support/index.mjs";
import {
  collect,
  compileApi,
  integer,
  listOf,
  record,
  ref,
  reply,
  string,
} from "../../support/operations.js";

const json = (contentSchema) => ({
  contentMediaType: "application/json",
  contentSchema,
});
const named = (name, data) => ({
  properties: { event: { const: name }, ...(data && { data }) },
});

const schemas = {
  Reading: record({ n: integer }),
  Event: record({ data: string, event: string, id: string }, ["data"]),
  Start: record({
    event: string,
    data: { ...string, ...json(ref("Reading")) },
  }),
  Stop: record({ event: string, data: string }),
};
const streams = {
  content: {
    itemSchema: record({ data: { ...string, ...json(ref("Reading")) } }),
  },
  anything: {
    itemSchema: record({
      data: { ...string, contentMediaType: "application/json" },
    }),
  },
  variants: {
    itemSchema: {
      ...ref("Event"),
      oneOf: [
        named("note"),
        named("message", json(ref("Reading"))),
        named("quoted", json(string)),
        named("count", integer),
      ],
      unevaluatedProperties: false,
    },
  },
  conditional: {
    // oxlint-disable-next-line unicorn/no-thenable
    itemSchema: {
      ...ref("Event"),
      if: named("reading"),
      then: { properties: { data: json(ref("Reading")) } },
    },
  },
  mapped: {
    itemSchema: {
      oneOf: [ref("Start"), ref("Stop")],
      discriminator: {
        propertyName: "event",
        mapping: { start: ref("Start").$ref, stop: "Stop" },
      },
    },
  },
  closed: {
    itemSchema: {
      ...record({ data: ref("Reading") }),
      additionalProperties: false,
    },
  },
  dataAlone: { schema: { ...string, ...json(ref("Reading")) } },
  contentEnvelope: { schema: ref("Start") },
  envelope: { schema: record({ event: string, data: ref("Reading") }) },
  listed: {
    schema: listOf(
      record({ event: { const: "a" }, id: integer, data: ref("Reading") }),
    ),
  },
};

let generated;
beforeAll(async () => {
  const paths = Object.entries(streams).map(([name, media]) => [
    `/${name}`,
    {
      get: {
        operationId: name,
        responses: { 200: { content: { "text/event-stream": media } } },
      },
    },
  ]);
  generated = await compileApi(Object.fromEntries(paths), {
    schemas,
    options: { runtime: "package" },
  });
});

const at = (...path) => ({ errorAt: ["body", 0, ...path] });

test.each([
  ["content", 'data: {"n":1}', { event: "message", data: { n: 1 } }],
  ["content", 'data: {"n":"1"}', at("data", "n")],
  ["content", "data: {", at("data")],
  ["content", "data: [DONE]", undefined],
  ["anything", "data: [1]", { event: "message", data: [1] }],
  ["variants", 'data: {"n":1}', { event: "message", data: { n: 1 } }],
  ["variants", "data: {}", at("data", "n")],
  [
    "variants",
    'event: note\nid: 1\ndata: "a"',
    { event: "note", id: "1", data: '"a"' },
  ],
  ["variants", 'event: quoted\ndata: "a"', { event: "quoted", data: "a" }],
  ["variants", "event: quoted\ndata: a", at("data")],
  ["variants", "event: count\ndata: 7", { event: "count", data: 7 }],
  ["variants", "event: count\nretry: 1\ndata: 7", at("retry")],
  [
    "conditional",
    'event: reading\ndata: {"n":1}',
    { event: "reading", data: { n: 1 } },
  ],
  ["conditional", "event: reading\ndata: {}", at("data", "n")],
  ["conditional", "event: other\ndata: {}", { event: "other", data: "{}" }],
  ["mapped", 'event: start\ndata: {"n":1}', { event: "start", data: { n: 1 } }],
  ["mapped", 'event: stop\ndata: {"n":1}', { event: "stop", data: '{"n":1}' }],
  ["closed", 'data: {"n":1}', { data: { n: 1 } }],
  ["dataAlone", 'data: {"n":1}', { n: 1 }],
  [
    "contentEnvelope",
    'event: a\ndata: {"n":1}',
    { event: "a", data: { n: 1 } },
  ],
  ["dataAlone", "data: {}", at("n")],
  ["envelope", 'event: a\ndata: {"n":1}', { event: "a", data: { n: 1 } }],
  [
    "envelope",
    'data: {"event":"b","data":{"n":1}}',
    { event: "b", data: { n: 1 } },
  ],
  ["envelope", 'data: {"event":"b","data":{}}', at("data", "n")],
  [
    "listed",
    'event: a\nid: 4\ndata: {"n":1}',
    { event: "a", id: 4, data: { n: 1 } },
  ],
])("%s reads %j", async (name, text, expected) => {
  const { value } = await generated.api[`${name}Operation`].decodeResponse(
    reply(`${text}\n\n`, 200, "text/event-stream"),
  );
  expect(await collect(value.body)).toEqual(expected ? [expected] : []);
});

test("an event's name narrows its parsed data, and the named schema keeps its string", async () => {
  expect(generated.diagnostics).toEqual([]);
  writeFiles(generated.output, {
    "use.ts": `import type { Start, VariantsEvent } from "./index.js";
    export const count = (item: VariantsEvent): number =>
      item.event === "message" ? item.data.n : item.event === "count" ? item.data : 0;
    export const text = (start: Start): string => start.data;`,
  });
  expect(await typeCheck([generated.output])).toEqual([]);
});

test("with bigint, the integers in an event's data are exact", async () => {
  const itemSchema = record({ data: { type: "integer", format: "int64" } });
  const responses = {
    200: { content: { "text/event-stream": { itemSchema } } },
  };
  const { api } = await compileApi(
    { "/": { get: { operationId: "count", responses } } },
    { options: { bigint: true, runtime: "package" } },
  );
  const { value } = await api.countOperation.decodeResponse(
    reply("data: 9007199254740993\n\n", 200, "text/event-stream"),
  );
  expect(await collect(value.body)).toEqual([
    { event: "message", data: 9007199254740993n },
  ]);
});

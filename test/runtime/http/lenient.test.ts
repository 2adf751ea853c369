import { beforeAll, expect, test } from "vitest";
import { typeCheck } from "../../support/index.mjs";
import {
  body,
  collect,
  compileApi,
  integer,
  pathsOf,
  record,
  reply,
  string,
} from "../../support/operations.js";

const tide = body(record({ metres: integer, note: string }, ["metres"]));
const problem = body(record({ title: string }));
const responses = {
  one: { 200: tide },
  several: { 200: tide, 202: {} },
  none: { 404: problem },
  fallback: { 200: tide, default: problem },
  onlyDefault: { default: tide },
  empty: { 204: {} },
  text: { 200: body(string) },
  maybe: {
    200: body({ anyOf: [record({ metres: integer }), { type: "null" }] }),
  },
  events: {
    200: body(tide.content["application/json"].schema, "text/event-stream"),
  },
  headed: {
    200: {
      ...tide,
      headers: {
        left: { required: true, schema: integer },
        at: { schema: { ...string, format: "date-time" } },
        used: { required: true, schema: integer },
      },
    },
  },
};

let api, output;
beforeAll(async () => {
  const paths = Object.entries(responses).map(([operationId, declared]) => [
    `/${operationId}`,
    { get: { operationId, responses: declared } },
  ]);
  ({ api, output } = await compileApi(Object.fromEntries(paths), {
    options: { lenient: true, dates: true },
  }));
});

async function read(name, ...response) {
  const result = await api[`${name}Operation`].decodeResponse(
    reply(...response),
  );
  return result.ok ? [result.value.status, result.value.body] : pathsOf(result);
}
const metres = '{"metres":3}';

test("the output passes tsc", async () => {
  expect(await typeCheck([output])).toEqual([]);
});

test("an undeclared 2xx is the only declared one, and is checked as that", async () => {
  expect(await read("one", metres, 201)).toEqual([200, { metres: 3 }]);
  expect(await read("one", "{}", 201)).toEqual([["body", "metres"]]);
  expect(await read("several", "{}", 201)).toEqual(["2XX", {}]);
  expect(await read("none", "{}", 200)).toEqual(["2XX", {}]);
  expect(
    api.oneOperation.response.parse({ status: 201, body: { metres: 3 } }),
  ).toMatchObject({ status: 200, code: 201 });
});

test("a declared default keeps what it took", async () => {
  expect(await read("onlyDefault", "{}", 200)).toEqual([["body", "metres"]]);
  expect(await read("fallback", metres, 201)).toEqual([200, { metres: 3 }]);
  expect(await read("fallback", '{"title":""}', 201)).toEqual([
    "default",
    { title: "" },
  ]);
  expect(await read("fallback", "{}", 201)).toEqual([["body", "metres"]]);
  expect(
    api.fallbackOperation.response.parse({ status: 201, body: { title: "" } })
      .status,
  ).toBe("default");
});

test("an undeclared body is kept as JSON, text or bytes", async () => {
  const bytes = Uint8Array.of(255, 0);
  expect(await read("one", "null", 500)).toEqual(["default", null]);
  expect(await read("one", "{cut", 500)).toEqual(["default", "{cut"]);
  expect(await read("one", "<p>", 502, "text/html")).toEqual([
    "default",
    "<p>",
  ]);
  expect(await read("one", bytes, 404, "image/png")).toEqual([
    "default",
    bytes,
  ]);
  expect(await read("one", "", 404)).toEqual(["default", undefined]);
  expect(await read("empty", null, 204)).toEqual([204, undefined]);
  expect(await read("empty", metres, 200)).toEqual([204, { metres: 3 }]);
});

test("an empty body is null where its schema admits that, and else an error", async () => {
  expect(await read("maybe", "", 200)).toEqual([200, null]);
  expect(await read("maybe", null, 204)).toEqual([200, null]);
  expect(await read("maybe", "{cut", 200)).toEqual([["body"]]);
  expect(await read("one", "", 200)).toEqual([["body"]]);
});

test("undeclared events are left unread, since they may never end", async () => {
  const [, endless] = await read(
    "empty",
    new ReadableStream(),
    200,
    "text/event-stream",
  );
  expect(endless).toBeInstanceOf(ReadableStream);
});

test("a body under another media type is read as the declared one", async () => {
  expect(await read("one", metres, 200, "text/plain")).toEqual([
    200,
    { metres: 3 },
  ]);
  expect(await read("one", "<p>", 200, "text/html")).toEqual([["body"]]);
  expect(await read("text", "ebb", 200, "text/html")).toEqual([200, "ebb"]);
  const [, items] = await read(
    "events",
    'data: {"metres":3,"note":null}\n\n',
    200,
    "text/plain",
  );
  expect(await collect(items)).toStrictEqual([{ metres: 3 }]);
});

test("a header that is missing or ill-typed is left out", async () => {
  for (const [sent, headers] of [
    [{ left: "many", used: "2" }, { used: 2 }],
    [{}, {}],
    [{ at: "Thu, 01 Jan 1970 00:00:00 GMT" }, { at: new Date(0) }],
    [{ at: "1970-01-01T00:00:00" }, { at: new Date(0) }],
  ]) {
    const { value } = await api.headedOperation.decodeResponse(
      reply(metres, 200, undefined, sent),
    );
    expect({ ...value.headers }).toStrictEqual(headers);
  }
});

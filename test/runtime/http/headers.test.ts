import { beforeAll, describe, expect, test } from "vitest";
import { typeCheck } from "../../support/index.mjs";
import {
  compileApi,
  integer,
  listOf,
  pathsOf,
  record,
  ref,
  string,
} from "../../support/operations.js";

const dateTime = { type: "string", format: "date-time" };
const cookies = { type: "object", additionalProperties: string };

function compileHeaders(options) {
  const responses = {
    200: {
      "X-List": { schema: listOf(string) },
      "X-Numbers": { schema: listOf(integer) },
      "X-Pairs": { schema: record({ a: string, b: string }) },
      "Last-Modified": { schema: ref("Moment") },
      "X-Moments": { schema: listOf(dateTime) },
      Location: { schema: { type: "string", format: "uri", maxLength: 30 } },
      get: { schema: integer },
    },
    201: { "Set-Cookie": { required: true, explode: true, schema: cookies } },
    202: { "Set-Cookie": { schema: listOf(string) } },
    203: {
      "X-Limit": { required: true, schema: integer },
      Expires: { required: true, schema: string },
    },
  };
  const get = {
    operationId: "get",
    parameters: [
      { name: "If-Modified-Since", in: "header", schema: ref("Moment") },
      { name: "If-None-Match", in: "header", schema: listOf(string) },
      { name: "since", in: "query", schema: ref("Moment") },
    ],
    responses: Object.fromEntries(
      Object.entries(responses).map(([status, headers]) => [
        status,
        { headers },
      ]),
    ),
  };
  return compileApi(
    { "/": { get } },
    { schemas: { Moment: dateTime }, options },
  );
}

let plain, dated;
beforeAll(async () => {
  plain = await compileHeaders({ runtime: "package" });
  dated = await compileHeaders({ runtime: "package", dates: true, fast: true });
});

const decode = (headers, status = 200, { api } = plain) =>
  api.getOperation.decodeResponse(new Response(null, { status, headers }));
const valueOf = async (name, text, from) =>
  (await decode({ [name]: text }, 200, from)).value.headers[name];

test("the output type-checks", async () => {
  expect(await typeCheck([plain.output, dated.output])).toEqual([]);
});

test.each([
  ["X-List", '"a,b", W/"c,d"', ['"a,b"', 'W/"c,d"']],
  [
    "X-List",
    '</a?b=1,2>; title="x\\", y", </c>',
    ['</a?b=1,2>; title="x\\", y"', "</c>"],
  ],
  ["X-List", '5", 7", a<b, c>d', ['5"', '7"', "a<b", "c>d"]],
  ["X-Numbers", ", 1,, 2 ,", [1, 2]],
  ["X-Numbers", ",", []],
  ["X-Pairs", "a,,b,2", { a: "", b: "2" }],
])("%s: %s is split where HTTP splits it", async (name, text, expected) => {
  expect(await valueOf(name, text)).toEqual(expected);
});

describe("Set-Cookie", () => {
  const lines = ["a=1; Expires=Wed, 21 Oct 2026 07:28:00 GMT", "b=2,3"];
  const forms = [
    new Headers(lines.map((line) => ["set-cookie", line])),
    { "set-cookie": lines },
    { get: () => lines.join(", ") },
  ];

  test.each(forms)(
    "is an object or a list, with its dates whole",
    (headers) => {
      const read = (status) =>
        plain.api.getOperation.response.parse({ status, headers }).headers[
          "Set-Cookie"
        ];
      expect(read(201)).toEqual({
        a: "1; Expires=Wed, 21 Oct 2026 07:28:00 GMT",
        b: "2,3",
      });
      expect(read(202)).toEqual(lines);
    },
  );
});

describe("dates and addresses", () => {
  const moment = "Sun, 06 Nov 1994 08:49:37 GMT";

  test.each([
    moment,
    "Sunday, 06-Nov-94 08:49:37 GMT",
    "Sun Nov  6 08:49:37 1994",
    "1994-11-06T08:49:37Z",
  ])("%s is a date-time", async (text) => {
    expect(await valueOf("Last-Modified", text)).toBe(text);
    expect(await valueOf("Last-Modified", text, dated)).toEqual(
      new Date(moment),
    );
  });

  test("a list of HTTP dates is split between them", async () => {
    expect(await valueOf("X-Moments", `${moment}, ${moment}`)).toEqual([
      moment,
      moment,
    ]);
  });

  test.each([
    "/a?b=c:d",
    "../a",
    "//example.test/a",
    "#top",
    "https://example.test/",
  ])("%s is a Location", async (text) =>
    expect(await valueOf("Location", text)).toBe(text),
  );

  test.each([
    ["Last-Modified", "Mon, 30 Feb 2026 10:00:00 GMT"],
    ["Last-Modified", "Mon, 02 Foo 2026 10:00:00 GMT"],
    ["Last-Modified", "yesterday"],
    ["Location", "/a b"],
    ["Location", "1:a"],
    ["Location", "/a".repeat(16)],
  ])("%s: %s is an error", async (name, text) => {
    expect(pathsOf(await decode({ [name]: text }))).toEqual([
      ["headers", name],
    ]);
  });

  test("a request's headers take them too, and nothing else does", () => {
    const { request } = plain.api.getOperation;
    const headers = { "If-Modified-Since": moment, "If-None-Match": '"a,b"' };
    expect(request.parse({ headers }).headers).toEqual({
      ...headers,
      "If-None-Match": ['"a,b"'],
    });
    expect(pathsOf(request.decode({ query: { since: moment } }))).toEqual([
      ["query", "since"],
    ]);
    expect(plain.api.momentDecoder.is(moment)).toBe(false);
  });
});

test("a header named get is typed as Get, beside the function", async () => {
  const { headers } = (await decode({ get: "7" })).value;
  expect([headers.Get, headers.get("get")]).toEqual([7, "7"]);
});

test("a missing header that a browser may have hidden names the cause and the remedy", async () => {
  const expectedBy = async (status, type) => {
    const response = Object.defineProperty(
      new Response(null, { status }),
      "type",
      { value: type },
    );
    const { errors } = await plain.api.getOperation.decodeResponse(response);
    return errors.map(({ expected }) => expected);
  };
  expect(await expectedBy(201, "basic")).toEqual([
    expect.stringMatching(/browsers hide Set-Cookie.*lenient/),
  ]);
  expect(await expectedBy(203, "cors")).toEqual([
    "string",
    expect.stringMatching(/Access-Control-Expose-Headers.*lenient/),
  ]);
  expect(await expectedBy(203, "basic")).toEqual(["string", "integer"]);
});

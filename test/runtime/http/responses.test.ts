import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { typeCheck, writeFiles } from "../../support/index.mjs";
import {
  binary,
  body,
  compileApi,
  integer,
  listOf,
  pathsOf,
  record,
  ref,
  reply,
  serve,
  string,
} from "../../support/operations.js";

let api, output;
beforeAll(async () => {
  const get = (operationId, responses) => ({ get: { operationId, responses } });
  ({ api, output } = await compileApi(
    {
      "/pets/{id}": {
        parameters: [
          { name: "id", in: "path", required: true, schema: integer },
        ],
        ...get("getPet", {
          200: body(ref("Pet")),
          204: {},
          304: body(ref("Pet")),
          404: body(record({ missing: string })),
          "4XX": body(ref("Problem"), "application/problem+json"),
        }),
        head: { operationId: "hasPet", responses: { 200: body(ref("Pet")) } },
      },
      "/fallback": get("fallback", {
        "2xx": body(integer),
        default: body(ref("Problem")),
      }),
      "/media": get("media", {
        200: {
          content: {
            "*/*": { schema: binary },
            "text/*": { schema: string },
            "text/x-count": { schema: integer },
            "application/json": { schema: record({ v: { const: 1 } }) },
            "Application/JSON; version=2": {
              schema: record({ v: { const: 2 } }),
            },
          },
        },
      }),
      "/any": get("any", {
        200: { content: { "*/*": {} } },
        201: body(ref("Pet"), "*/*"),
      }),
      "/limited": get("limited", {
        200: {
          headers: {
            "X-Limit": { required: true, schema: integer },
            "X-Tags": { schema: listOf(string) },
            "Content-Type": { required: true, schema: integer },
          },
        },
      }),
    },
    {
      schemas: {
        Pet: record({ name: string }),
        Problem: record({ title: string }),
      },
    },
  ));
});

const decodePet = (...args) =>
  api.getPetOperation.decodeResponse(reply(...args));

describe("status", () => {
  test("an operation knows its method and path", () => {
    expect(api.getPetOperation).toMatchObject({
      method: "GET",
      path: "/pets/{id}",
    });
  });

  test("a code beats a range, which beats default", async () => {
    expect((await decodePet('{"name":"Rex"}')).value).toEqual({
      status: 200,
      code: 200,
      headers: {},
      body: { name: "Rex" },
    });
    expect((await decodePet('{"missing":"x"}', 404)).value.status).toBe(404);
    expect((await decodePet('{"title":"x"}', 410)).value).toMatchObject({
      status: "4XX",
      code: 410,
    });
    const { decodeResponse } = api.fallbackOperation;
    expect((await decodeResponse(reply("1", 201))).value.status).toBe("2XX");
    expect(
      (await decodeResponse(reply('{"title":"x"}', 500))).value.status,
    ).toBe("default");
  });

  test("204, 304 and HEAD have no body, whatever the document says", async () => {
    for (const status of [204, 304])
      expect((await decodePet(null, status)).value).toMatchObject({
        status,
        body: undefined,
      });
    expect(
      (await api.hasPetOperation.decodeResponse(reply(null))).value,
    ).toMatchObject({ status: 200, body: undefined });
  });

  test("an undeclared status keeps its code and body for the log", async () => {
    expect(await decodePet("<h1>Bad gateway</h1>", 502, "text/html")).toEqual({
      ok: false,
      errors: [
        {
          path: ["status"],
          expected: "status 200, 204, 304, 404 or 4XX",
          found: "502",
        },
      ],
      status: 502,
      code: 502,
      body: "<h1>Bad gateway</h1>",
    });
    expect(
      pathsOf(await api.fallbackOperation.decodeResponse(Response.error())),
    ).toEqual([["status"]]);
  });

  test.each(["7", "5.9"])(
    "status narrows body in TypeScript %s",
    async (typescript) => {
      writeFiles(output, {
        "use.ts": `import { getPetOperation, limitedOperation } from "./index.js";
        export async function use(response: Response, request: Request): Promise<string | number | undefined> {
          const decoded = await getPetOperation.decodeRequest(request);
          if (decoded.ok) return decoded.value.path.id + 1;
          const limited = await limitedOperation.decodeResponse(response);
          if (limited.ok) return limited.value.headers["X-Limit"] + (limited.value.headers.get("etag") ?? "");
          const result = await getPetOperation.decodeResponse(response, { signal: request.signal });
          if (!result.ok) return result.code;
          if (result.value.status === 200) return result.value.body.name;
          if (result.value.status === "4XX") return result.value.body.title;
          // @ts-expect-error
          if (result.value.status === 404) return result.value.body.name;
          return result.value.body;
        }`,
      });
      expect(await typeCheck([join(output, "use.ts")], { typescript })).toEqual(
        [],
      );
    },
  );

  test.each([
    [["es2022"], []],
    [["es2022"], ["node"]],
  ])("the output compiles with lib %j and types %j", async (lib, types) => {
    const typeRoots = [
      join(import.meta.dirname, "../../../node_modules/@types"),
    ];
    const compilerOptions = { lib, types, typeRoots, skipLibCheck: true };
    expect(
      await typeCheck(
        [join(output, types.length > 0 ? "use.ts" : "index.ts")],
        { compilerOptions },
      ),
    ).toEqual([]);
  });
});

describe("media types", () => {
  test.each([
    ["application/json", '{"v":1}', { v: 1 }],
    ["APPLICATION/Json ; charset=UTF-8", '{"v":1}', { v: 1 }],
    ["application/json, application/json", '{"v":1}', { v: 1 }],
    ['application/json;version="2"', '{"v":2}', { v: 2 }],
    ["text/x-count", "12", 12],
    ["text/csv", "12", "12"],
    ["image/png", "12", new Uint8Array([49, 50])],
    [null, '{"v":1}', { v: 1 }],
  ])("the most specific one wins for %s", async (type, text, expected) => {
    expect(
      (await api.mediaOperation.decodeResponse(reply(text, 200, type))).value
        .body,
    ).toEqual(expected);
  });

  test("one kind of JSON stands in for another", async () => {
    expect(
      (await decodePet('{"name":"x"}', 200, "application/vnd.pets+json")).ok,
    ).toBe(true);
  });

  test("under a range, the received type or the schema decides", async () => {
    const decode = async (...args) =>
      (await api.anyOperation.decodeResponse(reply(...args))).value.body;
    expect(await decode("[1]")).toEqual([1]);
    expect(await decode("[1]", 200, "text/plain")).toBe("[1]");
    expect(await decode("1", 200, "image/png")).toEqual(new Uint8Array([49]));
    expect(await decode('{"name":"x"}', 201)).toEqual({ name: "x" });
  });

  test.each([
    [
      "a byte-order mark",
      Buffer.from('\ufeff{"name":"é"}'),
      "application/json",
    ],
    [
      "UTF-16",
      Buffer.from('\ufeff{"name":"é"}', "utf16le"),
      "application/json",
    ],
    [
      "Latin-1",
      Buffer.from('{"name":"é"}', "latin1"),
      "application/json; charset=ISO-8859-1",
    ],
    [
      "an unknown charset",
      Buffer.from('{"name":"é"}'),
      "application/json; charset=klingon",
    ],
  ])("JSON with %s is read", async (_, bytes, type) => {
    expect((await decodePet(bytes, 200, type)).value.body).toEqual({
      name: "é",
    });
  });
});

describe("what a server may send", () => {
  test.each([
    ["an HTML page", "<html>", "text/html", ["headers", "content-type"]],
    ["an empty body", "", "application/json", ["body"]],
    ["cut-off JSON", '{"name":', "application/json", ["body"]],
    ["a drifted field", '{"name": 1}', "application/json", ["body", "name"]],
  ])(
    "%s is an error value with the body as it came",
    async (_, text, type, path) => {
      const result = await decodePet(text, 200, type);
      expect(pathsOf(result)).toEqual([path]);
      expect(result).toMatchObject({ code: 200, body: text });
    },
  );

  test("a body that was read before is an error value", async () => {
    const response = reply("{}");
    await response.text();
    expect(pathsOf(await api.getPetOperation.decodeResponse(response))).toEqual(
      [["body"]],
    );
  });

  const halfAnswer = async (init) => {
    let socket;
    const origin = await serve((request, response) => {
      socket = request.socket;
      response
        .writeHead(200, { "content-type": "application/json" })
        .write('{"name"');
    });
    const response = await fetch(origin, init);
    return { response, socket };
  };

  test("a dropped connection is an error value", async () => {
    const { response, socket } = await halfAnswer();
    const pending = api.getPetOperation.decodeResponse(response);
    setTimeout(() => socket.destroy(), 20);
    expect(await pending).toMatchObject({
      errors: [{ path: ["body"] }],
      code: 200,
      body: '{"name"',
    });
  });

  test.each([
    ["no reason", undefined, false],
    ["a time-out", new DOMException("late", "TimeoutError"), false],
    ["a reason of the caller's", new Error("left the page"), false],
    [
      "a reason that looks like a network error, given the signal",
      new TypeError("stop"),
      true,
    ],
  ])("an abort with %s rejects", async (_, reason, passSignal) => {
    const controller = new AbortController();
    const { signal } = controller;
    const { response } = await halfAnswer({ signal });
    const pending = api.getPetOperation.decodeResponse(
      response,
      passSignal ? { signal } : {},
    );
    controller.abort(reason);
    await expect(pending).rejects.toBe(signal.reason);
  });

  test("an abort before the body is read rejects too", async () => {
    const controller = new AbortController();
    const { response } = await halfAnswer({ signal: controller.signal });
    controller.abort();
    await expect(
      api.getPetOperation.decodeResponse(response),
    ).rejects.toMatchObject({ name: "AbortError" });
  });

  test("an endless stream under an undeclared status does not hang", async () => {
    const origin = await serve((_, response) =>
      response
        .writeHead(503, { "content-type": "text/event-stream" })
        .write("data: busy\n\n"),
    );
    expect(
      await api.getPetOperation.decodeResponse(await fetch(origin)),
    ).toMatchObject({ code: 503, body: "data: busy\n\n" });
  });
});

describe("headers", () => {
  const decode = (headers) =>
    api.limitedOperation.decodeResponse(new Response("ignored", { headers }));

  test("declared ones are typed under the document's names, and the others stay reachable", async () => {
    const { headers } = (
      await decode({ "x-limit": "60", "x-tags": "a, b%20", etag: "7" })
    ).value;
    expect(headers).toEqual({ "X-Limit": 60, "X-Tags": ["a", "b%20"] });
    expect([headers.get("ETag"), headers.get("other")]).toEqual(["7", null]);
  });

  test.each([{}, { "x-limit": "many" }])(
    "%j is an error at the header, and the body is kept",
    async (headers) => {
      expect(await decode(headers)).toMatchObject({
        errors: [{ path: ["headers", "X-Limit"] }],
        body: "ignored",
      });
    },
  );
});

describe("the plain decoder", () => {
  test.each([
    undefined,
    {},
    { "Content-Type": "application/json" },
    new Headers({ "content-type": "application/json" }),
  ])("takes the headers %o", (headers) => {
    expect(
      api.getPetOperation.response.parse({
        status: 200,
        headers,
        body: { name: "x" },
      }),
    ).toMatchObject({ code: 200, body: { name: "x" } });
  });

  test("takes an empty text for no body, and headers as text or typed", () => {
    expect(
      api.getPetOperation.response.parse({ status: 204, body: "" }).body,
    ).toBeUndefined();
    for (const limit of ["5", 5, ["5"]])
      expect(
        api.limitedOperation.response.parse({
          status: 200,
          headers: { "x-limit": limit },
        }).headers,
      ).toEqual({ "X-Limit": 5 });
  });

  test("takes its own output after a round trip through JSON", () => {
    const { parse } = api.fallbackOperation.response;
    const value = parse({ status: 201, body: 1 });
    expect(parse(JSON.parse(JSON.stringify(value)))).toEqual(value);
  });

  test.each([
    [null, []],
    [{}, ["status"]],
    [{ status: 500 }, ["status"]],
    [{ status: 200 }, ["body"]],
    [{ status: 200, body: {} }, ["body", "name"]],
  ])("refuses %j at %j", (input, path) => {
    expect(pathsOf(api.getPetOperation.response.decode(input))).toEqual([path]);
  });
});

test("a header that a client gives as a list of lines is joined, as Headers does", async () => {
  const headers = { "Set-Cookie": { schema: string } };
  const { logInOperation } = (
    await compileApi({
      "/": { post: { operationId: "logIn", responses: { 204: { headers } } } },
    })
  ).api;
  expect(
    logInOperation.response.parse({
      status: 204,
      headers: { "set-cookie": ["a=1", "b=2"] },
    }).headers["Set-Cookie"],
  ).toBe("a=1, b=2");
});

test("Set-Cookie as a list has an item for each line, whatever commas it holds", async () => {
  const headers = {
    "Set-Cookie": { schema: { type: "array", items: string } },
  };
  const { api } = await compileApi({
    "/": { post: { operationId: "logIn", responses: { 204: { headers } } } },
  });
  const lines = ["a=1; Expires=Wed, 21 Oct 2026 07:28:00 GMT", "b=2"];
  const result = await api.logInOperation.decodeResponse(
    new Response(null, {
      status: 204,
      headers: lines.map((line) => ["set-cookie", line]),
    }),
  );
  expect(result.value.headers["Set-Cookie"]).toEqual(lines);
});

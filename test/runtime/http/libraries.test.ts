import { once } from "node:events";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { sValidator } from "@hono/standard-validator";
import axios from "axios";
import { build } from "esbuild";
import { Hono } from "hono";
import nodeFetch from "node-fetch";
import { beforeAll, describe, expect, test } from "vitest";
import {
  binary,
  body,
  collect,
  compileApi,
  integer,
  pathsOf,
  record,
  ref,
  serve,
  string,
} from "../../support/operations.js";

// The servers are on loopback, whatever proxy the environment names.
axios.defaults.proxy = false;

let api, output, putPetOperation;
beforeAll(async () => {
  const responses = {
    200: { ...body(ref("Pet")), headers: { "X-Total": { schema: integer } } },
    201: body(binary, "image/png"),
    202: body(string, "text/plain"),
    203: body(integer, "text/plain"),
    204: {},
    206: body(ref("Pet"), "application/x-ndjson"),
    207: body({}),
  };
  ({ api, output } = await compileApi(
    {
      "/pets/{id}": {
        put: {
          operationId: "putPet",
          parameters: [
            { name: "id", in: "path", required: true, schema: integer },
          ],
          requestBody: body(ref("Pet")),
          responses,
        },
      },
      "/events": {
        get: {
          operationId: "watch",
          responses: { 200: body(ref("Sighting"), "text/event-stream") },
        },
      },
      "/upload": {
        post: {
          operationId: "upload",
          requestBody: body(record({ file: binary }), "multipart/form-data"),
          parameters: [
            {
              name: "f",
              in: "query",
              style: "deepObject",
              schema: record({ a: string }),
            },
          ],
        },
      },
    },
    {
      schemas: {
        Pet: record({ petName: string }),
        Sighting: record({ seenAt: integer }),
      },
    },
  ));
  ({ putPetOperation } = api);
});

async function viaAxios(status, headers, content, config = {}) {
  const origin = await serve((_, response) =>
    response.writeHead(status, headers).end(content),
  );
  const response = await axios.get(origin, {
    validateStatus: null,
    ...config,
  });
  return {
    status: response.status,
    headers: response.headers,
    body: response.data,
  };
}

test("axios responses decode: JSON, headers, bytes, text, nothing and drift", async () => {
  const { parse, decode } = api.putPetOperation.response;
  const json = { "content-type": "application/json", "x-total": "3" };
  expect(parse(await viaAxios(200, json, '{"petName":"Rex"}'))).toEqual({
    status: 200,
    code: 200,
    headers: { "X-Total": 3 },
    body: { petName: "Rex" },
  });
  expect([
    ...parse(
      await viaAxios(201, { "content-type": "image/png" }, "a", {
        responseType: "arraybuffer",
      }),
    ).body,
  ]).toEqual([97]);
  expect(
    parse(await viaAxios(202, { "content-type": "text/plain" }, "hi")).body,
  ).toBe("hi");
  expect(parse(await viaAxios(204, {})).body).toBeUndefined();
  expect(pathsOf(decode(await viaAxios(200, json, "{}")))).toEqual([
    ["body", "petName"],
  ]);
});

async function putPet(url) {
  const { status, headers, data } = await axios.put(url, undefined, {
    responseType: "arraybuffer",
    validateStatus: null,
  });
  return putPetOperation.decodeResponse({ status, headers, body: data });
}

const answering = (status, type, content) =>
  serve((_, response) =>
    response.writeHead(status, { "content-type": type }).end(content),
  );

test.each([
  [200, "application/json", '{"petName":"Zoë"}', { petName: "Zoë" }],
  [202, "text/plain", "12345678901234567890", "12345678901234567890"],
  [202, "text/plain", '"quoted"', '"quoted"'],
  [202, "text/plain; charset=latin1", Buffer.from([0xe9]), "é"],
  [201, "image/png", "a", new Uint8Array([97])],
  [204, "text/plain", "", undefined],
])(
  "the raw body from axios decodes: %i %s",
  async (status, type, content, expected) => {
    const result = await putPet(await answering(status, type, content));
    expect(result.value.body).toEqual(expected);
  },
);

test("JSON from axios is parsed if it is bytes, and awaited or refused if it is a stream", async () => {
  const { response, decodeResponse } = api.putPetOperation;
  const get = (responseType) =>
    viaAxios(207, { "content-type": "application/json" }, "[1]", {
      responseType,
    });
  expect(response.parse(await get("arraybuffer")).body).toEqual([1]);
  expect(pathsOf(response.decode(await get("stream")))).toEqual([["body"]]);
  expect((await decodeResponse(await get("stream"))).value.body).toEqual([1]);
  expect(pathsOf(await decodeResponse(await get("json")))).toEqual([["body"]]);
});

test.each([
  ["text/plain", "12345678901234567890"],
  ["text/plain", "1e3"],
  ["text/plain", '{"a": 1}'],
  ["text/plain; charset=latin1", Buffer.from([0xe9])],
])("a text that axios has changed is refused: %s %s", async (type, content) => {
  const { errors } = api.putPetOperation.response.decode(
    await viaAxios(202, { "content-type": type }, content),
  );
  expect(errors).toMatchObject([
    { path: ["body"], expected: expect.stringContaining("as it was sent") },
  ]);
});

test("what axios has parsed without loss decodes: a number, and one line of JSON Lines", async () => {
  const { parse } = api.putPetOperation.response;
  expect(
    parse(await viaAxios(203, { "content-type": "text/plain" }, "12")).body,
  ).toBe(12);
  const lines = { "content-type": "application/x-ndjson" };
  expect(
    await collect(
      parse(await viaAxios(206, lines, '{"petName":"Rex"}\n')).body,
    ),
  ).toEqual([{ petName: "Rex" }]);
});

describe("node-fetch 2", () => {
  async function unfinished(status, headers, content) {
    let closed;
    const origin = await serve((request, response) => {
      closed = once(response, "close");
      response.writeHead(status, headers).write(content);
    });
    return { response: await nodeFetch(origin), closed };
  }

  test("JSON decodes, from the network and from a response made by hand", async () => {
    const json = '{"petName":"Rex"}';
    const headers = { "content-type": "application/json" };
    for (const response of [
      await nodeFetch(await answering(200, "application/json", json)),
      new nodeFetch.Response(json, { headers }),
    ])
      expect(
        (await api.putPetOperation.decodeResponse(response)).value.body,
      ).toEqual({ petName: "Rex" });
  });

  test.each([
    ["that is not declared", 204, {}, "x"],
    [
      "that is compressed too",
      204,
      { "content-encoding": "gzip" },
      gzipSync("x").subarray(0, 12),
    ],
  ])("a body %s gives up its socket", async (_, status, headers, content) => {
    const { response, closed } = await unfinished(200, headers, content);
    Object.defineProperty(response, "status", { value: status });
    expect((await api.putPetOperation.decodeResponse(response)).ok).toBe(true);
    await closed;
  });

  test("a stream gives up its socket when it is refused, and when the loop is left", async () => {
    const sse = { "content-type": "text/event-stream" };
    const refused = await unfinished(503, sse, "data: busy\n\n");
    expect(
      (await api.watchOperation.decodeResponse(refused.response)).body,
    ).toBe("data: busy\n\n");
    await refused.closed;
    const { response, closed } = await unfinished(
      200,
      sse,
      'data: {"seenAt":1}\n\n',
    );
    const { value } = await api.watchOperation.decodeResponse(response);
    for await (const item of value.body) if (item.ok) break;
    await closed;
  });

  test("a clone can still be read", async () => {
    let outgoing;
    const origin = await serve((_, response) =>
      (outgoing = response).write("a"),
    );
    const response = await nodeFetch(origin);
    const clone = response.clone();
    Object.defineProperty(response, "status", { value: 204 });
    await api.putPetOperation.decodeResponse(response);
    outgoing.end("b");
    expect(await clone.text()).toBe("ab");
  });
});

test("JSON and its errors need no TextDecoder, async iteration or Array.prototype.at", async () => {
  const { outputFiles } = await build({
    entryPoints: [join(output, "index.ts")],
    bundle: true,
    globalName: "api",
    write: false,
  });
  const program = `
    delete Array.prototype.at;
    globalThis.Symbol = Object.assign(Symbol.bind(), { iterator: Symbol.iterator, for: Symbol.for });
    ${outputFiles[0].text}
    Promise.all([200, 500].map((status) => api.putPetOperation.decodeResponse({
      status,
      headers: { get: () => null },
      arrayBuffer: async () => new Uint8Array([${[...Buffer.from('{"petName":"é"}')]}]).buffer,
    }))).then(JSON.stringify);`;
  const [decoded, refused] = JSON.parse(
    await runInNewContext(program, { setTimeout, clearTimeout }),
  );
  expect(decoded.value.body).toEqual({ petName: "é" });
  expect(refused).toMatchObject({
    errors: [{ path: ["status"] }],
    body: '{"petName":"é"}',
  });
});

test("an axios stream gives items", async () => {
  const response = await viaAxios(
    200,
    { "content-type": "text/event-stream" },
    'data: {"seenAt":1}\n\n',
    { responseType: "stream" },
  );
  expect(
    await collect(api.watchOperation.response.parse(response).body),
  ).toEqual([{ seenAt: 1 }]);
});

const put = (app, path, value) =>
  app.request(path, {
    method: "PUT",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(value),
  });

test("Hono validates with a decoder through Standard Schema", async () => {
  const app = new Hono().put("/pets", sValidator("json", api.petDecoder), (c) =>
    c.text(c.req.valid("json").petName),
  );
  expect(await (await put(app, "/pets", { petName: "Rex" })).text()).toBe(
    "Rex",
  );
  const refused = await put(app, "/pets", { petName: 1 });
  expect(refused.status).toBe(400);
  expect((await refused.json()).error).toEqual([
    { message: "expected string, found number", path: ["petName"] },
  ]);
});

test("Hono's request decodes", async () => {
  const app = new Hono().put("/pets/:id", async (c) =>
    c.json(await api.putPetOperation.decodeRequest(c.req.raw)),
  );
  expect(
    (await (await put(app, "/pets/7", { petName: "Rex" })).json()).value,
  ).toMatchObject({ path: { id: 7 }, body: { petName: "Rex" } });
});

async function bundleOf(name) {
  const contents = `export { ${name} } from ${JSON.stringify(join(output, "index.ts"))};`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: output },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return outputFiles[0].text;
}

test("a bundle holds only what its import reaches", async () => {
  const marks = [
    "petName",
    "content-type",
    "seenAt",
    "[DONE]",
    "content-disposition",
    "{1,32}",
  ];
  const marksIn = async (name) => {
    const text = await bundleOf(name);
    return marks.filter((mark) => text.includes(mark));
  };
  expect(await marksIn("petDecoder")).toEqual(["petName"]);
  expect(await marksIn("putPetOperation")).toEqual(["petName", "content-type"]);
  expect(await marksIn("watchOperation")).toEqual([
    "content-type",
    "seenAt",
    "[DONE]",
  ]);
  expect(await marksIn("uploadOperation")).toEqual([
    "content-type",
    "content-disposition",
    "{1,32}",
  ]);
});

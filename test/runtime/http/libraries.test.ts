import { join } from "node:path";
import { sValidator } from "@hono/standard-validator";
import axios from "axios";
import { build } from "esbuild";
import { Hono } from "hono";
import { beforeAll, expect, test } from "vitest";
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

let api, output;
beforeAll(async () => {
  const responses = {
    200: { ...body(ref("Pet")), headers: { "X-Total": { schema: integer } } },
    201: body(binary, "image/png"),
    202: body(string, "text/plain"),
    204: {},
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
});

async function viaAxios(status, headers, content, config = {}) {
  const origin = await serve((_, response) =>
    response.writeHead(status, headers).end(content),
  );
  const response = await axios.get(origin, {
    proxy: false,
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

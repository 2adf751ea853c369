import { Readable } from "node:stream";
import multipart from "@fastify/multipart";
import swagger from "@fastify/swagger";
import fastify from "fastify";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import {
  binary,
  body,
  collect,
  integer,
  listOf,
  record,
  string,
} from "../../support/operations.js";
import { initFrom } from "./init-from.js";

const anything = { type: "object", additionalProperties: true };
const pet = record({ name: string, age: integer });
const key = { type: "apiKey", in: "header", name: "x-key" };

/** Each route answers with what Fastify made of the request, by the schemas that it also publishes. */
async function startServer(document) {
  const app = fastify({
    forceCloseConnections: true,
    ajv: { customOptions: { keywords: ["collectionFormat"] } },
  });
  await app.register(swagger, document);
  await app.register(multipart);
  const route = (method, url, schema, handler, rest) =>
    app.route({ method, url, schema, handler, ...rest });

  route("GET", "/openapi.json", { hide: true }, () => app.swagger());
  route(
    "GET",
    "/search/:shelf",
    {
      operationId: "search",
      security: [{ key: [] }],
      params: record({ shelf: string }),
      querystring: record(
        {
          tags: {
            ...listOf(string),
            ...(document.swagger && { collectionFormat: "multi" }),
          },
          limit: integer,
          exact: { type: "boolean" },
        },
        [],
      ),
      headers: record({ "x-trace": string }),
      response: { 200: anything },
    },
    ({ params, query, headers }) => ({
      ...params,
      ...query,
      trace: headers["x-trace"],
      key: headers["x-key"],
    }),
  );
  route(
    "PUT",
    "/pets/:id",
    {
      operationId: "putPet",
      params: record({ id: integer }),
      body: pet,
      response: { 200: pet, 404: record({ title: string }) },
    },
    (request, reply) =>
      request.params.id === 1
        ? request.body
        : reply.code(404).send({ title: "No such pet" }),
  );
  route(
    "DELETE",
    "/pets",
    { operationId: "clear", response: { 204: { type: "null" } } },
    (_, reply) => reply.code(204).send(),
  );
  if (document.openapi) addMediaRoutes(route);
  return { app, origin: await app.listen({ host: "127.0.0.1", port: 0 }) };
}

function addMediaRoutes(route) {
  route(
    "POST",
    "/photos",
    {
      operationId: "upload",
      consumes: ["multipart/form-data"],
      body: record({ caption: string, pet, photo: binary }),
      response: { 200: anything },
    },
    async (request) => {
      const seen = {};
      for await (const part of request.parts())
        seen[part.fieldname] = part.file
          ? [part.filename, part.mimetype, [...(await part.toBuffer())]]
          : part.value;
      return seen;
    },
    // The parts are read as a stream, so there is no body to validate.
    { validatorCompiler: () => () => true },
  );
  route(
    "GET",
    "/photo",
    { operationId: "download", response: { 200: body(binary, "image/png") } },
    (_, reply) => reply.type("image/png").send(Buffer.from([0, 255, 13, 10])),
  );
  route(
    "GET",
    "/pets",
    {
      operationId: "listPets",
      response: { 200: body(pet, "application/x-ndjson") },
    },
    (_, reply) =>
      reply
        .type("application/x-ndjson")
        .send(Readable.from(['{"name":"Tom",', '"age":3}\n{"name":"Rex"}\n'])),
  );
}

describe.each([
  ["OpenAPI 3", { openapi: { components: { securitySchemes: { key } } } }],
  ["Swagger 2.0", { swagger: { securityDefinitions: { key } } }],
])("against Fastify, with %s", (_, document) => {
  let server, api, client;
  beforeAll(async () => {
    server = await startServer(document);
    api = await initFrom(`${server.origin}/openapi.json`);
    client = api.createClient({ auth: { key: "k" } });
  }, 60_000);
  afterAll(() => server?.app.close());

  test("parameters arrive as they were given", async () => {
    const path = { shelf: "é/a+b?#%" };
    const query = { tags: ["a,b", "c&d=e"], limit: 0, exact: false };
    const result = await api.search(client, {
      path,
      query,
      headers: { "x-trace": "t" },
    });
    expect(api.unwrap(result)).toEqual({
      ...path,
      ...query,
      trace: "t",
      key: "k",
    });
  });

  test("JSON goes there and back, and a declared error decodes", async () => {
    const sent = { name: "猫", age: 3 };
    const put = (id) => api.putPet(client, { path: { id }, body: sent });
    expect(api.unwrap(await put(1))).toEqual(sent);
    expect((await put(2)).value).toMatchObject({
      status: 404,
      body: { title: "No such pet" },
    });
  });

  test("a request without a body has no Content-Type for Fastify to refuse", async () => {
    expect((await api.clear(client)).value).toMatchObject({ status: 204 });
  });

  if (!document.openapi) return;

  test("an upload", async () => {
    const fields = { caption: "猫", pet: { name: "Tom", age: 3 } };
    const photo = new File([new Uint8Array([0, 255])], "é.png", {
      type: "image/png",
    });
    expect(
      api.unwrap(await api.upload(client, { body: { ...fields, photo } })),
    ).toEqual({
      ...fields,
      photo: ["é.png", "image/png", [0, 255]],
    });
  });

  test("a download", async () => {
    expect([...api.unwrap(await api.download(client))]).toEqual([
      0, 255, 13, 10,
    ]);
  });

  test("a stream", async () => {
    expect(await collect(api.unwrap(await api.listPets(client)))).toEqual([
      { name: "Tom", age: 3 },
      { errorAt: ["body", 1, "age"] },
    ]);
  });
});

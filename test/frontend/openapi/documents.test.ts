import { describe, expect, test } from "vitest";
import { generate, openApi, typeCheck } from "../../support/index.mjs";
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
  string,
  throughServer,
} from "../../support/operations.js";

const namesOf = (api, suffix) =>
  Object.keys(api)
    .filter((name) => name.endsWith(suffix))
    .toSorted();

function reversed(value, key = "") {
  if (
    typeof value !== "object" ||
    value === null ||
    Array.isArray(value) ||
    key === "schema"
  )
    return value;
  return Object.fromEntries(
    Object.entries(value)
      .toReversed()
      .map(([name, inner]) => [name, reversed(inner, name)]),
  );
}

describe("names", () => {
  const inline = (key) => body(record({ [key]: string }));
  const document = openApi(
    {},
    {
      paths: {
        "/pets/{id}": {
          parameters: [
            { name: "id", in: "path", required: true, schema: string },
          ],
          get: {
            responses: {
              200: inline("a"),
              404: { $ref: "#/components/responses/not_found" },
              500: inline("b"),
            },
          },
          put: {
            operationId: "pets/replace",
            requestBody: inline("c"),
            responses: { 200: inline("d"), 201: inline("e") },
          },
          additionalOperations: { PURGE: {} },
        },
        "/a": { get: { operationId: "twin", responses: { 200: inline("f") } } },
        "/b": { get: { operationId: "twin", responses: { 200: inline("g") } } },
      },
      "x-webhooks": { "pet-born": { post: {} } },
      components: { responses: { not_found: inline("h") } },
    },
  );

  test("come from the operation, the status and shared components", async () => {
    const api = await (await generate({ "api.json": document })).load();
    expect(namesOf(api, "Operation")).toEqual([
      "getPetsByIdOperation",
      "petsReplaceOperation",
      "postPetBornOperation",
      "purgePetsByIdOperation",
      "twinGetBOperation",
      "twinOperation",
    ]);
    expect(namesOf(api, "Decoder")).toEqual(
      expect.arrayContaining([
        "getPetsByIdResponseDecoder",
        "getPetsById500ResponseDecoder",
        "notFoundResponseDecoder",
        "petsReplaceBodyDecoder",
        "petsReplace200ResponseDecoder",
        "petsReplace201ResponseDecoder",
      ]),
    );
  });

  test("no byte depends on the order of the document", async () => {
    const [a, b] = await Promise.all(
      [document, reversed(document)].map((each) =>
        generate({ "api.json": each }),
      ),
    );
    expect(b.files).toEqual(a.files);
  });

  test("a schema may have the name of a global that operations use", async () => {
    const { output } = await compileApi(
      {
        "/a": {
          get: {
            responses: {
              200: body(binary, "image/png"),
              400: body(ref("Uint8Array")),
            },
          },
        },
      },
      { schemas: { Uint8Array: string } },
    );
    expect(await typeCheck([output])).toEqual([]);
  });
});

test("references are followed at every level, across files", async () => {
  const generated = await generate({
    "api.json": openApi({}, { paths: { $ref: "paths.json" } }),
    "paths.json": {
      "/pets": {
        $ref: "item.json",
        parameters: [{ $ref: "parts.json#/limit" }],
      },
    },
    "item.json": { get: { $ref: "list.json" } },
    "list.json": {
      operationId: "list",
      responses: { $ref: "parts.json#/responses" },
    },
    "all_pets.json": {
      headers: { Total: { $ref: "parts.json#/total" } },
      content: { "application/json": { $ref: "parts.json#/media" } },
    },
    "parts.json": {
      limit: { name: "limit", in: "query", schema: integer },
      responses: { 200: { $ref: "all_pets.json" } },
      total: { schema: integer },
      media: { schema: record({ pets: listOf(string) }) },
    },
  });
  const { listOperation, allPetsResponseDecoder } = await generated.load();
  expect(generated.diagnostics).toEqual([]);
  expect(allPetsResponseDecoder.is({ pets: [] })).toBe(true);
  expect(listOperation.request.parse({ query: { limit: "1" } }).query).toEqual({
    limit: 1,
  });
  expect(
    listOperation.response.parse({
      status: 200,
      headers: { total: "0" },
      body: { pets: [] },
    }).headers,
  ).toEqual({ Total: 0 });
});

test("a dangling reference in a body is reported once", async () => {
  const failure = compileApi({
    "/a": { get: { responses: { 200: body({ allOf: [ref("Nope")] }) } } },
  });
  await expect(failure).rejects.toThrow(/^error dangling-reference[^\n]*$/);
});

test("OpenAPI 2.0 has collection formats, a base path, bodies, forms and files", async () => {
  const list = (name, collectionFormat) => ({
    name,
    in: "query",
    ...listOf(integer),
    collectionFormat,
  });
  const generated = await generate({
    "api.json": {
      swagger: "2.0",
      info: { title: "Old", version: "1" },
      basePath: "/v2",
      produces: ["application/json"],
      paths: {
        "/pets": {
          post: {
            operationId: "add",
            parameters: [
              list("a"),
              list("b", "ssv"),
              list("c", "tsv"),
              list("d", "pipes"),
              list("e", "multi"),
              {
                name: "pet",
                in: "body",
                required: true,
                schema: record({ name: string }),
              },
            ],
            responses: {
              200: {
                schema: listOf(string),
                headers: { "X-Ids": listOf(integer) },
              },
            },
          },
          put: {
            operationId: "rename",
            parameters: [
              {
                name: "ids",
                in: "formData",
                required: true,
                ...listOf(integer),
              },
            ],
            responses: {},
          },
        },
        "/photo": {
          post: {
            operationId: "photo",
            produces: ["image/png"],
            parameters: [
              { name: "file", in: "formData", type: "file", required: true },
              { name: "size", in: "formData", type: "integer" },
            ],
            responses: {
              200: { schema: { type: "file" } },
              400: { schema: record({ why: string }) },
            },
          },
        },
      },
    },
  });
  const { addOperation, renameOperation, photoOperation } =
    await generated.load();
  expect(generated.diagnostics).toEqual([]);
  expect(await typeCheck([generated.output])).toEqual([]);

  const init = {
    body: '{"name":"x"}',
    headers: { "content-type": "application/json" },
  };
  expect(
    (
      await throughServer(
        addOperation,
        "/v2/pets?a=1,2&b=1+2&c=1%092&d=1|2&e=1&e=2",
        init,
      )
    ).value,
  ).toMatchObject({
    query: { a: [1, 2], b: [1, 2], c: [1, 2], d: [1, 2], e: [1, 2] },
    body: { name: "x" },
  });
  expect(
    (
      await addOperation.decodeResponse(
        reply("[]", 200, "application/json", { "x-ids": "1,2" }),
      )
    ).value.headers,
  ).toEqual({ "X-Ids": [1, 2] });
  expect(
    (
      await throughServer(renameOperation, "/v2/pets", {
        body: new URLSearchParams({ ids: "1,2" }),
      })
    ).value.body,
  ).toEqual({ ids: [1, 2] });

  const data = new FormData();
  data.append("file", new Blob(["a"]));
  data.append("size", "1");
  expect(
    (await throughServer(photoOperation, "/v2/photo", { body: data })).value
      .body,
  ).toEqual({ file: new Uint8Array([97]), size: 1 });
  expect(
    (await photoOperation.decodeResponse(reply("a", 200, "image/png"))).value
      .body,
  ).toEqual(new Uint8Array([97]));
  expect(
    (await photoOperation.decodeResponse(reply('{"why":"x"}', 400))).value.body,
  ).toEqual({ why: "x" });
});

test("the options apply to parameters and headers", async () => {
  const date = { type: "string", format: "date-time" };
  const parameters = [
    { name: "limit", in: "query", schema: { ...integer, default: 20 } },
    { name: "since", in: "query", schema: date },
  ];
  const { api, output } = await compileApi(
    {
      "/a": {
        get: {
          operationId: "a",
          parameters,
          responses: { 200: { headers: { At: { schema: date } } } },
        },
      },
    },
    { options: { dates: true, defaults: true, strip: true } },
  );
  const text = "2024-01-02T03:04:05Z";
  const request = api.aOperation.request.parse({ query: { since: text } });
  expect(request.query).toEqual({ limit: 20, since: new Date(text) });
  expect(
    api.aOperation.response.parse({ status: 200, headers: { at: text } })
      .headers,
  ).toEqual({ At: new Date(text) });
  expect(await typeCheck([output])).toEqual([]);
});

test("XML beside JSON is refused, and XML alone is text; both with a warning", async () => {
  const xml = { "application/xml": { schema: ref("Pet") } };
  const responses = {
    200: { content: { ...xml, ...body(ref("Pet")).content } },
    201: { content: xml },
  };
  const { api, diagnostics } = await compileApi(
    { "/a": { get: { operationId: "a", responses } } },
    { schemas: { Pet: record({ name: string }) } },
  );
  expect(diagnostics.map(({ code }) => code)).toEqual([
    "unenforced-operation",
    "unenforced-operation",
  ]);
  expect(
    pathsOf(
      await api.aOperation.decodeResponse(
        reply("<a/>", 200, "application/xml"),
      ),
    ),
  ).toEqual([["headers", "content-type"]]);
  expect(
    (await api.aOperation.decodeResponse(reply("<a/>", 201, "application/xml")))
      .value.body,
  ).toBe("<a/>");
});

test.each([
  [{ gett: {} }, "gett"],
  [{ post: [] }, "post"],
  [{ get: { parameters: {} } }, "get/parameters"],
  [{ get: { parameters: [7] } }, "get/parameters/0"],
  [{ get: { parameters: [{ in: "query" }] } }, "get/parameters/0"],
  [{ get: { parameters: [{ name: "a", in: "qery" }] } }, "get/parameters/0/in"],
  [{ get: { parameters: [{ name: "a", in: "path" }] } }, "get/parameters/0"],
  [
    { get: { parameters: [{ name: "a", in: "query", style: "label" }] } },
    "get/parameters/0/style",
  ],
  [{ get: { requestBody: {} } }, "get/requestBody"],
  [{ get: { responses: { ok: {} } } }, "get/responses/ok"],
  [{ get: { responses: { 200: "fine" } } }, "get/responses/200"],
  [
    { get: { responses: { 200: { content: { json: {} } } } } },
    "get/responses/200/content/json",
  ],
  [
    { get: { responses: { 200: body({ ...binary, maxLength: 9 }, "a/b") } } },
    "get/responses/200/content/a~1b/schema/maxLength",
  ],
  [{ get: { callbacks: { done: 1 } } }, "get/callbacks/done"],
])("%j is a warning at %s, and the rest compiles", async (item, pointer) => {
  const { api, diagnostics } = await compileApi({
    "/a": item,
    "/b": { get: {} },
  });
  expect(diagnostics).toMatchObject([
    { severity: "warning", pointer: `/paths/~1a/${pointer}` },
  ]);
  expect(api.getBOperation.path).toBe("/b");
});

test("headers that recur are printed once", async () => {
  const headers = {
    "RateLimit-Left": { schema: integer },
    "RateLimit-Reset": { schema: integer },
  };
  const responses = { 200: { headers }, 400: { headers }, 500: { headers } };
  const { api, files, output } = await compileApi(
    { "/a": { get: { operationId: "a", responses } } },
    { schemas: { RatelimitHeaders: string } },
  );
  expect(files["operations.ts"].match(/RateLimit-Left/g)).toHaveLength(2);
  expect(
    api.aOperation.response.parse({
      status: 400,
      headers: { "ratelimit-left": "1" },
    }).headers,
  ).toEqual({ "RateLimit-Left": 1 });
  expect(await typeCheck([output])).toEqual([]);
});

test("a file beside JSON is bytes, and what a type leaves out is not imported", async () => {
  const content = {
    "application/json": {},
    "application/pdf": { schema: ref("Pet") },
    "text/json, application/x+json": { schema: ref("Pet") },
  };
  const requestBody = body(listOf(ref("Toy")), "multipart/form-data");
  const { api, output } = await compileApi(
    {
      "/a": {
        post: {
          operationId: "a",
          requestBody,
          responses: { 200: { content } },
        },
      },
    },
    {
      schemas: { Pet: record({ name: string }), Toy: record({ age: integer }) },
    },
  );
  expect(
    (await api.aOperation.decodeResponse(reply("a", 200, "application/pdf")))
      .value.body,
  ).toEqual(new Uint8Array([97]));
  expect(
    pathsOf(
      await api.aOperation.decodeResponse(
        reply("{}", 200, "application/x+json"),
      ),
    ),
  ).toEqual([["body", "name"]]);
  expect(await typeCheck([output])).toEqual([]);
});

test("in 2.0, allowEmptyValue holds for a field of a form", async () => {
  const parameters = [
    { name: "size", in: "formData", type: "integer", allowEmptyValue: true },
  ];
  const { load } = await generate({
    "api.json": {
      swagger: "2.0",
      info: { title: "Sizes", version: "1" },
      paths: {
        "/": { post: { operationId: "set", parameters, responses: {} } },
      },
    },
  });
  const { setOperation } = await load();
  const result = await setOperation.decodeRequest(
    new Request("http://localhost/", {
      method: "POST",
      body: new URLSearchParams("size="),
    }),
  );
  expect(result.value.body).toEqual({});
});

test("in 3.2, a rule about a whole stream gets a warning", async () => {
  const list = { type: "array", items: integer, maxItems: 1 };
  const { diagnostics } = await compileApi(
    { "/": { get: { responses: { 200: body(list, "application/jsonl") } } } },
    { openapi: "3.2.0" },
  );
  expect(diagnostics).toMatchObject([
    { severity: "warning", message: expect.stringContaining("maxItems") },
  ]);
});

test("the option name, which is for a JSON Schema, gets a warning", async () => {
  const { diagnostics } = await compileApi(
    {},
    { options: { name: "Pet", strict: true } },
  );
  expect(diagnostics).toMatchObject([
    { severity: "warning", pointer: "/name" },
  ]);
});

import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { typeCheck } from "../../support/index.mjs";
import {
  binary,
  body,
  collect,
  compileApi,
  integer,
  listOf,
  pathsOf,
  record,
  ref,
  string,
  throughServer,
} from "../../support/operations.js";

const form = "application/x-www-form-urlencoded";
const boolean = { type: "boolean" };
const query = (name, schema, rest = {}) => ({
  name,
  in: "query",
  schema,
  ...rest,
});
const path = (name, schema = string) => ({
  name,
  in: "path",
  required: true,
  schema,
});
const post = (operationId, requestBody, required = true) => ({
  post: { operationId, requestBody: { ...requestBody, required } },
});

let api, output;
beforeAll(async () => {
  ({ api, output } = await compileApi(
    {
      "/pets/{id}": {
        parameters: [
          path("id", { ...integer, readOnly: true }),
          query("limit", string),
        ],
        get: {
          operationId: "getPet",
          parameters: [
            query("limit", { ...integer, maximum: 100 }),
            query("q", string),
            query("ids", listOf(integer)),
            query("tags", listOf(string), { explode: false }),
            query("sizes", listOf(integer), { explode: false }),
            query("either", {
              oneOf: [{ ...integer, minimum: 10 }, { enum: ["1", "all"] }],
            }),
            query("idle", boolean, { allowEmptyValue: true }),
            query("filter", ref("Filter"), { style: "deepObject" }),
            {
              name: "near",
              in: "query",
              content: {
                "application/json": { schema: record({ x: integer }) },
              },
            },
            { name: "X-Trace", in: "header", schema: integer },
            { name: "Accept", in: "header", required: true, schema: integer },
            { name: "session", in: "cookie", schema: string },
          ],
        },
      },
      "/files/{name}.{format}": {
        get: {
          operationId: "getFile",
          parameters: [path("name"), path("format")],
        },
      },
      "/café?beta=true": {
        get: {
          operationId: "cafe",
          parameters: [
            query("page", integer),
            query("rest", { type: "object", additionalProperties: integer }),
          ],
        },
      },
      "/search": {
        query: {
          operationId: "search",
          parameters: [
            {
              name: "all",
              in: "querystring",
              ...body(record({ n: integer }), form),
            },
          ],
        },
      },
      "/json": post("json", body(ref("Pet"))),
      "/optional": post("optional", body(ref("Pet")), false),
      "/lines": post("lines", {
        content: { "application/jsonl": { itemSchema: integer } },
      }),
      "/form": post("form", {
        content: {
          [form]: {
            schema: record(
              {
                age: integer,
                tags: listOf(string),
                sizes: listOf(integer),
                items: listOf(record({ n: integer })),
                point: record({ x: integer }),
              },
              ["age"],
            ),
            encoding: { sizes: { style: "pipeDelimited" } },
          },
        },
      }),
      "/parts": post("parts", {
        content: {
          "multipart/form-data": {
            schema: record({ raw: listOf({}), tags: listOf(string) }),
            encoding: { tags: { contentType: "application/json" } },
          },
        },
      }),
      "/upload": post("upload", body(ref("Upload"), "multipart/form-data")),
    },
    {
      openapi: "3.2.0",
      servers: [
        {
          url: "https://{host}/api/{version}/",
          variables: {
            host: { default: "example.com" },
            version: { default: "v1", enum: ["v1", "v2"] },
          },
        },
        { url: "/t/{tenant}", variables: { tenant: { default: "demo" } } },
      ],
      webhooks: { born: post("born", body(ref("Pet"))) },
      schemas: {
        Pet: record({ id: { ...integer, readOnly: true }, name: string }),
        Filter: record(
          { min: integer, not: ref("Filter"), any: listOf(ref("Filter")) },
          [],
        ),
        Upload: record(
          {
            file: binary,
            more: listOf(binary),
            count: integer,
            note: string,
            meta: record({ x: integer }),
          },
          ["file"],
        ),
      },
    },
  ));
});

const getPet = (url, headers) =>
  api.getPetOperation.decodeRequest(
    new Request(`http://localhost${url}`, { headers }),
  );

test("the output type-checks", async () => {
  expect(await typeCheck([output])).toEqual([]);
});

describe("paths", () => {
  test.each(["/pets/7", "/api/v1/pets/7", "/api/v2/pets/7/", "/t/acme/pets/7"])(
    "%s fits",
    async (url) => {
      expect((await getPet(url)).value.path).toEqual({ id: 7 });
    },
  );

  test.each(["/api/v3/pets/7", "/pets", "/pets/7/toys", "/cats/7"])(
    "%s is one error",
    async (url) => {
      expect(pathsOf(await getPet(url))).toEqual([["path"]]);
    },
  );

  test("a segment may hold two parameters, which are unescaped once", async () => {
    const { value } = await throughServer(
      api.getFileOperation,
      "/files/a%2Fb%20%2541+.tar.gz",
    );
    expect(value.path).toEqual({ name: "a/b %41+.tar", format: "gz" });
  });

  test("a webhook may arrive at any path", async () => {
    const result = await throughServer(api.bornOperation, "/hooks/1", {
      body: '{"name":"x"}',
      headers: { "content-type": "application/json" },
    });
    expect(result.value.body).toEqual({ name: "x" });
  });
});

describe("parameters", () => {
  test.each([
    ["limit=5&unknown=1", { limit: 5 }],
    ["q=a+b%26%C3%A9", { q: "a b&é" }],
    ["q=", { q: "" }],
    ["ids=1", { ids: [1] }],
    ["ids[]=1&ids[]=2", { ids: [1, 2] }],
    ["tags=a", { tags: ["a"] }],
    ["tags=", { tags: [] }],
    ["tags=a%2Cb,c", { tags: ["a,b", "c"] }],
    ["sizes=1%2C2", { sizes: [1, 2] }],
    ["either=1", { either: "1" }],
    ["either=11", { either: 11 }],
    ["idle", {}],
    ["idle=yes", { idle: true }],
    [
      "filter[not][any][0][min]=1&filter[not][any][1][min]=2",
      { filter: { not: { any: [{ min: 1 }, { min: 2 }] } } },
    ],
    ["near=%7B%22x%22%3A1%7D", { near: { x: 1 } }],
  ])("?%s", async (text, expected) => {
    expect((await getPet(`/pets/1?${text}`)).value.query).toEqual(expected);
  });

  test.each([
    ["limit=80abc", ["limit"]],
    ["limit=101", ["limit"]],
    ["limit=1&limit=2", ["limit"]],
    ["q=%E0%A4%A", ["q"]],
    ["ids=1&ids=x", ["ids", 1]],
    ["filter[min]=x", ["filter", "min"]],
    ["near=%7B", ["near"]],
    ['near={"x":"1"}', ["near", "x"]],
  ])("?%s is an error at %j", async (text, at) => {
    expect(pathsOf(await getPet(`/pets/1?${text}`))).toEqual([
      ["query", ...at],
    ]);
  });

  test("every place is reported at once", async () => {
    expect(
      pathsOf(await getPet("/pets/x?limit=x", { "x-trace": "x" })),
    ).toEqual([
      ["path", "id"],
      ["query", "limit"],
      ["headers", "X-Trace"],
    ]);
  });

  test("of two cookies with one name, the first counts", async () => {
    expect(
      (await getPet("/pets/1", { cookie: 'session="a=b&c%20"; session=old' }))
        .value.cookies,
    ).toEqual({ session: "a=b&c " });
  });

  test("a map takes the keys that no other parameter has", async () => {
    expect(
      (await throughServer(api.cafeOperation, "/café?page=1&a=2")).value.query,
    ).toEqual({ page: 1, rest: { a: 2 } });
  });

  test("the whole query string can be one parameter", async () => {
    expect(
      (await throughServer(api.searchOperation, "/search?n=1")).value.query,
    ).toEqual({ all: { n: 1 } });
  });

  test("__proto__ is an ordinary key", async () => {
    const { filter } = (await getPet("/pets/1?filter[__proto__][polluted]=1"))
      .value.query;
    expect(Object.keys(filter)).toEqual(["__proto__"]);
    expect({}.polluted).toBeUndefined();
  });

  test("no URL or cookie makes it reject", async () => {
    const noise = fc
      .array(
        fc.constantFrom(
          ..."[]%&=;,.+ 1",
          "filter",
          "any",
          "tags",
          "session",
          "%ff",
        ),
      )
      .map((parts) => parts.join(""));
    await fc.assert(
      fc.asyncProperty(
        noise,
        noise,
        async (a, b) =>
          typeof (await getPet(`/pets/${a}?${b}`, { cookie: b })).ok ===
          "boolean",
      ),
      { seed: 1 },
    );
  });

  test.each([
    { path: { id: "7" }, query: { limit: "5", ids: "1", sizes: "1,2" } },
    { path: { id: 7 }, query: { limit: 5, ids: [1], sizes: [1, 2] } },
    { path: { id: "7" }, query: { limit: ["5"], ids: ["1"], sizes: ["1,2"] } },
    {
      path: { id: "7" },
      query: new URLSearchParams("limit=5&ids=1&sizes=1,2"),
    },
    { path: "/api/v1/pets/7", query: "?limit=5&ids=1&sizes=1,2" },
  ])("the plain decoder takes %o", (input) => {
    expect(api.getPetOperation.request.parse(input)).toEqual({
      path: { id: 7 },
      query: { limit: 5, ids: [1], sizes: [1, 2] },
      headers: {},
      cookies: {},
      body: undefined,
    });
  });
});

describe("bodies", () => {
  const send = (name, content, type) =>
    throughServer(api[`${name}Operation`], `/${name}`, {
      body: content,
      headers: type ? { "content-type": type } : {},
    });

  test("JSON has the request's shape", async () => {
    expect(
      (await send("json", '{"name":"x"}', "application/json")).value.body,
    ).toEqual({ name: "x" });
    expect(pathsOf(await send("json", "{}", "application/json"))).toEqual([
      ["body", "name"],
    ]);
    expect(pathsOf(await send("json", '{"name":"x"}', "text/plain"))).toEqual([
      ["headers", "content-type"],
    ]);
  });

  test("a missing body is an error only where one is required", async () => {
    expect((await send("json")).errors).toMatchObject([
      { path: ["body"], found: "missing" },
    ]);
    expect(await send("optional")).toMatchObject({
      ok: true,
      value: { body: undefined },
    });
    expect(api.optionalOperation.request.decode({}).ok).toBe(true);
  });

  test("a request may be a stream", async () => {
    const request = new Request("http://localhost/lines", {
      method: "POST",
      body: "1\n2",
      headers: { "content-type": "application/jsonl" },
    });
    expect(
      await collect(
        (await api.linesOperation.decodeRequest(request)).value.body,
      ),
    ).toEqual([1, 2]);
  });

  test("a form has lists, styles, brackets and JSON", async () => {
    const text =
      'age=3&tags=a+b&sizes=1|2&items[][n]=1&items[][n]=2&point={"x":1}&extra=1';
    const expected = {
      age: 3,
      tags: ["a b"],
      sizes: [1, 2],
      items: [{ n: 1 }, { n: 2 }],
      point: { x: 1 },
      extra: "1",
    };
    expect((await send("form", text, form)).value.body).toEqual(expected);
    for (const parsed of [expected, new URLSearchParams(text)])
      expect(api.formOperation.request.parse({ body: parsed }).body).toEqual(
        expected,
      );
    expect(pathsOf(await send("form", "age=old&sizes=1|x", form))).toEqual([
      ["body", "age"],
      ["body", "sizes", 1],
    ]);
  });

  test("a broken escape in a form is an error at its field", async () => {
    expect(pathsOf(await send("form", "age=%E0", form))).toEqual([
      ["body", "age"],
    ]);
  });

  test("a part without a type is bytes, and an encoding can make one JSON", async () => {
    const data = new FormData();
    data.append("raw", new Blob([new Uint8Array([255])]));
    data.append("tags", '["a","b"]');
    expect((await send("parts", data)).value.body).toEqual({
      raw: [new Uint8Array([255])],
      tags: ["a", "b"],
    });
    data.set("tags", "[");
    expect(pathsOf(await send("parts", data))).toEqual([["body", "tags"]]);
  });

  test("a multipart body has files, texts and JSON", async () => {
    const bytes = new Uint8Array([0, 255, 13, 10, 45, 45, 13, 10]);
    const data = new FormData();
    data.append("file", new Blob([bytes], { type: "image/png" }), 'r"é.png');
    data.append("more", new Blob(["a"]));
    data.append("count", "2");
    data.append("note", new Blob(["héllo"]));
    data.append("meta", new Blob(['{"x":1}'], { type: "application/json" }));
    const decoded = (await send("upload", data)).value.body;
    expect(decoded).toEqual({
      file: bytes,
      more: [new Uint8Array([97])],
      count: 2,
      note: "héllo",
      meta: { x: 1 },
    });
    expect([decoded.file.name, decoded.file.type]).toEqual([
      'r"é.png',
      "image/png",
    ]);
    expect(api.uploadOperation.request.parse({ body: decoded }).body).toEqual(
      decoded,
    );
  });

  test.each([
    [
      "is cut off",
      '--b\r\nContent-Disposition: form-data; name="file"\r\n\r\nab',
      ["body"],
    ],
    ["has another boundary", "--c--", ["body"]],
    ["lacks its file", "--b--", ["body", "file"]],
  ])("a multipart body that %s is an error value", async (_, text, at) => {
    expect(
      pathsOf(await send("upload", text, "multipart/form-data; boundary=b")),
    ).toEqual([at]);
  });
});

test("the tag of a union decides how the other fields are read", async () => {
  const variant = (kind, value) => record({ kind: { const: kind }, value });
  const compiled = await compileApi(
    {
      "/": {
        post: {
          operationId: "set",
          parameters: [query("at", ref("Entry"), { style: "deepObject" })],
          requestBody: body(
            { allOf: [ref("Entry"), record({ size: integer })] },
            form,
          ),
        },
      },
    },
    {
      schemas: {
        Count: variant("count", integer),
        Entry: { oneOf: [ref("Count"), variant("label", string)] },
      },
    },
  );
  const { value } = await throughServer(
    compiled.api.setOperation,
    "/?at[kind]=count&at[value]=1",
    {
      body: new URLSearchParams("kind=label&value=1&size=2"),
    },
  );
  expect(value.query.at).toEqual({ kind: "count", value: 1 });
  expect(value.body).toEqual({ kind: "label", value: "1", size: 2 });
  expect(await typeCheck([compiled.output])).toEqual([]);
});

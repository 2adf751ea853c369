import { beforeAll, expect, test } from "vitest";
import {
  binary,
  integer,
  listOf,
  record,
  ref,
  string,
} from "../support/operations.js";
import { compileClient, ok, refusedAt, sent } from "./calling.js";

const form = "application/x-www-form-urlencoded";
const contents = {
  json: { "application/merge-patch+json": { schema: {} } },
  text: { "text/csv; charset=iso-8859-1": { schema: string } },
  image: { "image/png": { schema: binary }, "image/jpeg": { schema: binary } },
  anything: { "*/*": {} },
  lines: { "application/x-ndjson": { schema: ref("Pet") } },
  events: { "text/event-stream": { schema: ref("Pet") } },
  form: {
    [form]: {
      schema: record({ tags: listOf(string), meta: {}, pet: ref("Pet") }, []),
      encoding: {
        tags: { explode: false },
        meta: { style: "deepObject", explode: true },
      },
    },
  },
  upload: {
    "multipart/form-data": {
      schema: record(
        { photos: listOf(binary), scan: binary, pet: ref("Pet"), note: string },
        [],
      ),
      encoding: {
        scan: { contentType: "application/pdf" },
        note: { contentType: "text/markdown" },
      },
    },
  },
  attach: {
    "application/json": { schema: ref("Pet") },
    "multipart/form-data": {
      schema: record({ "files[0]": { ...string, contentEncoding: "binary" } }),
    },
  },
  several: {
    [form]: { schema: ref("Pet") },
    "application/json": { schema: ref("Pet") },
    "application/octet-stream": { schema: binary },
    "multipart/form-data": { schema: record({ photo: binary }) },
  },
};

let api;
beforeAll(async () => {
  const paths = Object.entries(contents).map(([operationId, content]) => [
    `/${operationId}`,
    { post: { operationId, requestBody: { content }, ...ok } },
  ]);
  ({ api } = await compileClient(Object.fromEntries(paths), {
    schemas: { Pet: record({ name: string, age: integer }, ["name"]) },
  }));
});

async function written(name, body, options, settings) {
  const request = await sent(api, name, { body }, options, settings);
  return [request.headers.get("content-type"), await request.text()];
}

const pet = { name: "Tom" };
const jpeg = new Blob(["abc"], { type: "image/jpeg" });

// prettier-ignore
test.each([
  ["json", { id: 2n ** 60n, tags: new Set(["a"]) }, "application/merge-patch+json", '{"id":1152921504606846976,"tags":["a"]}'],
  ["json", null, "application/merge-patch+json", "null"],
  ["json", undefined, null, ""],
  ["text", "é\n", "text/csv; charset=utf-8", "é\n"],
  ["image", new Blob(["abc"], { type: "image/png" }), "image/png", "abc"],
  ["image", jpeg, "image/jpeg", "abc"],
  ["image", Buffer.from("xabcx").subarray(1, 4), "image/jpeg", "abc"],
  ["anything", pet, "application/json", '{"name":"Tom"}'],
  ["anything", jpeg, "image/jpeg", "abc"],
  ["lines", [pet, pet], "application/x-ndjson", '{"name":"Tom"}\n{"name":"Tom"}\n'],
  ["events", [pet], "text/event-stream", 'data: {"name":"Tom"}\n\n'],
  ["form", { tags: ["a,b", "c"], meta: { k: [{ x: 1 }] }, pet }, form, "tags=a%2Cb,c&meta%5Bk%5D%5B0%5D%5Bx%5D=1&pet=%7B%22name%22%3A%22Tom%22%7D"],
  ["several", pet, "application/json", '{"name":"Tom"}'],
  ["several", new Uint8Array([97]), "application/octet-stream", "a"],
])("%s sends %o", async (name, body, ...expected) => {
  expect(await written(name, body)).toEqual(expected);
});

test("a call's Content-Type chooses among the media types, and the client's does not", async () => {
  const headers = { "Content-Type": form };
  expect(await written("several", pet, { headers })).toEqual([
    form,
    "name=Tom",
  ]);
  const [type] = await written("several", { photo: jpeg }, {}, { headers });
  expect(type).toMatch(/^multipart\/form-data; boundary=/);
});

test("the platform's own parser reads a multipart body", async () => {
  const body = {
    photos: [new File(["one"], 'a"\r\n.png', { type: "image/png" }), jpeg],
    scan: new Uint8Array([37]).buffer,
    pet,
    note: "two\nlines",
  };
  const request = await sent(api, "upload", { body });
  const raw = await request.clone().text();
  const parts = [];
  for (const [name, part] of await request.formData())
    parts.push(
      typeof part === "string"
        ? [name, part]
        : [name, await part.text(), part.name, part.type],
    );
  expect(parts).toEqual([
    ["photos", "one", 'a"\r\n.png', "image/png"],
    ["photos", "abc", "blob", "image/jpeg"],
    ["scan", "%", "blob", "application/pdf"],
    ["pet", '{"name":"Tom"}'],
    ["note", "two\nlines"],
  ]);
  expect(raw).toContain('name="pet"\r\nContent-Type: application/json\r\n');
  expect(raw).toContain('name="note"\r\nContent-Type: text/markdown\r\n');
});

test("a field with contentEncoding: binary takes a file", async () => {
  const request = await sent(api, "attach", { body: { "files[0]": jpeg } });
  expect((await request.formData()).get("files[0]").type).toBe("image/jpeg");
});

test("a body that cannot be written is refused", async () => {
  const cyclic = {};
  cyclic.self = cyclic;
  for (const [name, body] of [
    ["json", cyclic],
    ["image", { path: "a.png" }],
  ])
    expect(await sent(api, name, { body })).toMatchObject(refusedAt("body"));
});

test("the last variant of an open union is sent as it was received", async () => {
  const variant = (kind) => record({ kind: { const: kind } });
  const post = (operationId, type, schema) => ({
    post: {
      operationId,
      requestBody: { content: { [type]: { schema } } },
      ...ok,
    },
  });
  const { api: fleet } = await compileClient(
    {
      "/fleet": post("addFleet", "application/json", ref("Fleet")),
      "/vessel": post("addVessel", form, ref("Vessel")),
      "/note": post("addNote", "application/json", { type: "object" }),
    },
    {
      schemas: {
        Vessel: { oneOf: [variant("tug"), variant("ferry")] },
        Fleet: record({ vessels: listOf(ref("Vessel")) }),
      },
      options: { openUnions: true },
    },
  );
  const received = { vessels: [{ kind: "tug" }, { kind: "raft", logs: 7 }] };
  const body = structuredClone(fleet.fleetDecoder.parse(received));
  const [, raft] = body.vessels;
  const textOf = async (name, value) =>
    (await sent(fleet, name, { body: value })).text();

  expect(JSON.parse(await textOf("addFleet", body))).toEqual(received);
  expect(await textOf("addVessel", raft)).toBe("kind=raft&logs=7");
  expect(JSON.parse(await textOf("addNote", raft))).toEqual({
    kind: "UNKNOWN",
    raw: received.vessels[1],
  });
});

import { describe, expect, test } from "vitest";
import { openApi } from "../../support/index.mjs";
import { integer, object, ref, string } from "../../support/schemas.js";
import { answer, json, learnFrom, serving } from "./learning.js";

const schemas = {
  Pet: object({ id: integer, name: string }),
  Problem: object({ message: string }),
};
const pet = { id: 1, name: "Rex" };
const as = (type, rest) => ({ headers: { "content-type": type }, ...rest });

describe.each(["2.0", "3.0.3", "3.1.0"])("in OpenAPI %s", (version) => {
  const pets = serving(ref("Pet"), schemas, version);

  test("an undeclared success gets the schema that its body is like", async () => {
    const created = answer(pet, { status: 201 });
    const { accepts, unresolved } = await learnFrom(pets, [created]);
    expect([accepts(pet, 201), accepts({}, 201)]).toEqual([true, false]);
    expect(unresolved).toEqual([]);
  });

  test.each([false, true])(
    "one with another body or none leaves that schema alone (lenient: %s)",
    async (lenient) => {
      const { accepts, departures, unresolved } = await learnFrom(
        pets,
        [
          answer({ job: "j1" }, { status: 202 }),
          answer(undefined, { status: 204, headers: {} }),
        ],
        { lenient },
      );
      expect(new Set(departures.map(({ kind }) => kind))).toEqual(
        new Set(["status"]),
      );
      expect([unresolved, accepts({ job: "j1" })]).toEqual([[], false]);
    },
  );

  test("a media type is added with the schema that it had", async () => {
    const { departures, unresolved, accepts } = await learnFrom(pets, [
      answer(pet),
      answer(pet, as("text/plain; boundary=secret")),
    ]);
    expect(departures).toMatchObject([{ kind: "media", count: 1, total: 2 }]);
    expect([unresolved, accepts({})]).toEqual([[], false]);
  });
});

test("a success is not read as the default that describes errors", async () => {
  const responses = { default: json(ref("Problem")) };
  const { changes } = await learnFrom(
    serving(ref("Pet"), schemas, "3.1.0", responses),
    [answer(pet, { status: 201 }), answer({}, { status: 404 })],
  );
  expect(changes).toEqual(["missing Problem", "status /paths/~1it/get"]);
});

test("a header is made optional or loosened, and its text is not written", async () => {
  const header = (schema) => ({ required: true, schema });
  const headers = {
    "X-Left": header(integer),
    "X-Mode": header({ type: "string", enum: ["a"] }),
    "X-Size": header({ type: "integer", maximum: 5 }),
    "Set-Cookie": header(string),
  };
  const document = serving({}, {}, "3.1.0", { 200: { ...json({}), headers } });
  const seen = { "x-mode": "s3cr3t", "x-size": "9" };
  const { departures, text, unresolved } = await learnFrom(document, [
    answer(1, { headers: seen }),
  ]);
  expect(departures.map(({ kind }) => kind)).toEqual([
    "header",
    "header",
    "rule",
  ]);
  expect([unresolved, /s3cr3t|Cookie/.test(text)]).toEqual([[], false]);
  const bare = await learnFrom(document, [answer(1, { headers: undefined })]);
  expect(bare.actions).toEqual([]);
});

describe("the items of a stream", () => {
  const text = { type: "string", contentMediaType: "application/json" };
  const event = object({ data: { ...text, contentSchema: ref("Pet") } });
  const events =
    'data: {"id":1,"name":""}\n\ndata: {"id":2}\n\ndata: [DONE]\n\n';

  test.each([
    ["text/event-stream", { schema: ref("Pet") }, events],
    ["text/event-stream", { itemSchema: event }, events],
    [
      "application/x-ndjson",
      { schema: ref("Pet") },
      '{"id":1,"name":""}\n{"id":2}\n',
    ],
  ])("%s, %j", async (type, media, body) => {
    const ok = { description: "", content: { [type]: media } };
    const document = serving({}, schemas, "3.2.0", { 200: ok });
    const { departures, changes } = await learnFrom(document, [
      answer(0, as(type, { body })),
    ]);
    expect(changes).toEqual(["missing Pet"]);
    expect(departures[0]).toMatchObject({ count: 1, total: 2 });
  });
});

describe("matching", () => {
  const paths = [
    "/pets/{id}",
    "/pets/mine",
    "/pets/{id}.json",
    "/{owner}/toys",
    "/pets/{id}?history",
    "/files/{path*}",
    "/files/{name}/info",
  ];
  const document = openApi(
    {},
    {
      servers: [{ url: "https://api.test/v1" }],
      paths: Object.fromEntries(
        paths.map((path, at) => [
          path,
          { get: { operationId: `op${at}`, responses: { 200: json(string) } } },
        ]),
      ),
    },
  );

  test.each([
    ["http://localhost:3000/v1/pets/7?token=1", "/pets/{id}"],
    ["/v1/pets/mine/", "/pets/mine"],
    ["/pets/mine", "/pets/mine"],
    ["/v1/pets/7.json", "/pets/{id}.json"],
    ["/v1/pets/toys", "/pets/{id}"],
    ["/v1/ann/toys", "/{owner}/toys"],
    ["/v1/pets/7?history", "/pets/{id}?history"],
    ["/v1/files/a/b/c", "/files/{path*}"],
    ["/v1/files/a/info", "/files/{name}/info"],
    ["/v2/pets/7", undefined],
  ])("%s is %s", async (url, path) => {
    const { departures } = await learnFrom(document, [answer(1, { url })]);
    expect(departures[0]?.operations[0]).toBe(path && `GET ${path}`);
  });

  test("an operation that is left out does not pass its recordings to a template", async () => {
    const { skipped } = await learnFrom(
      document,
      [answer(1, { url: "/pets/mine" })],
      { exclude: ["op1"] },
    );
    expect(skipped).toMatchObject([{ reason: "left-out", count: 1 }]);
  });
});

describe.each([false, true])(
  "an unusable recording (lenient: %s)",
  (lenient) => {
    const page = "<!DOCTYPE html><title>Bad gateway</title>";

    test.each([
      ["page", as("text/html", { body: page })],
      ["page", { body: page }],
      ["page", as("image/png", { body: Uint8Array.of(137, 80, 78, 71) })],
      ["broken-body", { body: '{"id":1,"na' }],
      ["broken-body", as("text/plain", { body: '{"id":1,"na' })],
      ["broken-body", { body: "12", headers: { "content-length": "40" } }],
      ["no-body", { body: undefined }],
      ["no-body", { body: null }],
      ["no-body", { body: "", headers: {} }],
      ["redirect", { status: 302 }],
      ["not-modified", { status: 304, body: "" }],
      ["failed", { status: 0 }],
      ["incomplete", { url: undefined }],
      ["unmatched", { method: "POST" }],
    ])("is counted as %s and teaches nothing: %j", async (reason, rest) => {
      const { actions, skipped, counts } = await learnFrom(
        serving(ref("Pet"), schemas),
        [answer(pet), answer({}, rest)],
        { lenient },
      );
      expect(actions).toEqual([]);
      expect(skipped).toMatchObject([
        { reason, count: 1, examples: [{ entry: 2 }] },
      ]);
      expect(counts).toEqual({ total: 2, decoded: 1, departed: 0, skipped: 1 });
    });

    test("a gateway's error adds no status", async () => {
      const { actions } = await learnFrom(
        serving(ref("Pet"), schemas),
        [
          answer(0, as("text/html", { status: 502, body: page })),
          answer(
            0,
            as("text/plain", { status: 503, body: "no healthy upstream" }),
          ),
        ],
        { lenient },
      );
      expect(actions).toEqual([]);
    });
  },
);

test("a body that is nested without end is reported, and loosens nothing", async () => {
  const Tree = { type: "array", items: ref("Tree") };
  const body = "[".repeat(100_000) + "]".repeat(100_000);
  const { actions, unresolved } = await learnFrom(
    serving(ref("Tree"), { Tree }),
    [answer(0, { body })],
  );
  expect([actions, unresolved.length]).toEqual([[], 1]);
});

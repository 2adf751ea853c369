import fc from "fast-check";
import { expect, test } from "vitest";
import * as d from "../../src/runtime/index.js";
import {
  generate,
  runCommand,
  tempFolder,
  typeCheck,
} from "../support/index.mjs";
import {
  body,
  collect,
  compileApi,
  integer,
  listOf,
  record,
  ref,
  reply,
} from "../support/operations.js";

const int64 = { type: "integer", format: "int64" };
const uint64 = { type: "integer", format: "uint64" };
const bigint = true;

test("an integer past 2^53 is an error that names the remedy, in OpenAPI only", async () => {
  const text = "9007199254740993";
  for (const options of [{}, { fast: true }, { lenient: true }]) {
    const schemas = { A: integer, B: int64, C: uint64 };
    const { api } = await compileApi({}, { schemas, options });
    for (const decoder of [api.aDecoder, api.bDecoder, api.cDecoder])
      expect(decoder.decodeJson(text).errors[0].expected).toContain("bigint");
  }
  const plain = await generate({ "a.json": integer });
  expect((await plain.load()).aDecoder.decodeJson(text).ok).toBe(true);
});

test("integers that round to one number stay apart, and other values are as JSON.parse gives them", () => {
  const decoder = d.record({
    ids: d.where(d.list(d.bigint), d.uniqueItems),
    ratio: d.number,
  });
  const near = fc.bigInt(-40n, 40n).map((step) => 2n ** 62n + step);
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.oneof(near, fc.bigInt())),
      near,
      fc.jsonValue(),
      (ids, ratio, other) => {
        const text = d.encodeJson({ other, ids, ratio, rest: [ratio] });
        const { value } = decoder.decodeJson(text);
        expect(value).toEqual({ ...JSON.parse(text), ids });
        expect(Object.getOwnPropertyDescriptor(value.rest, 0).writable).toBe(
          true,
        );
      },
    ),
    { seed: 1 },
  );
});

test("a bigint is read from any spelling of a whole number, and from no rounded one", () => {
  expect(d.bigint.decodeJson("9.007199254740993e15").value).toBe(
    2n ** 53n + 1n,
  );
  expect(d.bigint.decodeJson("-9007199254740993.00").value).toBe(
    -(2n ** 53n) - 1n,
  );
  expect(d.bigint.decodeJson("1e23").value).toBe(10n ** 23n);
  for (const text of ["9007199254740993.5", "1.5", '"1"', "1e999"])
    expect(d.bigint.decodeJson(text).ok).toBe(false);
  expect([5, 2n ** 70n].map(d.bigint.parse)).toEqual([5n, 2n ** 70n]);
  expect(d.bigint.decode(2 ** 60).ok).toBe(false);
});

test("a long string beside a large integer is no obstacle", () => {
  const text = d.encodeJson({ log: '"'.repeat(5e6), id: 2n ** 62n + 1n });
  expect(d.field("id", d.bigint).decodeJson(text).value).toBe(2n ** 62n + 1n);
});

test("formats and limits hold for the exact value", async () => {
  const { api } = await compileApi(
    {},
    {
      schemas: {
        A: int64,
        B: uint64,
        C: { ...int64, multipleOf: 2, maximum: 2 ** 60 },
        D: { allOf: [{ type: "integer", format: "int32" }, uint64] },
      },
      options: { bigint },
    },
  );
  const verdicts = (decoder, ...values) =>
    values.flatMap((value) => {
      const { ok } = decoder.decode(value);
      expect(decoder.decodeJson(String(value)).ok).toBe(ok);
      return ok;
    });
  const [top, even] = [2n ** 63n, 2n ** 60n];
  expect(verdicts(api.aDecoder, top - 1n, top, -top, -top - 1n)).toEqual([
    true,
    false,
    true,
    false,
  ]);
  expect(verdicts(api.bDecoder, 2n * top - 1n, 2n * top, -1n)).toEqual([
    true,
    false,
    false,
  ]);
  expect(verdicts(api.cDecoder, even, even - 1n, even + 2n)).toEqual([
    true,
    false,
    false,
  ]);
  expect(verdicts(api.dDecoder, 1n, -1n, 2n ** 31n)).toEqual([
    true,
    false,
    false,
  ]);
});

test("bodies, streams, parameters, headers, views and filled tags are exact", async () => {
  const id = 2n ** 62n + 1n;
  const ship = (kind, key) =>
    record({ kind: { const: kind }, [key]: int64, aft: int64 });
  const { api, output } = await compileApi(
    {
      "/ships/{id}": {
        get: {
          operationId: "get",
          parameters: [
            { name: "id", in: "path", required: true, schema: int64 },
            { name: "near", in: "query", schema: listOf(int64) },
            { name: "like", in: "query", ...body(listOf(int64)) },
            { name: "only", in: "query", ...body(int64) },
          ],
          responses: {
            200: {
              ...body(ref("Ship")),
              headers: { "x-id": { schema: int64 } },
            },
            206: body(ref("Ship"), "application/jsonl"),
            207: body(
              { anyOf: [ref("Ship"), { type: "string" }] },
              "text/event-stream",
            ),
          },
        },
      },
    },
    {
      schemas: {
        Ship: { oneOf: [ship("ferry", "deck"), ship("tug", "id")] },
        Log: record({ last: { ...int64, default: 7 } }, []),
      },
      options: {
        bigint,
        runtime: "minimal",
        lenient: true,
        fast: true,
        defaults: true,
        views: { Last: { from: "Log", fields: { id: "last" } } },
      },
    },
  );
  const { decodeResponse, decodeRequest } = api.getOperation;
  const text = `{"id":${id},"aft":${id + 1n}}`;
  const tug = { kind: "tug", id, aft: id + 1n };

  const whole = await decodeResponse(
    reply(text, 200, undefined, { "x-id": `${id}` }),
  );
  expect(whole.value.body).toEqual(tug);
  expect(api.encodeJson(tug)).toBe(`{"kind":"tug",${text.slice(1)}`);
  expect(whole.value.headers["x-id"]).toBe(id);
  for (const streamed of [
    reply(text, 206, "application/jsonl"),
    reply(`data: ${text}\n\n`, 207, "text/event-stream"),
  ])
    expect(await collect((await decodeResponse(streamed)).value.body)).toEqual([
      tug,
    ]);
  const request = await decodeRequest(
    new Request(
      `http://localhost/ships/${id}?near=1&near=${id}&like=[${id},${id + 1n}]&only=${id}`,
    ),
  );
  expect(request.value).toMatchObject({
    path: { id },
    query: { near: [1n, id], like: [id, id + 1n], only: id },
  });
  expect(api.lastDecoder.decodeJson(`{"last":${id}}`).value).toEqual({ id });
  expect(api.lastDecoder.parse({})).toEqual({ id: 7n });
  expect(await typeCheck([output])).toEqual([]);
});

test("an integer that meets an int64 in an unmerged intersection is a bigint", async () => {
  const next = {
    allOf: [ref("A"), record({ id: { ...integer, minimum: 1 } })],
  };
  const { api } = await compileApi(
    {},
    { schemas: { A: record({ id: int64, next }, []) }, options: { bigint } },
  );
  const id = 2n ** 62n + 1n;
  expect(api.aDecoder.decodeJson(`{"next":{"id":${id}}}`).value).toEqual({
    next: { id },
  });
  expect(api.aDecoder.decode({ next: { id: 0 } }).ok).toBe(false);
});

test("JSON in the field of a form is exact", async () => {
  const ids = record({ id: int64 });
  const { api } = await compileApi(
    {
      "/": {
        post: {
          operationId: "add",
          responses: {},
          requestBody: body(
            record({ fore: ids, aft: ids }),
            "multipart/form-data",
          ),
        },
      },
    },
    { options: { bigint } },
  );
  const id = 2n ** 62n + 1n;
  const form = new FormData();
  form.set("fore", `{"id":${id}}`);
  form.set("aft", `{"id":${id + 1n}}`);
  const { value } = await api.addOperation.decodeRequest(
    new Request("http://localhost/", { method: "POST", body: form }),
  );
  expect(value.body).toEqual({ fore: { id }, aft: { id: id + 1n } });
});

test("`decodegen decode` reads a file's integers exactly", async () => {
  const cwd = tempFolder({
    "id.schema.json": { title: "Ship", ...record({ id: int64 }) },
    "fits.json": `{"id":${2n ** 63n - 1n}}`,
    "past.json": `{"id":${2n ** 63n}}`,
  });
  const decode = (file) =>
    runCommand(["decode", "id.schema.json", "Ship", file, "--bigint"], { cwd });
  expect(await decode("fits.json")).toMatchObject({ status: 0 });
  const { stdout, stderr } = await decode("past.json");
  expect(stdout + stderr).toContain("64-bit integer");
});

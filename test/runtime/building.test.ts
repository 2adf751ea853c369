import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as d from "../../src/runtime/index.js";
import { loadModule, root, tempFolder } from "../support/index.mjs";
import { errorsOf, pathsOf } from "./checking.js";

describe("by hand", () => {
  test("a decoder reads a length, and then that many keys", () => {
    const arrayLike = d.andThen(d.field("length", d.int), (length) => {
      const keys = Array.from({ length }, (_, index) => String(index));
      const items = Object.fromEntries(
        keys.map((key) => [key, d.field(key, d.string)]),
      );
      return d.map(d.combine(items), Object.values);
    });
    expect(arrayLike.parse({ length: 2, 0: "a", 1: "b" })).toEqual(["a", "b"]);
    expect(errorsOf(arrayLike, { length: 2, 0: "a" })).toEqual([
      ["1", "string", "missing"],
    ]);
  });

  test("a union has its payload beside the tag", () => {
    const event = d.discriminate("type", {
      count: d.field("value", d.int),
      name: d.field("value", d.string),
    });
    expect(event.parse({ type: "count", value: 3 })).toBe(3);
    expect(pathsOf(event, { type: "name", value: 3 })).toEqual(["value"]);
  });

  test("a generic decoder is a function of its item's", () => {
    const page = <T>(item: d.Decoder<T>) => d.record({ items: d.list(item) });
    expect(page(d.int).is({ items: [1] })).toBe(true);
    expect(pathsOf(page(d.string), { items: [1] })).toEqual(["items.0"]);
  });
});

describe("a decoder's methods", () => {
  const {
    decodeJson,
    parse,
    is,
    "~standard": standard,
  } = d.record({ "a b": d.list(d.record({ id: d.int })) });

  test("parse throws an error that reads well and carries the errors", () => {
    expect(() => parse({ "a b": [{}] })).toThrow(
      expect.objectContaining({
        message: '$["a b"][0].id: expected integer, found missing',
        errors: [
          { path: ["a b", 0, "id"], expected: "integer", found: "missing" },
        ],
      }),
    );
  });

  test("decodeJson gives bad JSON as an error, without the text", () => {
    expect(decodeJson('{"a b":[]}')).toEqual({
      ok: true,
      value: { "a b": [] },
    });
    expect(decodeJson("secret")).toEqual({
      ok: false,
      errors: [{ path: [], expected: "valid JSON", found: "string" }],
    });
  });

  test("is holds only for what decodes unchanged", () => {
    expect([{ "a b": [] }, {}].filter(is)).toHaveLength(1);
    expect(d.dateTimeAsDate.is("2024-01-01T00:00:00Z")).toBe(false);
  });

  test("follow Standard Schema", () => {
    expect(standard.validate({ "a b": [] })).toEqual({ value: { "a b": [] } });
    expect(standard.validate({})).toEqual({
      issues: [{ message: "expected array, found missing", path: ["a b"] }],
    });
  });
});

test("a function of the user's that throws gives an error at its place", () => {
  const boom = () => {
    throw new Error("secret");
  };
  const decoder = d.record({
    map: d.map(d.int, boom),
    andThen: d.andThen(d.int, boom),
    refine: d.refine(d.int, boom, "even"),
    custom: d.custom(boom),
    mapErrors: d.mapErrors(d.string, boom),
  });
  const input = { map: 1, andThen: 1, refine: 1, custom: 1, mapErrors: 1 };
  expect(pathsOf(decoder, input)).toEqual(Object.keys(input));
  expect(JSON.stringify(decoder.decode(input))).not.toContain("secret");
});

test("errors can be rewritten or collapsed, and keep their place", () => {
  const point = d.record({ x: d.int, y: d.int });
  const decoder = d.record({
    a: d.collapseErrors(point, "point"),
    b: d.mapErrors(point, (errors) =>
      errors.map((error) => ({ ...error, expected: "pixel" })),
    ),
    c: d.mapErrors(point, () => []),
    e: d.failure("nothing here"),
  });
  expect(errorsOf(decoder, { a: {}, b: { x: 1 }, c: {}, e: 1 })).toEqual([
    ["a", "point", "object"],
    ["b.y", "pixel", "missing"],
    ["c", "a valid value", "object"],
    ["e", "nothing here", "number"],
  ]);
});

test("values that JSON lacks have decoders too", () => {
  expect([Buffer.from("a"), new Uint16Array(1), [1]].map(d.bytes.is)).toEqual([
    true,
    false,
    false,
  ]);
  expect([() => 1, {}].map(d.func.is)).toEqual([true, false]);
  expect(d.success(1).parse("x")).toBe(1);
  const url = d.custom("URL", (input) => input instanceof URL);
  expect(errorsOf(d.result(url, d.string), { ok: true, value: 1 })).toEqual([
    ["value", "URL", "number"],
  ]);
  expect(d.result(url, d.string).is({ ok: false, error: "no" })).toBe(true);
});

test("decoders from two copies of the runtime compose", async () => {
  const folder = tempFolder();
  cpSync(join(root, "src/runtime"), folder, { recursive: true });
  const other = await loadModule(join(folder, "index.ts"));
  const decoder = d.record({
    a: other.optional(other.anyOf([d.int, other.list(d.string)])),
    b: other.withDefault(d.int, 2),
  });
  expect(decoder.parse({})).toEqual({ b: 2 });
  expect(errorsOf(decoder, { a: [1] })).toEqual([["a.0", "string", "number"]]);
});

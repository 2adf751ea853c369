import { expect, test } from "vitest";
import { encodeJson } from "../../src/runtime/index.js";

test("writes what JSON.stringify writes", () => {
  const value = { a: [1, "x", null, undefined], at: new Date(0), b: undefined };
  expect(encodeJson(value)).toBe(JSON.stringify(value));
});

test("writes a bigint, a Set and a Map as they are read", () => {
  const value = new Map([["ids", new Set([2n ** 63n - 1n, -1n])]]);
  expect(encodeJson(value)).toBe('{"ids":[9223372036854775807,-1]}');
  expect(encodeJson(5n)).toBe("5");
});

test("takes no string for a bigint", () => {
  const texts = ["bigint:1", 'x"bigint:bigint:2'];
  expect(encodeJson({ "bigint:3": texts, id: 4n })).toBe(
    JSON.stringify({ "bigint:3": texts, id: 4 }),
  );
});

test("pays no heed to a toJSON that a program gave BigInt", () => {
  Reflect.set(BigInt.prototype, "toJSON", () => "four");
  try {
    expect(encodeJson({ id: 4n })).toBe('{"id":4}');
  } finally {
    delete BigInt.prototype.toJSON;
  }
});

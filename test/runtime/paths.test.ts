import { describe, expect, test } from "vitest";
import * as d from "../../src/runtime/index.js";
import { errorsOf, pathsOf } from "./checking.js";

describe("nullableSubfield", () => {
  const c = d.nullableSubfield(["a", "b", "c"], "none", d.string);

  test.each([
    { id: 1 },
    { id: 1, a: null },
    { id: 1, a: { b: null } },
    { id: 1, a: { b: { c: null } } },
  ])("gives the fallback for %j", (input) =>
    expect(c.parse(input)).toBe("none"),
  );

  test("gives the value that is there", () => {
    expect(c.parse({ a: { b: { c: "here" } } })).toBe("here");
  });

  test("reports a value or a step of the wrong type, at that place", () => {
    expect(errorsOf(c, { a: { b: { c: 1 } } })).toEqual([
      ["a.b.c", "string", "number"],
    ]);
    expect(errorsOf(c, { a: { b: "x" } })).toEqual([
      ["a.b", "object", "string"],
    ]);
    expect(errorsOf(c, null)).toEqual([["", "object", "null"]]);
  });

  test("indexes a list by a number", () => {
    const first = d.nullable_subfield(["tags", 0], null, d.string);
    expect(first.parse({ tags: ["x"] })).toBe("x");
    expect(first.parse({ tags: [] })).toBe(null);
    expect(errorsOf(first, { tags: { 0: "x" } })).toEqual([
      ["tags", "array", "object"],
    ]);
  });

  test("does not share a fallback between results", () => {
    const tags = d.nullableSubfield(["tags"], [], d.list(d.string));
    tags.parse({}).push("x");
    expect(tags.parse({})).toEqual([]);
  });
});

test("optionalSubfield forgives a missing step, and not null", () => {
  const b = d.optionalSubfield(["a", "b"], 0, d.int);
  expect([b.parse({}), b.parse({ a: {} }), b.parse({ a: { b: 2 } })]).toEqual([
    0, 0, 2,
  ]);
  expect(pathsOf(b, { a: null })).toEqual(["a"]);
  expect(pathsOf(b, { a: { b: null } })).toEqual(["a.b"]);
  expect(d.optionalField("toString", 0, d.int).parse({})).toBe(0);
});

test("combine reports a step that several paths share once", () => {
  const row = d.combine({
    id: d.subfield(["user", "id"], d.int),
    login: d.subfield(["user", "login"], d.string),
  });
  expect(row.parse({ user: { id: 1, login: "a", other: 1 } })).toEqual({
    id: 1,
    login: "a",
  });
  expect(errorsOf(row, {})).toEqual([["user", "object", "missing"]]);
  expect(pathsOf(row, { user: {} })).toEqual(["user.id", "user.login"]);
  expect(pathsOf(row, 1)).toEqual([""]);
});

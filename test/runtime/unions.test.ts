import { describe, expect, test } from "vitest";
import * as d from "../../src/runtime/index.js";
import { errorsOf, pathsOf } from "./checking.js";

const cat = d.record({ type: d.literal("cat"), lives: d.int });
const dog = d.record({
  type: d.literal("dog"),
  name: d.string,
  good: d.boolean,
});

describe("discriminate", () => {
  const pet = d.discriminate("type", { cat, dog });

  test.each([
    [{ type: 1 }, "number"],
    [{ type: "" }, '""'],
    [{ type: "constructor" }, '"constructor"'],
    [{}, "missing"],
    [{ type: "x".repeat(500) }, `"${"x".repeat(40)}…"`],
  ])(
    "gives one error at the tag, naming the allowed ones (%#)",
    (input, found) => {
      expect(errorsOf(pet, input)).toEqual([["type", '"cat" or "dog"', found]]);
    },
  );

  test("gives only the errors of the tagged variant", () => {
    expect(errorsOf(pet, { type: "cat", lives: "9" })).toEqual([
      ["lives", "integer", "string"],
    ]);
  });

  test("hands a missing or unknown tag to the fallback", () => {
    const lenient = d.discriminate("type", { cat }, d.record({ id: d.int }));
    expect(lenient.is({ id: 1 }) && lenient.is({ type: "fox", id: 1 })).toBe(
      true,
    );
    expect(pathsOf(lenient, { type: "cat", id: 1 })).toEqual(["lives"]);
  });

  test("tells the number 1 from the string", () => {
    const versioned = d.discriminateOn("v", [[[1, 2], d.record({})]]);
    expect(versioned.is({ v: 2 })).toBe(true);
    expect(errorsOf(versioned, { v: "1" })).toEqual([
      ["v", "1 or 2", "string"],
    ]);
  });

  test("withTag keeps a tag that its variant strips", () => {
    const tagged = d.withTag("type", ["a"], d.strippedRecord({ id: d.int }));
    expect(tagged.parse({ type: "a", id: 1, x: 1 })).toEqual({
      type: "a",
      id: 1,
    });
    expect(pathsOf(tagged, { type: "b", id: 1 })).toEqual(["type"]);
  });
});

describe("an untagged union that fails", () => {
  test("lists the kinds when no branch is of the input's", () => {
    expect(
      errorsOf(d.nullable(d.anyOf([d.string, d.number, cat, dog])), true),
    ).toEqual([["", "string, number, object or null", "boolean"]]);
    expect(errorsOf(d.anyOf([d.literal("auto"), d.int]), "x")).toEqual([
      ["", '"auto" or integer', '"x"'],
    ]);
  });

  test("reports the branch of the input's kind", () => {
    const union = d.anyOf([
      d.int,
      d.where(d.string, d.minLength(3)),
      d.list(d.int),
    ]);
    expect(errorsOf(union, "ab")).toEqual([
      ["", "at least 3 characters", "2 characters"],
    ]);
    expect(pathsOf(union, [1, "x"])).toEqual(["1"]);
  });

  test("reports the branch whose constant matches, although another has more fields that do", () => {
    expect(
      pathsOf(d.anyOf([dog, cat]), { type: "cat", name: "", good: true }),
    ).toEqual(["lives"]);
  });

  test("reports the branch that knows most of the keys, although another has fewer errors", () => {
    const circle = d.record({ radius: d.number, x: d.number, y: d.number });
    expect(
      pathsOf(d.oneOf([d.record({ name: d.string }), circle]), { radius: 1 }),
    ).toEqual(["x", "y"]);
  });

  test("reports the branch that got deepest", () => {
    const union = d.anyOf([d.list(d.string), d.list(d.record({ id: d.int }))]);
    expect(pathsOf(union, [{ id: "x" }])).toEqual(["0.id"]);
  });
});

test("anyOf takes the first that fits, and oneOf refuses two", () => {
  const members = [d.map(d.int, String), d.number];
  expect(d.list(d.anyOf(members)).parse([1, 1.5])).toEqual(["1", 1.5]);
  expect(d.oneOf(members).parse(1.5)).toBe(1.5);
  expect(errorsOf(d.oneOf(members), 1)[0][1]).toContain("several");
});

test("when applies to its kind alone", () => {
  const decoder = d.when("object", d.record({ id: d.int }));
  expect([[], null, 1, {}].map(decoder.is)).toEqual([true, true, true, false]);
});

describe("allOf", () => {
  test("reports an error that members share once", () => {
    const both = d.allOf([
      d.record({ id: d.int, a: d.int }),
      d.record({ id: d.int, b: d.int }),
    ]);
    expect(pathsOf(both, {})).toEqual(["id", "a", "b"]);
    expect(pathsOf(both, 1)).toEqual([""]);
  });

  test("merges what its members transform, at any depth", () => {
    const rows = (row: d.Decoder<unknown>) => d.record({ rows: d.list(row) });
    const both = d.allOf([
      rows(d.strippedRecord({ at: d.dateTimeAsDate })),
      rows(d.strippedRecord({ at: d.string, n: d.withDefault(d.int, 1) })),
    ]);
    expect(
      both.parse({ rows: [{ at: "2024-01-01T00:00:00Z", x: 1 }] }),
    ).toEqual({
      rows: [{ at: new Date("2024-01-01T00:00:00Z"), n: 1 }],
    });
  });

  test("gives the input itself when each key is kept by some member", () => {
    const input = { a: 1, b: 2 };
    expect(
      d
        .allOf([d.strippedRecord({ a: d.int }), d.strippedRecord({ b: d.int })])
        .parse(input),
    ).toBe(input);
  });
});

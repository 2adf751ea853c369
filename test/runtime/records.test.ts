import { describe, expect, test } from "vitest";
import * as d from "../../src/runtime/index.js";
import { errorsOf, pathsOf } from "./checking.js";

describe("record", () => {
  const user = d.record({
    id: d.int,
    name: d.string,
    admin: d.nullable(d.boolean),
    bio: d.optional(d.string),
  });

  test("gives the input itself, unknown keys included", () => {
    const input = { extra: 1, admin: null, name: "Ada", id: 1 };
    expect(user.parse(input)).toBe(input);
    expect(user.is(input)).toBe(true);
  });

  test("reports three missing fields as three errors", () => {
    expect(errorsOf(user, {})).toEqual([
      ["id", "integer", "missing"],
      ["name", "string", "missing"],
      ["admin", "boolean or null", "missing"],
    ]);
  });

  test("reports errors in the order of its fields", () => {
    expect(pathsOf(user, { bio: 1, admin: 1, id: "x" })).toEqual([
      "id",
      "name",
      "admin",
      "bio",
    ]);
  });

  test.each([
    [null, "null"],
    [[], "array"],
    ["x", "string"],
  ])("gives one error for %j", (input, kind) => {
    expect(errorsOf(user, input)).toEqual([["", "object", kind]]);
  });

  test("takes undefined and inherited properties for missing", () => {
    expect(
      pathsOf(user, { id: 1, name: undefined, admin: true, bio: undefined }),
    ).toEqual(["name"]);
    expect(
      pathsOf(user, Object.create({ id: 1, name: "", admin: true, bio: 1 })),
    ).toEqual(["id", "name", "admin"]);
    expect(errorsOf(d.record({ any: d.unknown }), {})).toEqual([
      ["any", "a value", "missing"],
    ]);
  });

  test.each(["__proto__", "constructor", "toString", "", "0"])(
    "treats %j as an ordinary key",
    (key) => {
      const wrapping = d.record({ [key]: d.map(d.int, (n) => ({ n })) });
      expect(pathsOf(wrapping, {})).toEqual([key]);
      const filling = d.record({
        [key]: d.withDefault(d.dict(d.int), { n: 1 }),
      });
      for (const output of [wrapping.parse({ [key]: 1 }), filling.parse({})]) {
        expect(Object.entries(output)).toEqual([[key, { n: 1 }]]);
        expect(Object.getPrototypeOf(output)).toBe(Object.prototype);
      }
    },
  );

  test("copies only what changed", () => {
    const input = {
      same: { a: 1 },
      list: [{ at: "2024-01-01T00:00:00Z" }, {}],
    };
    const output = d
      .record({
        same: d.dict(d.int),
        list: d.list(d.record({ at: d.optional(d.dateTimeAsDate) })),
      })
      .parse(input);
    expect(output.same).toBe(input.same);
    expect(output.list[1]).toBe(input.list[1]);
    expect(output.list[0]).toEqual({ at: new Date("2024-01-01T00:00:00Z") });
    expect(input.list[0]).toEqual({ at: "2024-01-01T00:00:00Z" });
  });

  test("fills each result with its own copy of a default", () => {
    const tagged = d.record({ tags: d.withDefault(d.list(d.string), []) });
    tagged.parse({}).tags.push("x");
    expect(tagged.parse({})).toEqual({ tags: [] });
    expect(tagged.is({})).toBe(false);
  });
});

describe("other keys", () => {
  test("are each an error in a closed record", () => {
    expect(pathsOf(d.closedRecord({ a: d.int }), { x: 1, a: 1, y: 2 })).toEqual(
      ["x", "y"],
    );
  });

  test("are dropped from a stripped record, which copies only then", () => {
    const stripped = d.strippedRecord({ a: d.int }, [[/^x-/, d.string]]);
    const clean = { a: 1, "x-b": "" };
    expect(stripped.parse(clean)).toBe(clean);
    expect(stripped.parse({ ...clean, c: 1 })).toEqual(clean);
    expect(pathsOf(stripped, { a: 1, "x-b": 1 })).toEqual(["x-b"]);
  });

  test("must fit every pattern that matches, or else the rest", () => {
    const decoder = d.recordWith({ ab: d.string }, d.boolean, [
      [/a/g, d.int],
      [/b/, d.minimum(5)],
    ]);
    expect(pathsOf(decoder, { ab: "", a: 1, aa: 2, ba: 5, c: true })).toEqual(
      [],
    );
    expect(pathsOf(decoder, { ab: "", ba: 4, a: true, c: 1 })).toEqual([
      "ba",
      "a",
      "c",
    ]);
  });
});

describe("lists", () => {
  test("report the first 100 errors", () => {
    const paths = pathsOf(
      d.list(d.record({ a: d.int, b: d.int, c: d.int })),
      Array(1000).fill({}),
    );
    expect(paths).toHaveLength(100);
    expect(paths.at(-1)).toBe("33.a");
  });

  test("a tuple has required, optional and further items", () => {
    const pair = d.tuple([d.string, d.optional(d.int)]);
    expect(pair.is(["a"]) && pair.is(["a", 1])).toBe(true);
    expect(errorsOf(pair, [])).toEqual([["0", "string", "missing"]]);
    expect(errorsOf(pair, ["a", 1, 2, 3])).toEqual([
      ["2", "no further item", "4 items"],
    ]);
    expect(pathsOf(d.tuple([d.string], d.int), ["a", 1, "b"])).toEqual(["2"]);
  });
});

import { describe, expect, test } from "vitest";
import * as d from "../../src/runtime/index.js";
import { errorsOf, pathsOf } from "./checking.js";

const integers = d.list(d.int);
const whenB = { when: [d.record({ b: d.int })], keys: ["b"] };

test.each<[string, d.Decoder<unknown>, unknown[], unknown[]]>([
  ["number", d.number, [1.5, -0], [NaN, Infinity, "1"]],
  ["int", d.int, [1e21, 1.0], [1.5]],
  ["int32", d.int32, [2 ** 31 - 1, -(2 ** 31)], [2 ** 31, 0.5]],
  ["int64", d.int64, [2 ** 53 - 1], [2 ** 53]],
  ["enumOf", d.enumOf([0, "", null]), [0, "", null], [false, "0"]],
  ["openEnum", d.openEnum([1, 2]), [3], [1.5, "1"]],
  [
    "equalTo",
    d.equalTo({ a: [1], b: null }),
    [{ b: null, a: [1] }],
    [{ a: [1] }, { a: [1], b: null, c: 1 }, []],
  ],
  ["minimum", d.minimum(1), [1, "0"], [0]],
  ["exclusiveMaximum", d.exclusiveMaximum(1), [0.9], [1]],
  [
    "multipleOf a decimal",
    d.multipleOf(0.01),
    [0.07, 19.99, 1e308, 0],
    [0.075, 1e-308],
  ],
  ["multipleOf an integer", d.multipleOf(10), [1e23, -20], [25, 10.5]],
  ["minLength", d.minLength(2), ["ab", "💩💩", 1], ["💩"]],
  ["maxLength", d.maxLength(1), ["💩"], ["ab", "\ud83d\ud83d"]],
  ["pattern", d.pattern(/a/g), ["a", "a", 1], ["b"]],
  [
    "maxProperties",
    d.maxProperties(1),
    [{ a: 1, b: undefined }, [1, 2]],
    [{ a: 1, b: 1 }],
  ],
  [
    "uniqueItems",
    d.uniqueItems,
    [
      [1, "1", true, [1], { 0: 1 }],
      [[], {}],
    ],
    [
      [0, -0],
      [
        { a: [1], b: 2 },
        { b: 2, a: [1] },
      ],
    ],
  ],
  ["contains", d.contains(d.int, 2, 3), [[1, "", 2], {}], [[1], [1, 2, 3, 4]]],
  [
    "propertyNames",
    d.propertyNames(d.maxLength(1)),
    [{ a: 1 }, "ab"],
    [{ ab: 1 }],
  ],
  [
    "dependentRequired",
    d.dependentRequired("a", ["b"]),
    [{}, { a: 1, b: 1 }],
    [{ a: 1 }],
  ],
  [
    "dependentSchema",
    d.dependentSchema("a", d.maxProperties(1)),
    [{ b: 1, c: 1 }],
    [{ a: 1, b: 1 }],
  ],
  ["not", d.not(integers), [[""]], [[1]]],
  [
    "ifThenElse",
    d.ifThenElse(d.int, d.minimum(1), d.string),
    [1, ""],
    [0, true],
  ],
  [
    "unevaluatedProperties",
    d.unevaluatedProperties(d.never, [{ patterns: [/a/] }, whenB]),
    [{ aa: "", b: 1 }],
    [{ b: "" }],
  ],
  [
    "unevaluatedItems",
    d.unevaluatedItems(d.never, [{ count: 1, contains: [d.int] }]),
    [["", 1]],
    [[1, ""]],
  ],
  ["date", d.date, ["2000-02-29"], ["1900-02-29", "2024-04-31", "2024-1-01"]],
  [
    "dateTime",
    d.dateTime,
    ["1998-12-31t15:59:60.1-08:00"],
    ["1998-12-31T23:58:60Z", "2024-01-01T00:00:00", "2024-01-01T24:00:00Z"],
  ],
  [
    "uuid",
    d.uuid,
    ["2EB8AA08-aa98-11ea-b4aa-73b441d16380"],
    ["2eb8aa08aa9811eab4aa73b441d16380"],
  ],
  [
    "email",
    d.email,
    ['"a@\\"b"@x.io', "a+b@[IPv6:::1]", "a@[10.0.0.1]"],
    ["a..b@x.io", "a@-x.io", "a,b@x.io", "a@[10.0.0.256]"],
  ],
  [
    "uri",
    d.uri,
    ["urn:a:b", "http://u:p@[::ffff:1.2.3.4]:80/%20?a#b"],
    ["/a", "http://a/{b}", "http://a/%2", "http://[1::2::3]", "http://a:b/"],
  ],
])("%s tells values apart", (_, decoder, valid, invalid) => {
  expect(valid.filter((value) => !decoder.is(value))).toEqual([]);
  expect(invalid.filter((value) => decoder.decode(value).ok)).toEqual([]);
});

describe("where", () => {
  test("reports every rule that is broken, beside the decoder's own errors", () => {
    expect(
      pathsOf(d.where(integers, d.minItems(3), d.uniqueItems), ["", ""]),
    ).toEqual(["0", "1", "", ""]);
  });

  test("skips its rules for a value of the wrong kind", () => {
    expect(errorsOf(d.where(d.int, d.minimum(1)), 0.5)).toEqual([
      ["", "integer", "number"],
    ]);
  });

  test("runs its rules on the input, and keeps the decoder's output", () => {
    const decoder = d.where(d.map(d.string, Number), d.maxLength(2));
    expect(decoder.parse("42")).toBe(42);
    expect(decoder.decode("420").ok).toBe(false);
  });
});

test("an int64 past 2^53 is said to have lost digits", () => {
  expect(errorsOf(d.int64, 2 ** 60)[0][1]).toContain("digits are lost");
});

describe("dateTimeAsDate", () => {
  test.each([
    ["1998-12-31t23:59:60z", "1998-12-31T23:59:59.999Z"],
    ["0001-02-03T04:05:06.789999+01:30", "0001-02-03T02:35:06.789Z"],
  ])("reads %s, and reads its own JSON again", (text, iso) => {
    const value = d.dateTimeAsDate.parse(text);
    expect(value.toISOString()).toBe(iso);
    expect(d.dateTimeAsDate.decodeJson(JSON.stringify(value))).toEqual({
      ok: true,
      value,
    });
  });

  test("refuses a time whose JSON would be no date-time", () => {
    expect(d.dateTimeAsDate.decode("9999-12-31T23:00:00-02:00").ok).toBe(false);
  });
});

test("formats take texts of megabytes", () => {
  const long = "a".repeat(3_000_000);
  expect(d.uri.is(`http://${long}/${long}`)).toBe(true);
  expect(d.email.is(`${long}@${long}`)).toBe(true);
  for (const text of [
    `http://${long} `,
    `a:${"/".repeat(1_000_000)} `,
    `a@[${"1:".repeat(500_000)}]`,
  ])
    expect(
      [d.uri, d.email].map((format) => errorsOf(format, text)[0][1]),
    ).toEqual(["uri", "email"]);
});

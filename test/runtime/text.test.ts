import { expect, test } from "vitest";
import * as d from "../../src/runtime/index.js";
import { generate } from "../support/index.mjs";
import { errorsOf } from "./checking.js";

test("numbers are read strictly", () => {
  expect(["80", "-1", "+007"].map(d.intText.parse)).toEqual([80, -1, 7]);
  expect(["1.5", "-2e3", ".5"].map(d.numberText.parse)).toEqual([
    1.5, -2000, 0.5,
  ]);
  const bad = ["80abc", "0x10", "1,5", "", " ", "Infinity", "1e999", "1_0"];
  expect(bad.filter((text) => d.numberText.decode(text).ok)).toEqual([]);
  expect(
    [...bad, "1.5", "9007199254740993"].filter(
      (text) => d.intText.decode(text).ok,
    ),
  ).toEqual([]);
});

test("booleans are read from four pairs of words, in any case", () => {
  expect(["TRUE", "Yes", "1", "on"].map(d.booleanText.parse)).toEqual(
    Array(4).fill(true),
  );
  expect(["False", "NO", "0", "oFF"].map(d.booleanText.parse)).toEqual(
    Array(4).fill(false),
  );
  expect(d.booleanText.decode("2").ok).toBe(false);
});

test("lists are split and trimmed", () => {
  expect(d.listText(d.intText).parse(" 1, 2 ,3")).toEqual([1, 2, 3]);
  expect(d.listText(d.string, " ").parse("a,b  c")).toEqual(["a,b", "c"]);
  expect(d.listText(d.string).parse(" ")).toEqual([]);
  expect(errorsOf(d.listText(d.intText), "1,,3")).toEqual([
    ["1", "integer", "string"],
  ]);
});

test("no error holds the text", () => {
  const decoders = [
    d.intText,
    d.jsonText,
    d.fromText(d.string, d.enumOf(["a"])),
    d.fromText(d.listText(d.string), d.list(d.literal("a"))),
  ];
  for (const decoder of decoders) {
    expect(decoder.decode("secret").ok).toBe(false);
    expect(JSON.stringify(decoder.decode("secret"))).not.toContain("secret");
  }
});

test("a schema's reader gives what its decoder wants", async () => {
  const integer = { type: "integer" };
  const cases = [
    [{ type: "string" }, "123", "123"],
    [{ $ref: "#/$defs/Port" }, "80", 80],
    [{ type: ["integer", "null"] }, "null", null],
    [{ type: ["string", "null"] }, "null", "null"],
    [{ type: ["integer", "string"] }, "1", 1],
    [{ anyOf: [{ ...integer, minimum: 5 }, { type: "string" }] }, "1", "1"],
    [{ anyOf: [{ const: "auto" }, integer] }, "auto", "auto"],
    [{ anyOf: [integer, { type: "array", items: integer }] }, "1,2", [1, 2]],
    [{ enum: ["on", false, 2.5] }, "on", "on"],
    [{ enum: ["on", false, 2.5] }, "2.5", 2.5],
    [{ minimum: 1 }, "2", 2],
    [
      { type: "array", prefixItems: [integer, { type: "boolean" }] },
      "1,1,1",
      [1, true, "1"],
    ],
    [{ type: "array", items: integer, "x-separator": ":" }, "1:2", [1, 2]],
    [
      { type: "array", items: { type: "object" } },
      '[{"a":1,"b":2}]',
      [{ a: 1, b: 2 }],
    ],
  ];
  const column = (at: number) =>
    Object.fromEntries(cases.map((row, index) => [`V${index}`, row[at]]));
  const schema = {
    type: "object",
    properties: column(0),
    $defs: { Port: integer },
  };
  const api = await generate({ "config.json": schema }, { env: true });
  const { configEnvDecoder } = await api.load();
  expect(configEnvDecoder.parse(column(1))).toEqual(column(2));
  expect(configEnvDecoder.decode({ V10: "0" }).ok).toBe(false);
});

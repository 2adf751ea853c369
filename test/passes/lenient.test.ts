import { describe, expect, test } from "vitest";
import { generate, openApi, typeCheck } from "../support/index.mjs";
import { integer, listOf, record, ref, string } from "../support/operations.js";

async function decodersOf(schemas, options = {}) {
  const api = await generate(
    { "openapi.json": openApi(schemas) },
    { runtime: "package", lenient: true, ...options },
  );
  return api.load();
}

const nullableString = { type: ["string", "null"] };
const variant = (kind, properties) =>
  record({ kind: { const: kind }, ...properties });
const vessel = {
  oneOf: [
    variant("ferry", { decks: integer }),
    variant("tug", { pull: integer }),
  ],
};

describe.each([false, true])("lenient, with fast: %s", (fast) => {
  test("checks no rule that the type does not show", async () => {
    const { aDecoder } = await decodersOf(
      {
        A: {
          ...record({
            list: { ...listOf(integer), minItems: 3, uniqueItems: true },
            small: { type: "integer", format: "int32" },
            other: { ...string, not: { const: "x" } },
          }),
          if: { required: ["small"] },
          else: false,
          dependentRequired: { list: ["absent"] },
          unevaluatedProperties: false,
        },
      },
      { fast },
    );
    const value = { list: [1, 1], small: 2 ** 40, other: "x", extra: 1 };
    expect(aDecoder.parse(value)).toBe(value);
    for (const small of ["1", 1.5, null, undefined, 2 ** 60])
      expect(aDecoder.decode({ ...value, small }).errors[0].path).toEqual([
        "small",
      ]);
  });

  test("a union takes the member that needs the fewest repairs", async () => {
    const { aDecoder } = await decodersOf(
      {
        A: {
          oneOf: [
            record({ a: nullableString, b: nullableString, c: string }, [
              "a",
              "b",
            ]),
            record({ c: nullableString, d: nullableString }),
          ],
        },
      },
      { fast },
    );
    const whole = { c: null, d: null };
    expect(aDecoder.parse(whole)).toBe(whole);
    expect(aDecoder.parse({ c: null })).toStrictEqual(whole);
  });

  test("an empty record does not take the broken values of its neighbour", async () => {
    const { aDecoder, emptyDecoder } = await decodersOf(
      {
        A: { oneOf: [record({ login: string }), ref("Empty")] },
        Empty: { type: "object", additionalProperties: false },
      },
      { fast },
    );
    expect(aDecoder.is({})).toBe(true);
    expect(aDecoder.decode({ login: 1 }).ok).toBe(false);
    expect(emptyDecoder.is({ login: 1 })).toBe(true);
  });

  test("a missing tag is filled in, and any other wrong tag is an error", async () => {
    const { aDecoder } = await decodersOf({ A: vessel }, { fast });
    expect(aDecoder.parse(Object.freeze({ pull: 1 }))).toStrictEqual({
      kind: "tug",
      pull: 1,
    });
    expect(
      aDecoder.decode({ pull: "1" }).errors.map(({ path }) => path),
    ).toEqual([["pull"]]);
    for (const value of [
      {},
      { kind: "raft", pull: 1 },
      { kind: null, pull: 1 },
    ])
      expect(aDecoder.decode(value).errors[0].path).toEqual(["kind"]);
  });
});

test("members of an unmerged intersection agree on what is dropped", async () => {
  const { aDecoder } = await decodersOf({
    A: record(
      {
        note: string,
        owner: string,
        next: { allOf: [ref("A"), record({ owner: nullableString })] },
      },
      [],
    ),
  });
  expect(aDecoder.parse({ next: { owner: "x", note: null } })).toStrictEqual({
    next: { owner: "x" },
  });
  expect(aDecoder.decode({ next: {} }).ok).toBe(false);
  expect(aDecoder.decode({ next: { owner: null } }).ok).toBe(false);
});

test("with dates, a date-time without a zone is UTC", async () => {
  const { aDecoder } = await decodersOf(
    { A: { ...string, format: "date-time" } },
    { dates: true },
  );
  for (const text of [
    "2030-01-02T03:04:00",
    "2030-01-02T03:04:00.000000",
    "2030-01-02 03:04",
    "2030-01-02T05:04:00+0200",
    "2030-01-02T03:04:00Z",
  ])
    expect(aDecoder.parse(text)).toEqual(new Date("2030-01-02T03:04:00Z"));
  for (const text of ["", "yesterday", "2030-02-30T00:00:00"])
    expect(aDecoder.decode(text).ok).toBe(false);
});

test("with defaults and strip, null takes the default and a closed record is stripped", async () => {
  const { aDecoder } = await decodersOf(
    {
      A: {
        ...record({ size: { ...integer, default: 3 }, note: string }, []),
        additionalProperties: false,
      },
    },
    { defaults: true, strip: true },
  );
  expect(aDecoder.parse({ size: null, note: null, x: 1 })).toStrictEqual({
    size: 3,
  });
});

test("a view is as lenient as its source", async () => {
  const { briefDecoder } = await decodersOf(
    { A: record({ tide: { enum: ["ebb", "flood"] }, any: {}, id: integer }) },
    { views: { Brief: { from: "A", fields: { t: "tide", any: "any" } } } },
  );
  expect(briefDecoder.parse({ tide: "slack" })).toEqual({
    t: "slack",
    any: null,
  });
});

describe("openUnions", () => {
  const options = { lenient: false, openUnions: true };

  test.each([false, true])(
    "keeps a value with an unlisted tag, with fast: %s",
    async (fast) => {
      const { aDecoder } = await decodersOf(
        { A: vessel },
        { ...options, fast },
      );
      const raw = { kind: "raft", logs: 9 };
      expect(aDecoder.parse(raw)).toEqual({ kind: "UNKNOWN", raw });
      expect(aDecoder.parse(aDecoder.parse(raw)).raw).toBe(raw);
      for (const value of [{ pull: 1 }, { kind: 4 }, { kind: "tug" }, "raft"])
        expect(aDecoder.decode(value).ok).toBe(false);
    },
  );

  test("takes another name beside a real UNKNOWN", async () => {
    const { aDecoder } = await decodersOf(
      { A: { oneOf: [variant("UNKNOWN", {}), variant("tug", {})] } },
      options,
    );
    expect(aDecoder.parse({ kind: "UNKNOWN" })).toEqual({ kind: "UNKNOWN" });
    expect(aDecoder.parse({ kind: "raft" }).kind).toBe("UNKNOWN_");
  });

  test("keeps the outer tag of a nested union", async () => {
    const role = (name) => variant("crew", { role: { const: name } });
    const { aDecoder } = await decodersOf(
      { A: { oneOf: [role("cook"), role("mate"), variant("tug", {})] } },
      options,
    );
    const raw = { kind: "crew", role: "pilot" };
    expect(aDecoder.parse(raw)).toEqual({ kind: "crew", role: "UNKNOWN", raw });
  });

  test("leaves a value to a neighbour that knows it, and decides no test", async () => {
    const { aDecoder, bDecoder } = await decodersOf(
      {
        Vessel: vessel,
        A: { oneOf: [ref("Vessel"), record({ logs: integer })] },
        B: { not: ref("Vessel") },
      },
      options,
    );
    expect(aDecoder.is({ kind: "raft", logs: 9 })).toBe(true);
    expect(bDecoder.is({ kind: "raft" })).toBe(true);
  });
});

test("the types take a received member and no misspelt one, and narrow by the tag", async () => {
  const api = await generate(
    {
      "openapi.json": openApi({
        Vessel: vessel,
        Tide: { enum: ["ebb", "flood"] },
      }),
      "usage.ts": `
import { tideDecoder, type Tide, type Vessel } from "./api/index.js";

export const sent: Tide[] = ["ebb", tideDecoder.parse("slack")];
export const misspelt: "ebbb" extends Tide ? never : 0 = 0;
export const sizeOf = (vessel: Vessel): unknown =>
  vessel.kind === "UNKNOWN" ? vessel.raw : vessel.kind === "tug" ? vessel.pull : vessel.decks;
`,
    },
    { lenient: true, openUnions: true },
  );
  expect(await typeCheck([api.folder])).toEqual([]);
});

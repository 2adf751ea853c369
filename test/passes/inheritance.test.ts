import { describe, expect, test } from "vitest";
import {
  build,
  expectVerdicts,
  integer,
  object,
  ref,
  string,
} from "../support/schemas.js";

const closed = (fields, rest) =>
  object(fields, { additionalProperties: false, ...rest });
const child = (parent, own) => ({
  allOf: [ref(parent), ...(own ? [own] : [])],
});
const discriminator = (mapping) => ({
  propertyName: "kind",
  mapping: Object.fromEntries(
    Object.entries(mapping).map(([tag, name]) => [tag, ref(name).$ref]),
  ),
});
const fits = (api, narrow, wide) =>
  api.proves(`${narrow} extends api.${wide} ? true : false`, "true");

describe("a closed base", () => {
  test("is extended by children and grandchildren, which stay closed", async () => {
    const api = await build({
      Vessel: closed({ id: integer }),
      Open: object({ "note?": string }),
      Jug: child("Vessel", closed({ "litres?": integer })),
      Ewer: { ...child("Jug"), ...closed({ spout: string }) },
      Bowl: child("Vessel", object({ depth: integer })),
      Cup: child("Open", closed({ "handle?": string })),
      Shelf: object({
        top: { ...child("Vessel", closed({ row: integer })), nullable: true },
      }),
    });
    expect(api.codes).toEqual([]);
    expectVerdicts(api.vesselDecoder, { invalid: [{ id: 1, litres: 2 }] });
    expectVerdicts(api.jugDecoder, {
      valid: [{ id: 1, litres: 2 }],
      invalid: [{ litres: 2 }, { id: 1, spout: "long" }, null],
    });
    expectVerdicts(api.ewerDecoder, {
      valid: [{ id: 1, litres: 2, spout: "long" }],
      invalid: [
        { id: 1, spout: 1 },
        { id: 1, spout: "long", lid: true },
      ],
    });
    expectVerdicts(api.bowlDecoder, {
      valid: [{ id: 1, depth: 2 }],
      invalid: [{ id: 1, depth: 2, lid: true }],
    });
    expectVerdicts(api.cupDecoder, {
      valid: [{ note: "a", handle: "b" }],
      invalid: [{ lid: true }],
    });
    expectVerdicts(api.shelfDecoder, {
      valid: [{ top: null }, { top: { id: 1, row: 2 } }],
      invalid: [{ top: { id: 1, row: 2, lid: true } }],
    });
    api.proves("Ewer", "{ id: number; litres?: number; spout: string }");
    expect(api.text).not.toMatch(/VesselOpen|JugOpen/);
  });

  test("is extended inside itself", async () => {
    const api = await build({
      Part: closed({
        id: integer,
        "inner?": child("Part", closed({ depth: integer })),
      }),
    });
    const nested = (last) => ({
      id: 1,
      inner: { id: 2, depth: 1, inner: { id: 3, depth: 2, ...last } },
    });
    expectVerdicts(api.partDecoder, {
      valid: [nested({})],
      invalid: [nested({ lid: true }), { id: 1, depth: 0 }],
    });
  });
});

const mapping = { gas: "Gas", wood: "Wood", salt: "Salt", plain: "Plain" };
const children = ["Gas", "Wood", "Salt", "Plain"].map(ref);

describe.each([
  ["open", object, {}],
  ["closed", closed, {}],
  ["open and listed", object, { oneOf: children }],
  ["closed and listed", closed, { oneOf: children }],
])("children that a mapping names, %s", (_, record, listing) => {
  const schemas = {
    Firing: record(
      { kind: string },
      { discriminator: discriminator(mapping), ...listing },
    ),
    Gas: child("Firing", record({ "bar?": integer })),
    Wood: child("Firing", record({ logs: integer })),
    Salt: child("Wood", record({ grams: integer })),
    Plain: child("Wood"),
    Any: { oneOf: children },
    WithParent: { oneOf: [ref("Firing"), ...children] },
  };
  const gas = { kind: "gas", bar: 1 };
  const wood = { kind: "wood", logs: 1 };
  const salt = { kind: "salt", logs: 1, grams: 2 };
  const plain = { kind: "plain", logs: 1 };

  test("have their tags wherever they are used", async () => {
    const api = await build(schemas);
    expect(api.codes).toEqual([]);
    for (const decoder of ["firing", "any", "withParent"])
      expectVerdicts(api[`${decoder}Decoder`], {
        valid: [gas, wood, salt, plain],
        invalid: [
          { ...wood, kind: "salt" },
          { ...wood, kind: "coal" },
        ],
      });
    expectVerdicts(api.gasDecoder, { valid: [gas], invalid: [wood] });
    expectVerdicts(api.woodDecoder, {
      valid: [wood, salt, plain],
      invalid: [{ ...wood, kind: "gas" }],
    });
    expectVerdicts(api.saltDecoder, { invalid: [{ ...salt, kind: "wood" }] });
    expect(api.firingDecoder.decode({ ...salt, lid: 1 }).ok).toBe(
      record === object,
    );
    api.proves('Gas["kind"]', '"gas"');
    api.proves('Salt["kind"]', '"salt"');
    api.proves('Plain["kind"]', '"plain"');
    for (const name of Object.values(mapping)) fits(api, name, "Firing");
    fits(api, "Salt", "Wood");
  });

  test("are each extended by what is written beside their parent", async () => {
    const api = await build({
      ...schemas,
      Kiln: object({ last: child("Firing", record({ hours: integer })) }),
    });
    expectVerdicts(api.kilnDecoder, {
      valid: [gas, salt].map((firing) => ({ last: { ...firing, hours: 8 } })),
      invalid: [{ last: gas }, { last: { ...gas, bar: "1", hours: 8 } }],
    });
    expect(api.kilnDecoder.is({ last: { ...gas, hours: 8, lid: 1 } })).toBe(
      record === object,
    );
  });

  test("keep their tags when the parent is filtered out", async () => {
    const api = await build(schemas, { only: ["Gas"] });
    api.proves('Gas["kind"]', '"gas"');
    expectVerdicts(api.gasDecoder, { valid: [gas], invalid: [wood] });
  });
});

test("a child keeps every tag that selects it, and an optional tag stays optional", async () => {
  const api = await build({
    Firing: object(
      { "kind?": string },
      { discriminator: discriminator({ gas: "Gas", wood: "Wood" }) },
    ),
    Gas: child("Firing", object({ bar: integer })),
    Wood: child("Firing", object({ logs: integer })),
    Bottled: child("Gas"),
    Old: {
      oneOf: [ref("Gas"), ref("Wood")],
      discriminator: discriminator({ gas: "Gas", logs: "Wood" }),
    },
  });
  expectVerdicts(api.gasDecoder, { valid: [{ bar: 1 }] });
  expectVerdicts(api.oldDecoder, { valid: [{ kind: "logs", logs: 1 }] });
  expectVerdicts(api.firingDecoder, { valid: [{ kind: "Bottled", bar: 1 }] });
  api.proves('Gas["kind"]', '"gas" | undefined');
});

test.each(["oneOf", "anyOf"])(
  "a member of %s that says only nullable stands for null",
  async (keyword) => {
    const api = await build({
      Glaze: object({ name: string }),
      Coat: { [keyword]: [{ nullable: true }, ref("Glaze")] },
    });
    expectVerdicts(api.coatDecoder, {
      valid: [null, { name: "celadon" }],
      invalid: [4, { name: 4 }],
    });
    api.proves("Coat", "api.Glaze | null");
  },
);

test("a child that states its own tag has it as a literal", async () => {
  const api = await build({
    Firing: object(
      { kind: string },
      { discriminator: { propertyName: "kind" } },
    ),
    Gas: {
      ...child("Firing", object({ bar: integer })),
      "x-discriminator-value": "gas",
    },
    Wood: child("Firing", object({ logs: integer })),
  });
  expectVerdicts(api.gasDecoder, { invalid: [{ kind: "Wood", bar: 1 }] });
  expectVerdicts(api.woodDecoder, { valid: [{ kind: "wood", logs: 1 }] });
  fits(api, "Gas", "Firing");
});

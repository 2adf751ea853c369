import { describe, expect, test } from "vitest";
import { openApi } from "../support/index.mjs";
import {
  build,
  buildFiles,
  errorPaths,
  expectVerdicts,
  integer,
  object,
  ref,
  refusal,
  string,
} from "../support/schemas.js";

const discriminator = { propertyName: "type" };
const Pet = object({ type: string }, { discriminator });
const Cat = object({ type: string, lives: integer });
const Dog = object({ type: string, bark: integer });
const oneOf = [ref("Cat"), ref("Dog")];
const extend = (parent, fields) => ({ allOf: [ref(parent), object(fields)] });
const typeless = (schema) => ({ ...schema, type: undefined });

describe("where a variant's tag comes from", () => {
  test.each(["x-discriminator-value", "x-ms-discriminator-value"])(
    "%s replaces the name",
    async (extension) => {
      const { petDecoder } = await build({
        Pet,
        Cat: { ...extend("Pet", { lives: integer }), [extension]: "cat" },
      });
      expect(errorPaths(petDecoder, { type: "cat" })).toEqual([["lives"]]);
      expect(errorPaths(petDecoder, { type: "Cat", lives: 9 })).toEqual([
        ["type"],
      ]);
    },
  );

  test("a file has the name of the component that refers to it", async () => {
    const { petDecoder } = await buildFiles({
      "openapi.json": openApi({
        Pet: { oneOf: [{ $ref: "cat.json" }, ref("Dog")], discriminator },
        Kitty: { $ref: "cat.json" },
        Dog,
      }),
      "cat.json": Cat,
    });
    expect(errorPaths(petDecoder, { type: "Kitty" })).toEqual([["lives"]]);
  });

  test("a parent's mapping holds for a parent below it", async () => {
    const mapping = { cat: "Cat", lion: "Lion" };
    const { catDecoder } = await build({
      Pet: { ...Pet, discriminator: { ...discriminator, mapping } },
      Cat: { ...extend("Pet", {}), discriminator },
      Lion: extend("Cat", { mane: integer }),
    });
    expectVerdicts(catDecoder, {
      valid: [{ type: "cat" }, { type: "lion", mane: 1 }],
      invalid: [{ type: "lion" }, { type: "Cat" }],
    });
  });

  test("a mapping selects the inline member that extends its target", async () => {
    const { petDecoder, codes } = await build({
      Pet: {
        oneOf: [ref("Cat"), extend("Dog", { tail: integer })],
        discriminator: { ...discriminator, mapping: { dog: "Dog" } },
      },
      Cat,
      Dog,
    });
    expect(errorPaths(petDecoder, { type: "dog", bark: 1 })).toEqual([
      ["tail"],
    ]);
    expect(codes).toEqual([]);
  });

  test("a mapping by name finds a schema under definitions", async () => {
    const { petDecoder } = await buildFiles({
      "swagger.json": {
        swagger: "2.0",
        paths: {},
        definitions: {
          Pet: {
            ...Pet,
            discriminator: { ...discriminator, mapping: { cat: "Cat" } },
          },
          Cat,
        },
      },
    });
    expect(errorPaths(petDecoder, { type: "cat" })).toEqual([["lives"]]);
  });
});

describe("which schemas a discriminator chooses between", () => {
  test("a parent in another file finds the descendants beside it", async () => {
    const { ownerDecoder } = await buildFiles({
      "openapi.json": openApi({
        Owner: object({ pet: { $ref: "pets.json#/components/schemas/Pet" } }),
      }),
      "pets.json": openApi({
        Pet,
        Cat: extend("Pet", {}),
        Lion: extend("Cat", { mane: integer }),
      }),
    });
    expect(errorPaths(ownerDecoder, { pet: { type: "Lion" } })).toEqual([
      ["pet", "mane"],
    ]);
  });

  test("a union behind a reference or in an allOf takes the discriminator beside it", async () => {
    const api = await build({
      Either: { oneOf },
      Referred: { ...ref("Either"), discriminator },
      Joined: { allOf: [object({ "id?": integer }), { oneOf }], discriminator },
      Inline: {
        type: "array",
        items: { allOf: [ref("Either")], discriminator },
      },
      Cat,
      Dog,
    });
    const both = { type: "Cat", lives: 9, bark: 1 };
    const wrong = { type: "Cat", bark: 1 };
    for (const decoder of [api.referredDecoder, api.joinedDecoder])
      expectVerdicts(decoder, { valid: [both], invalid: [wrong] });
    expectVerdicts(api.inlineDecoder, { valid: [[both]], invalid: [[wrong]] });
    expectVerdicts(api.eitherDecoder, { valid: [wrong], invalid: [both] });
    expect(api.codes).toEqual([]);
  });

  test("a discriminator beside a cycle of references is refused", async () => {
    const errors = await refusal({
      "openapi.json": openApi({
        Pet: { ...ref("A"), discriminator },
        A: ref("B"),
        B: ref("A"),
      }),
    });
    expect(errors.map(({ code }) => code)).toEqual(["circular-reference"]);
  });

  test("an inline schema that extends a parent with a tag of its own is a child", async () => {
    const { ownerDecoder, codes } = await build({
      Pet,
      Cat: extend("Pet", {}),
      Owner: object({ pet: extend("Pet", { type: { const: "fish" } }) }),
    });
    expectVerdicts(ownerDecoder, {
      valid: [{ pet: { type: "fish" } }],
      invalid: [{ pet: { type: "Cat" } }],
    });
    expect(codes).toEqual([]);
  });

  test("a oneOf of children takes the parent's tag only where nothing else tells them apart", async () => {
    const family = (mark) =>
      build({
        Pet,
        Cat: extend("Pet", { [`lives${mark}`]: integer }),
        Dog: extend("Pet", { [`bark${mark}`]: integer }),
        Either: { oneOf },
      });
    expectVerdicts((await family("?")).eitherDecoder, {
      valid: [{ type: "Cat", lives: 9 }],
      invalid: [{ type: "Cat", lives: "9" }],
    });
    expectVerdicts((await family("")).eitherDecoder, {
      valid: [{ type: "other", lives: 9 }],
      invalid: [{ type: "Cat", lives: 9, bark: 1 }],
    });
  });

  test("only the variant that the tag selects evaluates properties", async () => {
    const { petDecoder } = await build({
      Pet: { oneOf, discriminator, unevaluatedProperties: false },
      Cat,
      Dog,
    });
    expectVerdicts(petDecoder, { valid: [{ type: "Cat", lives: 9 }] });
    expect(errorPaths(petDecoder, { type: "Cat", lives: 9, bark: 1 })).toEqual([
      ["bark"],
    ]);
  });

  test("a discriminator that can choose nothing gets a warning", async () => {
    const closed = await build({
      Pet: { oneOf, discriminator },
      Cat: object({}, { additionalProperties: false }),
      Dog,
    });
    expect(closed.codes).toEqual(["unusable-discriminator"]);
    const alone = await build({ Owner: object({ pet: Pet }) });
    expect(alone.codes).toEqual(["ignored-keyword"]);
    const pets = {
      type: "array",
      items: { oneOf, discriminator },
      discriminator,
    };
    const repeated = await build({ Owner: object({ pets }), Cat, Dog });
    expect(repeated.codes).toEqual([]);
  });
});

test("a union of variants without a type narrows to their fields", async () => {
  const api = await build({
    Pet: { oneOf, discriminator },
    Cat: typeless(Cat),
    Dog: typeless(Dog),
  });
  api.proves(
    `Pet extends { lives: number } | { bark: number } ? true : false`,
    "true",
  );
  expectVerdicts(api.petDecoder, {
    valid: [{ type: "Cat", lives: 9 }],
    invalid: ["Cat"],
  });
  expectVerdicts(api.catDecoder, { valid: ["Cat"], invalid: [{}] });
});

import { describe, expect, test } from "vitest";
import {
  build,
  buildFiles,
  errorPaths,
  expectVerdicts,
  integer,
  object,
  ref,
  string,
} from "../support/schemas.js";

const Cat = object({ type: { const: "cat" }, lives: integer });
const Dog = object({ type: { const: "dog" }, bark: string });
const extend = (parent, fields) => ({ allOf: [ref(parent), object(fields)] });

describe.each([
  [
    "declared",
    {
      oneOf: [ref("Cat"), ref("Dog")],
      discriminator: { propertyName: "type" },
    },
  ],
  ["inferred from oneOf", { oneOf: [ref("Cat"), ref("Dog")] }],
  ["inferred from anyOf", { anyOf: [Cat, Dog] }],
])("a union with a %s tag", (_, Pet) => {
  test("gives one error at the tag, or only the variant's errors", async () => {
    const api = await build({ Pet, Cat, Dog });
    for (const value of [
      { type: 1 },
      { type: "" },
      { type: "constructor" },
      {},
    ]) {
      expect(api.petDecoder.decode(value).errors).toEqual([
        {
          path: ["type"],
          expected: expect.stringMatching(/cat.*dog/),
          found: expect.any(String),
        },
      ]);
    }
    expect(errorPaths(api.petDecoder, { type: "cat", lives: "nine" })).toEqual([
      ["lives"],
    ]);
    expectVerdicts(api.dogDecoder, {
      valid: [{ type: "dog", bark: "" }],
      invalid: [{ type: "cat", lives: 1 }],
    });
  });
});

test("three missing fields give three errors", async () => {
  const api = await build({ Row: object({ a: string, b: string, c: string }) });
  expect(errorPaths(api.rowDecoder, {})).toEqual([["a"], ["b"], ["c"]]);
});

test("the union's type narrows by a tag that the variants leave open", async () => {
  const api = await build({
    Pet: {
      oneOf: [ref("Cat"), ref("Dog")],
      discriminator: {
        propertyName: "kind",
        mapping: { cat: "Cat", kitten: "Cat" },
      },
    },
    Cat: object({ kind: string, lives: integer }),
    Dog: object({ "kind?": string }),
  });
  api.proves(`Pet["kind"]`, `"cat" | "kitten" | "Dog"`);
  expectVerdicts(api.petDecoder, {
    valid: [{ kind: "kitten", lives: 9 }, { kind: "Dog" }],
    invalid: [{ kind: "Cat", lives: 9 }, {}],
  });
});

test("an optional constant is no tag, since a value without it is valid", async () => {
  const api = await build({
    Pet: {
      anyOf: [
        object({ "type?": { const: "cat" }, lives: integer }),
        object({ "type?": { const: "dog" }, bark: string }),
      ],
    },
  });
  expectVerdicts(api.petDecoder, {
    valid: [{ lives: 9 }],
    invalid: [{ type: "dog", lives: 9 }],
  });
});

test("a tag is found when the shared record requires it and the branches only pin it", async () => {
  const api = await build({
    Shape: object(
      { kind: string },
      {
        oneOf: [
          { properties: { kind: { const: "dot" } } },
          {
            properties: { kind: { const: "ring" }, radius: integer },
            required: ["radius"],
          },
        ],
      },
    ),
  });
  expect(errorPaths(api.shapeDecoder, { kind: "box" })).toEqual([["kind"]]);
  expect(errorPaths(api.shapeDecoder, { kind: "ring" })).toEqual([["radius"]]);
});

test("members that share a tag are told apart by a second one", async () => {
  const event = (type, action) =>
    object({ type: { const: type }, action: { const: action } });
  const api = await build({
    Event: {
      oneOf: [
        event("issue", "opened"),
        event("issue", "closed"),
        event("push", "opened"),
      ],
    },
  });
  expect(
    errorPaths(api.eventDecoder, { type: "issue", action: "burnt" }),
  ).toEqual([["action"]]);
});

test("members that are no objects stay beside a tagged union", async () => {
  const api = await build({
    Choice: {
      oneOf: [{ enum: ["auto"] }, ref("Cat"), ref("Dog"), { type: "null" }],
      discriminator: { propertyName: "type" },
    },
    Cat,
    Dog,
  });
  expectVerdicts(api.choiceDecoder, {
    valid: ["auto", null, { type: "cat", lives: 1 }],
    invalid: ["cat", 1],
  });
  expect(errorPaths(api.choiceDecoder, { type: "eel" })).toEqual([["type"]]);
});

test("a nested union with the same tag lends its tags to the outer one", async () => {
  const api = await build({
    Animal: {
      oneOf: [ref("Pet"), object({ type: { const: "eel" } })],
      discriminator: { propertyName: "type" },
    },
    Pet: {
      oneOf: [ref("Cat"), ref("Dog")],
      discriminator: { propertyName: "type" },
    },
    Cat,
    Dog,
  });
  expectVerdicts(api.animalDecoder, {
    valid: [{ type: "eel" }, { type: "dog", bark: "" }],
    invalid: [{ type: "Pet" }],
  });
});

test("a member that no tag can select is reported, and still decodes", async () => {
  const api = await build({
    Pet: {
      oneOf: [ref("Cat"), object({ fins: integer })],
      discriminator: { propertyName: "type" },
    },
    Cat,
  });
  expect(api.codes).toEqual(["unusable-discriminator"]);
  expectVerdicts(api.petDecoder, { valid: [{ fins: 2 }], invalid: [{}] });
});

describe("a parent with a discriminator", () => {
  const Pet = object(
    { kind: string, name: string },
    { discriminator: { propertyName: "kind" } },
  );

  test("dispatches to children and grandchildren, also from a property", async () => {
    const api = await build({
      Pet,
      Dog: extend("Pet", { bark: string }),
      Puppy: extend("Dog", { weeks: integer }),
      Plain: { allOf: [ref("Pet")] },
      Home: object({
        pet: { allOf: [ref("Pet")], nullable: true },
        "friend?": ref("Alias"),
      }),
      Alias: ref("Pet"),
    });
    const dog = { kind: "Dog", name: "", bark: "" };
    expectVerdicts(api.petDecoder, {
      valid: [
        dog,
        { ...dog, kind: "Puppy", weeks: 3 },
        { kind: "Plain", name: "" },
        { kind: "Pet", name: "" },
      ],
      invalid: [
        { ...dog, kind: "Puppy" },
        { ...dog, kind: "Alias" },
        { kind: "Dog", bark: "" },
      ],
    });
    expect(
      errorPaths(api.homeDecoder, {
        pet: { kind: "Dog", name: "" },
        friend: { kind: "Eel" },
      }),
    ).toEqual([
      ["pet", "bark"],
      ["friend", "kind"],
    ]);
    expect(api.text).not.toContain("PetBase");
  });

  test("is not made ambiguous by children that repeat it", async () => {
    const discriminator = {
      propertyName: "kind",
      mapping: { cat: "Cat", dog: "Dog" },
    };
    const api = await build({
      Pet: { ...Pet, discriminator },
      Cat: { ...extend("Pet", { lives: integer }), discriminator },
      Dog: { ...extend("Pet", { bark: string }), discriminator },
    });
    expect(api.codes).toEqual([]);
    expectVerdicts(api.petDecoder, {
      valid: [{ kind: "cat", name: "", lives: 1 }],
      invalid: [
        { kind: "cat", name: "", bark: "" },
        { kind: "Pet", name: "" },
      ],
    });
    expectVerdicts(api.catDecoder, {
      invalid: [{ kind: "dog", name: "", bark: "" }],
    });
  });

  test("hands over to a child's own discriminator", async () => {
    const api = await build({
      Pet,
      Dog: {
        ...extend("Pet", { breed: string }),
        discriminator: { propertyName: "breed", mapping: { pug: "Pug" } },
      },
      Pug: extend("Dog", { folds: integer }),
    });
    expect(
      errorPaths(api.petDecoder, { kind: "Dog", name: "", breed: "pug" }),
    ).toEqual([["folds"]]);
  });

  test("tells children apart by name when they share its enum", async () => {
    const api = await build({
      Pet: object(
        { kind: { enum: ["Cat", "Dog"] } },
        { discriminator: { propertyName: "kind" } },
      ),
      Cat: extend("Pet", { lives: integer }),
      Dog: extend("Pet", { bark: string }),
    });
    expectVerdicts(api.petDecoder, {
      valid: [{ kind: "Cat", lives: 1 }],
      invalid: [{ kind: "Cat", bark: "" }, { kind: "Dog" }],
    });
  });

  test("may hold its own kind, and be listed in its own mapping", async () => {
    const api = await build({
      Node: object(
        { kind: string, "children?": { type: "array", items: ref("Node") } },
        {
          discriminator: {
            propertyName: "kind",
            mapping: { node: "Node", leaf: "Leaf" },
          },
        },
      ),
      Leaf: extend("Node", { value: integer }),
    });
    expect(
      errorPaths(api.nodeDecoder, {
        kind: "node",
        children: [{ kind: "leaf" }],
      }),
    ).toEqual([["children", 0, "value"]]);
  });

  test("works in OpenAPI 2.0, and across files", async () => {
    const api = await buildFiles({
      "api.json": {
        swagger: "2.0",
        paths: {},
        definitions: {
          Pet: { $ref: "pet.json" },
          Cat: { allOf: [{ $ref: "pet.json" }, object({ lives: integer })] },
        },
      },
      "pet.json": { ...Pet, discriminator: "kind" },
    });
    expect(api.codes).toEqual([]);
    expect(errorPaths(api.petDecoder, { kind: "Cat", name: "" })).toEqual([
      ["lives"],
    ]);
  });
});

test("a name for a parent or null dispatches as the parent does, and is no variant", async () => {
  const api = await build({
    Pet: object({ kind: string }, { discriminator: { propertyName: "kind" } }),
    Cat: { allOf: [ref("Pet"), object({ lives: integer })] },
    Fish: { allOf: [ref("Pet")] },
    MaybePet: { allOf: [ref("Pet")], nullable: true },
  });
  expectVerdicts(api.maybePetDecoder, {
    valid: [null, { kind: "Cat", lives: 9 }, { kind: "Fish" }],
    invalid: [{ kind: "Cat" }, { kind: "MaybePet" }],
  });
});

test("null beside a discriminated union is accepted, also when its members have no type", async () => {
  const { maybeDecoder, petDecoder } = await build({
    Cat: { properties: { lives: integer } },
    Pet: { oneOf: [ref("Cat")], discriminator: { propertyName: "type" } },
    Maybe: { anyOf: [ref("Pet"), { type: "null" }] },
  });
  expect([maybeDecoder.is(null), petDecoder.is(null)]).toEqual([true, false]);
});

import { describe, expect, test } from "vitest";
import { openApi } from "../support/index.mjs";
import {
  build,
  buildFiles,
  expectVerdicts,
  integer,
  object,
  ref,
  refusal,
  string,
} from "../support/schemas.js";

const typesOf = ({ text }) =>
  [...text.matchAll(/^export type (\S+)/gm)].map(([, name]) => name);
const json = (schema) => ({
  description: "",
  content: { "application/json": { schema } },
});
const get = (operationId, responses, rest) => ({
  get: { operationId, responses, ...rest },
});
const list = (items) => ({ type: "array", items });

describe("rename", () => {
  const schemas = {
    "def-0": object({ role: { enum: ["a", "b"] }, id: { readOnly: true } }),
    Role: ref("def-0/properties/role"),
    "Page`1[[Shop.Pet, Shop, Version=1.0.0.0]]": list(ref("def-0")),
  };
  const paths = {
    "/pets": get("PetsController_findAll", {
      200: json(object({ count: integer })),
    }),
  };
  const rename = {
    Def0: "User",
    "/Controller/": "",
    "/`\\d\\[\\[Shop\\.(\\w+),.*/": "Of$1",
  };

  test("changes keys and ids, and all that is named after them", async () => {
    const api = await build(schemas, { rename }, { paths });
    expect(api.codes).toEqual([]);
    expect(typesOf(api)).toEqual([
      "PageOfPet",
      "PageOfPetInput",
      "PetsFindAllResponse",
      "Role",
      "User",
      "UserInput",
      "UserRole",
    ]);
    expect(api.petsFindAllOperation.path).toBe("/pets");
  });

  test.each(["def-0", "User"])("lets only name %s", async (name) => {
    const api = await build(schemas, { rename, only: [name] }, { paths });
    expect(typesOf(api)).toEqual(["User", "UserInput"]);
  });

  test("leaves the tag that a key stands for", async () => {
    const api = await build(
      {
        Pet: object(
          { kind: string },
          { discriminator: { propertyName: "kind" } },
        ),
        CatDto: { allOf: [ref("Pet"), object({ lives: integer })] },
      },
      { rename: { "/Dto$/": "" } },
    );
    expect(typesOf(api)).toEqual(["Cat", "Pet"]);
    expectVerdicts(api.petDecoder, {
      valid: [{ kind: "CatDto", lives: 9 }],
      invalid: [{ kind: "Cat", lives: 9 }],
    });
  });

  test("takes no name from another schema, and warns of an entry that matches nothing", async () => {
    const api = await build(
      { Alpha: integer, user: string },
      { rename: { Alpha: "User", Alhpa: "A" } },
    );
    expectVerdicts(api.userDecoder, { valid: ["a"] });
    expect(api.codes.toSorted()).toEqual([
      "name-collision",
      "unmatched-pattern",
    ]);
  });

  test("refuses a pattern that does not compile", async () => {
    expect(
      await refusal({ "openapi.json": openApi({}) }, { rename: { "/[/": "" } }),
    ).toMatchObject([{ code: "invalid-option" }]);
  });
});

test("generic types that differ in their signs are spelt out, and keep their plain names", async () => {
  const Pot = object({ id: { ...integer, readOnly: true } });
  const api = await build({
    Pot,
    "Reply«Pot»": object({ data: ref("Pot") }),
    "Reply«Pot[]»": object({ data: list(ref("Pot")) }),
    "Page«Pot»": list(integer),
  });
  expect(api.codes).toEqual([]);
  const [one, many] = [{ data: { id: 1 } }, { data: [{ id: 1 }] }];
  for (const name of ["replyOfPot", "replyOfPotInput", "replyPotSchema"])
    expectVerdicts(api[`${name}Decoder`], { valid: [one], invalid: [many] });
  for (const name of ["replyOfPotList", "replyPot", "replyPotInput"])
    expectVerdicts(api[`${name}Decoder`], { valid: [many], invalid: [one] });
  expect(typesOf(api).filter((name) => name.startsWith("Page"))).toEqual([
    "PagePot",
  ]);
});

test("a shared response whose key begins with a digit is named for it, and keeps its operation's name", async () => {
  const body = json(object({ minutes: integer }));
  const shared = (key) => ({ $ref: `#/components/responses/${key}` });
  const responses = { 404: shared("404"), 503: shared("503Cooling") };
  const api = await build({}, undefined, {
    paths: {
      "/a": get("listKilns", responses),
      "/b": get("listPots", responses),
    },
    components: { responses: { 404: body, "503Cooling": body } },
  });
  expect(typesOf(api)).toEqual([
    "ListKilns404Response",
    "ListKilns503Response",
    "Status404Response",
    "Status503CoolingResponse",
  ]);
  api.proves("ListKilns503Response", "api.Status503CoolingResponse");
});

describe("nameInline", () => {
  const nameInline = true;

  test("names records and enums for their title, or their parent and key", async () => {
    const tagged = (kind) => object({ kind: { const: kind }, size: integer });
    const api = await build(
      {
        Pet: object({
          status: {
            enum: ["sold", "free"],
            "x-enum-varnames": ["Sold", "Free"],
          },
          home: object({ geo: object({ lat: integer }) }, { title: "Address" }),
          work: object({ zip: string }, { title: "Address" }),
          tags: list(object({ label: string })),
          vet: { anyOf: [object({ name: string }), { type: "null" }] },
          shape: { oneOf: [tagged("round"), tagged("flat")] },
          properties: object({ items: { enum: [1, 2] } }),
          kind: { const: "pet" },
          free: { type: "object" },
          odd: { not: object({ inner: object({ a: string }) }) },
        }),
        Cat: { allOf: [ref("Pet"), object({ fur: { enum: ["a", "b"] } })] },
      },
      { nameInline },
    );
    expect(api.codes).toEqual([]);
    expect(typesOf(api)).toEqual([
      "Address",
      "AddressGeo",
      "Cat",
      "CatFur",
      "Pet",
      "PetProperties",
      "PetPropertiesItems",
      "PetShapeFlat",
      "PetShapeRound",
      "PetStatus",
      "PetTagsItem",
      "PetVet",
      "PetWork",
    ]);
    expect(api.petStatusValues).toEqual(["sold", "free"]);
    expect(api.PetStatus).toEqual({ Sold: "sold", Free: "free" });
    expectVerdicts(api.petVetDecoder, {
      valid: [{ name: "a" }],
      invalid: [null],
    });
    api.proves('Cat["status"]', "api.PetStatus");
  });

  test("names the members of a union that repeats one", async () => {
    const members = ["a", "a", "b"].map((key) => object({ [key]: string }));
    const api = await build({ Pet: { anyOf: members } }, { nameInline });
    expect(typesOf(api)).toEqual(["Pet", "PetOption1", "PetOption3"]);
  });

  test("changes no verdict", async () => {
    const impossible = { ...object({ a: string }), allOf: [integer] };
    const api = await build(
      { Pet: object({ name: string }, { additionalProperties: impossible }) },
      { nameInline, lenient: true },
    );
    expectVerdicts(api.petDecoder, { valid: [{ name: "Tom", age: 3 }] });
  });

  test("keeps the names of parts that a large schema repeats", async () => {
    let yaml = "a0: &a0 { type: string }\n";
    for (let level = 1; level <= 7; level++) {
      const fields = [..."xyz"].map((key) => `${key}: *a${level - 1}`);
      yaml += `a${level}: &a${level} { type: object, properties: { ${fields.join(", ")} } }\n`;
    }
    const files = {
      "tree.yaml": `${yaml.replace(/^a/gm, "x-a")}type: array\nitems: *a7\n`,
    };
    const before = typesOf(await buildFiles(files, {}));
    expect(before).toContain("TreePart");
    expect(typesOf(await buildFiles(files, { nameInline }))).toEqual(
      expect.arrayContaining(before),
    );
  });

  test("moves no other name", async () => {
    const schemas = {
      Pet: object({
        owner: object({ secret: { ...string, writeOnly: true } }),
        toy: object({ a: string }, { title: "PetInput" }),
      }),
      "pet-owner": string,
    };
    const paths = {
      "/pets": get(
        "listPets",
        { 200: json(list(object({ id: integer }))) },
        {
          parameters: [
            { name: "sort", in: "query", schema: { enum: ["a", "b"] } },
          ],
        },
      ),
    };
    const before = await build(schemas, {}, { paths });
    const api = await build(schemas, { nameInline }, { paths });
    expect(typesOf(api)).toEqual(
      [
        ...typesOf(before),
        "ListPetsResponseItem",
        "ListPetsSort",
        "PetOwnerInline",
        "PetOwnerInlineInput",
        "PetToy",
      ].toSorted(),
    );
    api.proves("PetOwner", "string");
  });
});

import { describe, expect, test } from "vitest";
import { integer, object, ref, string } from "../../support/schemas.js";
import { answer, learnBodies, learnFrom, serving } from "./learning.js";

const versions = ["2.0", "3.0.3", "3.1.0"];
const tag = (value) => ({ type: "string", enum: [value] });

describe.each(versions)("in OpenAPI %s", (version) => {
  const schemas = {
    Pet: object({
      id: ref("Id"),
      name: { type: "string", maxLength: 3 },
      state: ref("State"),
      owner: ref("User"),
      "vet?": ref("User"),
      "tags?": { type: "array", items: string },
    }),
    Id: integer,
    State: { type: "string", enum: ["new"] },
    User: object({ login: string }),
  };
  const pet = { id: 1, name: "Rex", state: "new", owner: { login: "a" } };
  const pets = serving(ref("Pet"), schemas, version);

  test.each([
    [{ name: undefined }, "missing Pet", { id: undefined }],
    [{ name: null }, "type Pet/properties/name", { name: undefined }],
    [{ name: "Rexy" }, "rule Pet/properties/name", { name: 1 }],
    [{ name: 7 }, "type Pet/properties/name", { name: "Rexy" }],
    [{ owner: null }, "type Pet/properties/owner", { vet: null }],
    [{ owner: "u_1" }, "type Pet/properties/owner", { owner: {} }],
    [{ owner: {} }, "missing User", { owner: { login: 1 } }],
    [{ state: "sold" }, "member State", { state: "lost" }],
    [{ state: null }, "type Pet/properties/state", { state: "lost" }],
    [{ id: "1" }, "type Id", { id: 1.5 }],
    [{ id: 1.5 }, "type Id", { id: "1" }],
    [{ tags: "a" }, "type Pet/properties/tags", { tags: [1] }],
    [{ tags: [null] }, "type Pet/properties/tags/items", { tags: null }],
  ])("%j changes only %s", async (seen, change, unseen) => {
    const plain = (fields) => JSON.parse(JSON.stringify({ ...pet, ...fields }));
    const { changes, accepts } = await learnBodies(pets, [pet, plain(seen)]);
    expect(changes).toEqual([change]);
    expect(accepts(plain(unseen))).toBe(false);
  });

  test("null is spelt as that version spells it", async () => {
    const { actions } = await learnBodies(pets, [{ ...pet, owner: null }]);
    const { $ref } = ref("User");
    expect(actions[0].update).toEqual(
      {
        "2.0": { "x-nullable": true },
        "3.0.3": { allOf: [{ $ref }], nullable: true },
        "3.1.0": { anyOf: [{ $ref }, { type: "null" }] },
      }[version],
    );
  });

  test("a change inside a schema survives a change of its type", async () => {
    const { accepts } = await learnBodies(
      serving(object({ a: object({ b: string, c: string }) }), {}, version),
      [{ a: { b: null } }, { a: "x" }, { a: null }],
    );
    expect([accepts({ a: {} }), accepts({ a: 1 })]).toEqual([false, false]);
  });

  test("a parent's tag leads to its child, and a new tag to a new child", async () => {
    const discriminator = version === "2.0" ? "is" : { propertyName: "is" };
    const { changes, accepts } = await learnBodies(
      serving(
        ref("Pet"),
        {
          Pet: object({ is: string, name: string }, { discriminator }),
          Cat: { allOf: [ref("Pet"), object({ lives: integer })] },
          Dog: { allOf: [ref("Pet"), object({ bark: string })] },
        },
        version,
      ),
      ["Cat", "Fox", "sea lion"].map((is) => ({ is, name: "a" })),
    );
    expect(changes).toEqual([
      "missing Cat/allOf/1",
      "variant Pet",
      "variant Pet",
    ]);
    for (const other of [{ is: "Dog", name: "a" }, { is: "Fox" }])
      expect(accepts(other)).toBe(false);
  });
});

describe.each([
  ["inferred", {}],
  ["declared", { discriminator: { propertyName: "type" } }],
])("a union with %s tags", (_, rest) => {
  const pets = serving(ref("Pet"), {
    Pet: { oneOf: [ref("Cat"), ref("Dog")], ...rest },
    Cat: object({ type: tag("cat"), name: string, lives: integer }),
    Dog: object({ type: tag("dog"), name: string }),
  });

  test("changes the variant that the tag names, though another is nearer", async () => {
    const { changes } = await learnBodies(pets, [{ type: "cat", name: "a" }]);
    expect(changes).toEqual(["missing Cat"]);
  });

  test("gets a variant for a new tag, unless it is open", async () => {
    const fox = { type: "fox", den: 1 };
    const { changes, accepts, text } = await learnBodies(pets, [fox]);
    expect([changes, accepts({ type: "owl" })]).toEqual([
      ["variant Pet"],
      false,
    ]);
    expect(text).not.toContain("den");
    const open = await learnBodies(pets, [fox], { openUnions: true });
    expect(open.actions).toEqual([]);
  });

  test("lets the tag be missing from the variant that has the value's keys", async () => {
    const cat = { name: "a", lives: 9 };
    const { accepts } = await learnBodies(pets, [cat]);
    expect(accepts({ name: "a" })).toBe(false);
    expect((await learnBodies(pets, [cat], { lenient: true })).actions).toEqual(
      [],
    );
  });
});

describe("a union without tags", () => {
  const schemas = {
    Full: object({ id: string, a: string, b: string, c: string }),
    Gone: object({ id: string, deleted: { const: true } }),
  };
  const members = [string, ref("Full"), ref("Gone")];

  test("changes the member that knows most of the keys, not the one with the fewest errors", async () => {
    const { changes } = await learnBodies(
      serving({ anyOf: members }, schemas),
      [{ id: "", a: null, b: null, c: "" }],
    );
    expect(changes).toEqual([
      "type Full/properties/a",
      "type Full/properties/b",
    ]);
  });

  test("stops being exclusive when a value fits twice", async () => {
    const both = { id: "", a: "", b: "", c: "", deleted: true };
    const { accepts } = await learnBodies(
      serving({ oneOf: members }, schemas),
      [both],
    );
    expect(accepts({ id: "" })).toBe(false);
  });

  test("still takes the other member's values after one is loosened, unrecorded as they are", async () => {
    const { accepts } = await learnBodies(
      serving({
        oneOf: [object({ a: string, "n?": integer }), object({ b: string })],
      }),
      [{ n: 1 }],
    );
    expect(accepts({ b: "" })).toBe(true);
  });

  test("does not take a broken record for the empty one beside it", async () => {
    const empty = { type: "object", additionalProperties: false };
    const { changes } = await learnBodies(
      serving({ oneOf: [ref("Full"), empty] }, schemas),
      [{ id: "", a: "", b: "" }],
    );
    expect(changes).toEqual(["missing Full"]);
  });

  test("nested in itself, takes no longer for being deep", async () => {
    const node = (key) => object({ [key]: string, "next?": ref("Node") });
    let value = { a: null };
    for (let depth = 0; depth < 12; depth++) value = { b: "", next: value };
    const Node = { anyOf: ["a", "b", "c"].map(node) };
    const { changes } = await learnBodies(serving(ref("Node"), { Node }), [
      value,
    ]);
    expect(changes).toEqual(["type Node/anyOf/0/properties/a"]);
  });
});

describe("the options decide what departs", () => {
  const Pet = object({
    id: integer,
    nick: { type: ["string", "null"] },
    "url?": { type: "string", format: "uri" },
    "born?": { type: "string", format: "date-time" },
    "size?": { enum: ["s", "m"] },
    legs: integer,
  });
  const pets = serving(ref("Pet"), { Pet });
  const seen = { id: "1", url: null, size: "l", born: "soon" };
  const [id, born] = ["type Pet/properties/id", "rule Pet/properties/born"];
  const [url, size] = ["type Pet/properties/url", "member Pet/properties/size"];
  const missing = "missing Pet";

  test.each([
    [{}, [born, id, size, url, missing, missing]],
    [{ openEnums: true, formats: false }, [id, url, missing, missing]],
    [{ lenient: true }, [id, missing]],

    [{ lenient: true, dates: true }, [born, id, missing]],
  ])("%j", async (options, changes) => {
    expect((await learnBodies(pets, [seen], options)).changes).toEqual(changes);
  });

  test("under lenient, a field that becomes optional need not be nullable too", async () => {
    const bodies = [{ legs: 1 }, { legs: 1, id: null }];
    const { changes } = await learnBodies(pets, bodies, { lenient: true });
    expect(changes).toEqual([missing]);
  });

  test("an integer past 2^53 is mended only with bigint", async () => {
    const document = serving(object({ id: integer }));
    const large = [answer(0, { body: '{"id":12345678901234567891}' })];
    const plain = await learnFrom(document, large);
    expect([plain.actions, plain.unresolved.length]).toEqual([[], 1]);

    const exact = await learnFrom(document, large, { bigint: true });
    expect(exact.actions).toMatchObject([{ update: { format: "uint64" } }]);
    expect(exact.unresolved).toEqual([]);
  });
});

describe("what was recorded stays out of the overlay", () => {
  const key = "sk_live_4eC39HqLyjWDarjtT1zdp7dc";
  const closed = { additionalProperties: false };

  test.each([
    [{ additionalProperties: integer }, { [key]: key }],
    [{ propertyNames: { enum: ["a"] } }, { [key]: 1 }],
    [{ patternProperties: { "^a": true }, ...closed }, { [key]: 1 }],
    [object({ "a?": string }, closed), { [key]: 1 }],
    [{ type: "string", format: "uuid" }, key],
    [{ enum: ["a", "b"] }, key],
    [{ const: "a" }, `https://a.test/?${key.slice(0, 12)}`],
    [{ oneOf: [object({ t: tag("a") }), object({ t: tag("b") })] }, { t: key }],
  ])("%j", async (schema, body) => {
    const learnt = await learnBodies(serving(schema), [body]);
    expect(learnt.departures).not.toEqual([]);
    expect(JSON.stringify(learnt)).not.toContain("sk_live");
  });

  test("a closed record gets the field, and stays closed", async () => {
    const document = serving(object({ "a?": string }, closed));
    const { accepts } = await learnBodies(document, [{ node_id: "x" }]);
    expect([accepts({ b: "" }), accepts({ node_id: 1 })]).toEqual([
      false,
      false,
    ]);
  });
});

test("the keys of a child are no departure from its closed base", async () => {
  const Base = object({ id: integer }, { additionalProperties: false });
  const Pet = { allOf: [ref("Base"), object({ name: string })] };
  const { changes } = await learnBodies(serving(ref("Pet"), { Base, Pet }), [
    { id: "1", name: "" },
  ]);
  expect(changes).toEqual(["type Base/properties/id"]);
});

test("where keywords contradict each other, the value's type is admitted in that place alone", async () => {
  const a = {
    type: "integer",
    oneOf: [ref("Any")],
    discriminator: { propertyName: "t" },
  };
  const document = serving(object({ a, b: string }), { Any: {} });
  const { accepts } = await learnBodies(document, [{ a: 1, b: "" }]);
  expect([accepts({ a: "", b: "" }), accepts({ a: 1 })]).toEqual([
    false,
    false,
  ]);
});

test("a description counts the values that the schema was applied to, in all operations", async () => {
  const list = { type: "array", items: ref("Pet") };
  const { departures, counts } = await learnBodies(
    serving(list, { Pet: object({ a: string, b: string }) }),
    [[{ a: "", b: "" }], [{ a: null }, { a: "" }, { b: "" }]],
  );
  expect(counts).toEqual({ total: 2, decoded: 1, departed: 1, skipped: 0 });
  expect(departures.map(({ description }) => description)).toEqual([
    "`Pet.b` was missing in 2 of 4 values, so it is made optional.",
    "`Pet.a` was null in 1 of 3 values, so it is made nullable.",
    "`Pet.a` was missing in 1 of 4 values, so it is made optional.",
  ]);
});

test.each(["it's", 'a"b', "a\\b", "a\nb", "200", "é 😀", "__proto__", "$ref"])(
  "a field named %j can be targeted",
  async (key) => {
    const document = serving(object({ [key]: string, other: string }));
    const bodies = [{ other: "" }, { other: "", [key]: null }];
    expect((await learnBodies(document, bodies)).departures).toHaveLength(2);
  },
);

test("a schema in another file is changed there", async () => {
  const { actions, departures } = await learnBodies(
    serving({ $ref: "my parts/pet.json" }),
    [{ owner: {} }],
    {},
    {
      "my parts/pet.json": object({ owner: { $ref: "all.json#/User" } }),
      "my parts/all.json": { User: object({ login: string }) },
    },
  );
  expect(actions).toEqual([
    {
      target: "$.User.required[?@ == 'login']",
      "x-file": "my%20parts/all.json",
      remove: true,
    },
  ]);
  expect(departures[0].description).toContain("`User.login`");
});

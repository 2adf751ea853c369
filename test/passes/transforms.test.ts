import { describe, expect, test } from "vitest";
import {
  build,
  expectVerdicts,
  integer,
  object,
  ref,
  string,
} from "../support/schemas.js";

const dateTime = { ...string, format: "date-time" };

describe("directions", () => {
  test("an Input is printed wherever a request differs, and nowhere else", async () => {
    const api = await build({
      Id: { ...integer, readOnly: true },
      User: object({
        id: ref("Id"),
        password: { ...string, writeOnly: true },
        "friends?": { type: "array", items: ref("User") },
      }),
      Team: object({ lead: ref("User"), tag: ref("Tag") }),
      Tag: object({ name: string }),
    });
    expect(Object.keys(api).filter((name) => name.includes("Input"))).toEqual([
      "teamInputDecoder",
      "userInputDecoder",
    ]);
    api.proves("User", "{ id: number; friends?: api.User[] }");
    api.proves("UserInput", "{ password: string; friends?: api.UserInput[] }");
    expectVerdicts(api.userInputDecoder, {
      valid: [{ password: "", friends: [{ password: "" }] }],
      invalid: [{ id: 1 }, { password: "", id: "one" }],
    });
  });

  test("a field's direction holds when another member requires it", async () => {
    const api = await build({
      Row: object(
        { "id?": { ...integer, readOnly: true }, "a?": string },
        {
          allOf: [{ required: ["id"] }],
          anyOf: [{ required: ["id", "a"] }, { required: ["b"] }],
        },
      ),
    });
    expectVerdicts(api.rowInputDecoder, { valid: [{ a: "" }] });
    expectVerdicts(api.rowDecoder, { invalid: [{ a: "" }] });
  });

  test.each([
    [{}, {}],
    [{}, { strip: true }],
    [{ additionalProperties: false }, {}],
  ])(
    "a record of which no field is sent is a map, also beside a union (%j, %j)",
    async (closing, options) => {
      const api = await build(
        {
          Extra: { properties: { note: string } },
          Item: object(
            { "id?": { ...string, readOnly: true } },
            { ...closing, anyOf: [ref("Extra"), { required: ["id"] }] },
          ),
        },
        options,
      );
      expectVerdicts(api.itemInputDecoder, { valid: [{}], invalid: [[]] });
    },
  );

  test("a oneOf is exclusive only as far as the fields that are sent can tell", async () => {
    const id = { ...integer, readOnly: true };
    const api = await build({
      Stored: object({ id }),
      Owner: { oneOf: [ref("Stored"), object({ name: string })] },
      Login: object(
        { "word?": { ...string, writeOnly: true }, "token?": string },
        { oneOf: [{ required: ["word"] }, { required: ["token"] }] },
      ),
      Pet: {
        oneOf: [object({ id, meow: string }), object({ id, bark: string })],
      },
    });
    expectVerdicts(api.ownerInputDecoder, { valid: [{ name: "" }] });
    expectVerdicts(api.ownerDecoder, { invalid: [{ id: 1, name: "" }] });
    expectVerdicts(api.loginDecoder, { valid: [{ token: "" }, {}] });
    expectVerdicts(api.loginInputDecoder, {
      invalid: [{ word: "", token: "" }],
    });
    expectVerdicts(api.petInputDecoder, {
      valid: [{ meow: "" }],
      invalid: [{ meow: "", bark: "" }],
    });
  });
});

test("defaults fill missing fields, through their own decoder, and a wrong one is reported", async () => {
  const api = await build(
    {
      Job: object({
        "at?": { ...dateTime, default: "2030-01-01T00:00:00Z" },
        "retry?": {
          ...object({ "times?": { ...integer, default: 3 } }),
          default: {},
        },
        "size?": { ...integer, default: "big" },
      }),
    },
    { defaults: true, dates: true },
  );
  api.proves("Job", "{ at: Date; retry: { times: number }; size?: number }");
  expect(api.jobDecoder.parse({})).toEqual({
    at: new Date("2030-01-01T00:00:00Z"),
    retry: { times: 3 },
  });
  expect(api.diagnostics).toMatchObject([
    {
      code: "invalid-default",
      pointer: "/components/schemas/Job/properties/size",
    },
  ]);
});

test("a default that would fill itself for ever is left alone", async () => {
  const api = await build(
    { Node: object({ "next?": { ...ref("Node"), default: {} } }) },
    { defaults: true },
  );
  expect(api.nodeDecoder.parse({})).toEqual({});
});

test("strip drops the keys that no part of the schema names", async () => {
  const api = await build(
    {
      Row: object(
        { id: integer, meta: { type: "object" } },
        { anyOf: [object({ a: string }), object({ b: string })] },
      ),
      Rule: object(
        { kind: string },
        { if: object({ kind: { const: "a" } }), then: object({ a: string }) },
      ),
    },
    { strip: true },
  );
  expect(
    api.rowDecoder.parse({ id: 1, meta: { x: 1 }, b: "", extra: 1 }),
  ).toEqual({ id: 1, meta: { x: 1 }, b: "" });
  expect(api.ruleDecoder.parse({ kind: "a", a: "" })).toEqual({
    kind: "a",
    a: "",
  });
});

test.each([false, true])(
  "strip keeps the keys of every member of an anyOf that fits (fast: %s)",
  async (fast) => {
    const { contactDecoder, cardDecoder } = await build(
      {
        ByPhone: object({ "phone?": string, "at?": object({ "b?": string }) }),
        Contact: {
          anyOf: [
            object({ "email?": string, "at?": object({ "a?": string }) }),
            ref("ByPhone"),
          ],
        },
        Card: object(
          { "number?": string },
          { dependentRequired: { number: ["cvc"] } },
        ),
      },
      { strip: true, fast },
    );
    const both = { email: "", phone: "", at: { a: "", b: "" } };
    expect(contactDecoder.parse(both)).toBe(both);
    expect(contactDecoder.parse({ ...both, other: 1 })).toEqual(both);
    expect(contactDecoder.parse({ email: "", phone: 1 })).toEqual({
      email: "",
    });
    expect(contactDecoder.decode({ email: 1, phone: 1 }).ok).toBe(false);
    expect(cardDecoder.parse({ number: "1", cvc: 2, other: 3 })).toEqual({
      number: "1",
      cvc: 2,
    });
  },
);

test("a default is not filled where its presence would break a rule", async () => {
  const fields = {
    "page?": { ...integer, default: 1 },
    "cursor?": string,
    "size?": { ...integer, default: 9 },
  };
  const api = await build(
    {
      One: object(fields, {
        oneOf: [{ required: ["page"] }, { required: ["cursor"] }],
      }),
      Not: object(fields, { not: { required: ["page", "cursor"] } }),
      Needs: object(fields, { dependentRequired: { page: ["sort"] } }),
    },
    { defaults: true },
  );
  for (const decoder of [api.oneDecoder, api.notDecoder, api.needsDecoder])
    expect(decoder.parse({ cursor: "" })).toEqual({ cursor: "", size: 9 });
});

describe("openEnums", () => {
  const Color = { enum: ["red", "blue"] };

  test("admits new members of the same kind, and keeps tags closed", async () => {
    const api = await build(
      {
        Color,
        Shape: {
          oneOf: [
            object({ type: { enum: ["dot", "spot"] }, color: ref("Color") }),
            object({ type: { const: "ring" } }),
          ],
        },
      },
      { openEnums: true },
    );
    api.proves(`Shape["type"]`, `"dot" | "spot" | "ring"`);
    expectVerdicts(api.shapeDecoder, {
      valid: [{ type: "dot", color: "teal" }],
      invalid: [{ type: "dot", color: 1 }, { type: "box" }],
    });
    expect(api.colorValues).toEqual(["red", "blue"]);
  });

  test("rejects nothing that was valid", async () => {
    const api = await build(
      {
        Color,
        Other: { ...string, not: ref("Color") },
        Either: {
          oneOf: [
            object({ "c?": ref("Color"), "x?": string }),
            object({ "c?": { enum: ["up", "down"] }, "y?": string }),
          ],
        },
      },
      { openEnums: true, strip: true },
    );
    expectVerdicts(api.otherDecoder, { valid: ["teal"], invalid: ["red"] });
    expect(api.eitherDecoder.parse({ c: "up", y: "" })).toEqual({
      c: "up",
      y: "",
    });
    expectVerdicts(api.eitherDecoder, { valid: [{ c: "new" }] });
  });
});

test("formats are checked in OpenAPI unless they are turned off, but lost digits always are", async () => {
  const schemas = {
    Row: object({
      "id?": { ...string, format: "uuid" },
      "n?": { ...integer, format: "int64" },
    }),
  };
  expectVerdicts((await build(schemas)).rowDecoder, { invalid: [{ id: "x" }] });
  expectVerdicts((await build(schemas, { formats: false })).rowDecoder, {
    valid: [{ id: "x" }],
    invalid: [{ n: 2 ** 53 }],
  });
});

test("a child's default replaces its parent's", async () => {
  const sized = (size) => object({ "size?": { ...integer, default: size } });
  const { largeDecoder } = await build(
    { Small: sized(1), Large: { allOf: [ref("Small"), sized(2)] } },
    { defaults: true },
  );
  expect(largeDecoder.parse({})).toEqual({ size: 2 });
});

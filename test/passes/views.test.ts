import { expect, test } from "vitest";
import { openApi } from "../support/index.mjs";
import {
  build,
  errorPaths,
  integer,
  object,
  ref,
  refusal,
  string,
} from "../support/schemas.js";

const nullable = (schema) => ({ ...schema, nullable: true });
const schemas = {
  thing: object({
    id: integer,
    "a?": nullable(object({ "b?": nullable(ref("B")) })),
    "tags?": { type: "array", items: object({ name: string }) },
  }),
  B: object({ "c?": nullable(string) }),
};
const viewOf = (fields, from = "thing") => ({
  views: { Row: { from, fields } },
});

test("a missing or null step gives the fallback, and a wrong type one error", async () => {
  const api = await build(
    schemas,
    viewOf({
      id: "id",
      c: "a.b.c",
      named: { path: ["a", "b", "c"], default: "none" },
    }),
  );
  api.proves("Row", "{ id: number; c: string | null; named: string }");
  for (const a of [undefined, null, { b: null }, { b: { c: null } }]) {
    expect(
      api.rowDecoder.parse(JSON.parse(JSON.stringify({ id: 1, a }))),
    ).toEqual({ id: 1, c: null, named: "none" });
  }
  expect(
    api.rowDecoder.parse({ id: 1, a: { b: { c: "x" } }, tags: "ignored" }),
  ).toEqual({ id: 1, c: "x", named: "x" });
  expect(errorPaths(api.rowDecoder, { id: 1, a: { b: { c: 3 } } })).toEqual([
    ["a", "b", "c"],
  ]);
  expect(errorPaths(api.rowDecoder, { id: 1, a: { b: "x" } })).toEqual([
    ["a", "b"],
  ]);
  expect(api.files["views.ts"]).toContain(
    `d.nullableSubfield(["a", "b", "c"], null, d.string)`,
  );
});

test("paths go through lists, maps, allOf and unions", async () => {
  const api = await build(
    {
      ...schemas,
      Event: {
        oneOf: [
          {
            allOf: [
              ref("thing"),
              object({ type: { const: "a" }, size: integer }),
            ],
          },
          object({
            type: { const: "b" },
            size: string,
            "by?": { type: "object", additionalProperties: ref("B") },
          }),
        ],
      },
    },
    viewOf(
      {
        type: "type",
        size: "size",
        id: "id",
        tag: "tags.0.name",
        same: "tags[0].name",
        by: "by.me.c",
        all: { path: "tags", default: [] },
      },
      "Event",
    ),
  );
  api.proves(
    "Row",
    `{ type: "a" | "b"; size: number | string; id: number | null; tag: string | null; same: string | null; by: string | null; all: { name: string }[] }`,
  );
  expect(
    api.rowDecoder.parse({ type: "a", size: 1, tags: [{ name: "x" }] }),
  ).toMatchObject({ id: null, tag: "x", same: "x", by: null });
});

test("a wrong source, step or default is an error that says what was meant", async () => {
  const errors = await refusal(
    { "openapi.json": openApi(schemas) },
    {
      views: {
        One: { from: "thnig", fields: {} },
        Two: {
          from: "Thing",
          fields: {
            x: "tags.0.nmae",
            y: { path: "id", default: "one" },
            z: "id.more",
          },
        },
      },
    },
  );
  expect(errors).toMatchObject([
    { pointer: "/views/One/from", remedy: 'Did you mean "thing"?' },
    { pointer: "/views/Two/fields/x", remedy: 'Did you mean "name"?' },
    {
      pointer: "/views/Two/fields/y",
      message: expect.stringContaining("default"),
    },
    { pointer: "/views/Two/fields/z" },
  ]);
});

test("a default goes through the same conversions as a value", async () => {
  const api = await build(
    { Log: object({ "at?": { ...string, format: "date-time" } }) },
    {
      ...viewOf({ at: { path: "at", default: "2030-01-01T00:00:00Z" } }, "Log"),
      dates: true,
    },
  );
  api.proves("Row", "{ at: Date }");
  expect(api.rowDecoder.parse({})).toEqual({
    at: new Date("2030-01-01T00:00:00Z"),
  });
});

test("flatten derives views of up to three steps, for records that hold an optional one", async () => {
  const api = await build(
    {
      Issue: object({
        issue_id: integer,
        milestone: nullable(object({ due_on: string, creator: ref("User") })),
      }),
      User: object({ login: string, plan: ref("Plan") }),
      Plan: object({ name: string }),
    },
    { flatten: true },
  );
  api.proves(
    "IssueFlat",
    "{ issueId: number; milestoneDueOn: string | null; milestoneCreatorLogin: string | null; milestoneCreatorPlan: api.Plan | null }",
  );
  expect(
    api.issueFlatDecoder.parse({ issue_id: 1, milestone: null })
      .milestoneCreatorLogin,
  ).toBeNull();
  expect(api.userFlatDecoder).toBeUndefined();
});

test("flatten keeps both of two paths that give one key", async () => {
  const api = await build(
    { Row: object({ user_id: integer, "user?": object({ id: string }) }) },
    { flatten: true },
  );
  expect(api.codes).toEqual(["name-collision"]);
  expect(api.rowFlatDecoder.parse({ user_id: 1, user: { id: "a" } })).toEqual({
    userId: 1,
    userId2: "a",
  });
});

test("each step of a flat key starts a word, and a conditional does not keep a record whole", async () => {
  const { rowFlatDecoder } = await build(
    {
      Row: object({
        "a?": object(
          { b: object({ c: string }) },
          { not: { required: ["d"] } },
        ),
      }),
    },
    { flatten: true },
  );
  expect(rowFlatDecoder.parse({ a: { b: { c: "x" } } })).toEqual({ aBC: "x" });
});

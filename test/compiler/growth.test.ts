import { expect, test } from "vitest";
import {
  build,
  buildFiles,
  expectVerdicts,
  object,
  ref,
  string,
} from "../support/schemas.js";

const range = (count, make) =>
  Array.from({ length: count }, (_, index) => make(index));
const nest = (depth, wrap, innermost) =>
  range(depth, (index) => index).reduce((inner) => wrap(inner), innermost);

// Written out in full, each of these would have millions of nodes.
test.each([
  [
    "a record that is merged into each variant",
    (inner) =>
      object(
        { t: string, a: inner },
        {
          oneOf: [object({ t: { const: "x" } }), object({ t: { const: "y" } })],
        },
      ),
  ],
  [
    "a map whose keys are listed",
    (inner) => ({
      type: "object",
      propertyNames: { enum: ["t", "a"] },
      additionalProperties: { anyOf: [string, inner] },
    }),
  ],
  [
    "a union under unevaluatedProperties",
    (inner) => ({
      anyOf: [object({ t: string, a: inner }), object({ b: string })],
      unevaluatedProperties: false,
    }),
  ],
  [
    "a record with an index signature",
    (inner) => object({ a: inner }, { additionalProperties: string }),
  ],
])("%s stays small when it is nested", async (_, wrap) => {
  const api = await build({ Deep: nest(24, wrap, string) });
  const value = (leaf) => nest(24, (a) => ({ t: "x", a }), leaf);
  expect(api.text.length).toBeLessThan(50_000);
  expectVerdicts(api.deepDecoder, { valid: [value("")], invalid: [value(1)] });
});

test("YAML aliases that multiply stay small", async () => {
  const levels = range(
    14,
    (n) =>
      `  - &s${n + 1} { type: object, properties: { a: *s${n}, b: *s${n} } }`,
  );
  const api = await buildFiles({
    "deep.yaml": [
      "x-parts:",
      "  - &s0 { type: string }",
      ...levels,
      "allOf: [*s14]",
    ].join("\n"),
  });
  expect(api.text.length).toBeLessThan(20_000);
  expectVerdicts(api.deepDecoder, {
    valid: [nest(14, (b) => ({ b }), "")],
    invalid: [nest(14, (b) => ({ b }), 1)],
  });
});

test("the intersection of two wide families of records stays small", async () => {
  const family = (name, leaf) =>
    range(13, (level) => [
      name + level,
      object(
        level === 12
          ? leaf
          : Object.fromEntries(
              range(12, (key) => [`k${key}?`, ref(name + (level + 1))]),
            ),
      ),
    ]);
  const api = await build(
    Object.fromEntries([
      ...family("A", { a: string }),
      ...family("B", { b: string }),
      ["Both", { allOf: [ref("A0"), ref("B0")] }],
    ]),
  );
  const value = (leaf) => nest(12, (k3) => ({ k3 }), leaf);
  expect(api.text.length).toBeLessThan(50_000);
  expectVerdicts(api.bothDecoder, {
    valid: [value({ a: "", b: "" })],
    invalid: [value({ a: "" })],
  });
});

test("many unions on one record are all checked, and tsc can still follow", async () => {
  const api = await build({
    Row: {
      allOf: range(20, (n) => ({
        anyOf: [object({ [`a${n}`]: string }), object({ [`b${n}`]: string })],
      })),
    },
  });
  const value = (count) =>
    Object.fromEntries(range(count, (n) => [`b${n}`, ""]));
  expectVerdicts(api.rowDecoder, { valid: [value(20)], invalid: [value(19)] });
});

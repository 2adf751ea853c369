import { expect, test } from "vitest";
import { build, expectVerdicts, object } from "../support/schemas.js";

test("an enum of numbers lists its values", async () => {
  const api = await build({
    Level: { type: "integer", enum: [1, 2, -3] },
    Scale: { type: "number", enum: [0.5, 2, null], nullable: true },
  });
  expect(api.levelValues).toEqual([1, 2, -3]);
  expect(api.scaleValues).toEqual([0.5, 2]);
  expectVerdicts(api.scaleDecoder, { valid: [null, 2], invalid: [1, "2"] });
  api.proves("Level", "1 | 2 | -3");
});

test("members that have names are a constant under the type's name", async () => {
  const integers = (values, rest) => ({
    type: "integer",
    enum: values,
    ...rest,
  });
  const api = await build({
    Cone: integers([6, 10], { "x-enum-varnames": ["Low", "High fire"] }),
    Clay: integers([0, null, 1, 1], {
      nullable: true,
      "x-enumNames": ["Earthen", "Stone", "Default"],
    }),
    Quoted: integers(["1", "2"], { "x-enumNames": ["__proto__", "Two"] }),
    Twice: integers([1, 2], { "x-enumNames": ["Same", "Same"] }),
    Short: integers([1, 2, 3], { "x-enumNames": ["One"] }),
    Titled: {
      oneOf: [
        { const: "g", title: "Gas" },
        { const: "w", title: "Wood" },
      ],
    },
  });
  expect(api.Cone).toEqual({ Low: 6, "High fire": 10 });
  expect(api.Clay).toEqual({ Earthen: 0, Stone: 1, Default: 1 });
  expect(Object.entries(api.Quoted)).toEqual([
    ["__proto__", 1],
    ["Two", 2],
  ]);
  expect(api.Twice).toEqual({ Same: 1 });
  expect(api.Short).toBeUndefined();
  expect(api.Titled).toEqual({ Gas: "g", Wood: "w" });
  api.proves("Cone", "typeof api.Cone.Low | 10");
});

test("descriptions of members are in the comments, of inline enums too", async () => {
  const { text } = await build({
    Cone: {
      description: "How hot.",
      enum: [6, 10],
      "x-enum-varnames": ["Low", "High"],
      "x-enum-descriptions": ["For */ earthenware.", ""],
    },
    Pot: object({
      finish: {
        enum: ["matt", "gloss"],
        "x-enumDescriptions": { gloss: "It shines." },
      },
      size: { oneOf: [{ const: 1, title: "Fits a hand" }, { const: 2 }] },
    }),
  });
  expect(text).toContain(
    " * How hot.\n *\n * - `6` (Low): For *\\/ earthenware.\n * - `10` (High)\n",
  );
  expect(text).toContain("  /** For *\\/ earthenware. */\n  Low: 6,\n");
  expect(text).toContain('/** - `"gloss"`: It shines. */\n  finish:');
  expect(text).toContain("/** - `1`: Fits a hand */\n  size:");
});

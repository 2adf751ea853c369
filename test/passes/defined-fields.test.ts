import { expect, test } from "vitest";
import {
  build,
  expectVerdicts,
  integer,
  object,
  string,
} from "../support/schemas.js";

/** A record beside an untagged union stays an intersection. */
const besideUnion = (fields, others) => ({
  allOf: [
    object(fields),
    { anyOf: [object({ x: string, ...others }), object({ y: string })] },
  ],
});

const definedKeys = ({ text }) =>
  text.match(/\w+(?=: (?:d\.optional\()?d\.defined\()/g) ?? [];

test("only a required field of any type that meets an optional namesake is Defined", async () => {
  const api = await build({
    Mixed: besideUnion(
      { met: {}, alone: {}, typed: integer, "optional?": {} },
      { "met?": integer, "typed?": integer, "optional?": integer },
    ),
  });
  expect(definedKeys(api)).toEqual(["met"]);
  const rest = { alone: 1, typed: 1, y: "" };
  expectVerdicts(api.mixedDecoder, {
    valid: [
      { ...rest, met: null },
      { ...rest, met: 1 },
    ],
    invalid: [rest],
  });
});

test("a field that only requests require is not its own optional namesake", async () => {
  const api = await build({
    Account: besideUnion({ secret: { writeOnly: true } }),
  });
  expect(api.text).toContain("secret: unknown");
  expect(definedKeys(api)).toEqual([]);
});

test("a field that only requests require is Defined in those alone", async () => {
  const api = await build({
    Account: besideUnion(
      { secret: { writeOnly: true } },
      { "secret?": string },
    ),
  });
  expect(definedKeys(api)).toEqual(["secret"]);
  expectVerdicts(api.accountDecoder, { valid: [{ y: "" }] });
  expectVerdicts(api.accountInputDecoder, { invalid: [{ y: "" }] });
});

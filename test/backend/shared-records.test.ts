import { expect, test } from "vitest";
import {
  build,
  errorPaths,
  integer,
  object,
  ref,
  string,
} from "../support/schemas.js";

const letters = [..."abcdefg"];
const user = (id) =>
  object({
    id,
    ...Object.fromEntries(letters.map((key) => [`${key}?`, string])),
    "team?": ref("E0"),
  });
const events = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [
      `E${n}`,
      object({ user: user(integer) }),
    ]),
  );

test("a large inline record that recurs often has one decoder, and a near copy its own", async () => {
  const api = await build(
    { ...events(12), Odd: object({ user: user(string) }) },
    { fast: true },
  );
  expect(api.text.match(/user: userRecord\(\)/g)).toHaveLength(12);
  expect(api.text.match(/id: d\.safeInt/g)).toHaveLength(1);
  expect(
    errorPaths(api.e3Decoder, { user: { id: "", team: { user: {} } } }),
  ).toEqual([
    ["user", "id"],
    ["user", "team", "user", "id"],
  ]);
  expect(api.oddDecoder.is({ user: { id: "" } })).toBe(true);
  expect(api.userRecord).toBeUndefined();
});

test("a record that recurs seldom stays in place", async () => {
  expect((await build(events(11))).text).not.toContain("userRecord");
});

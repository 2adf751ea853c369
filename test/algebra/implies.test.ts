import { expect, test } from "vitest";
import { build, object, ref, string } from "../support/schemas.js";

const pair = { type: "array", prefixItems: [string, string] };

/** What `allOf` makes of a named record whose field is `own`, and a member that asks `wanted` of that field. */
async function typeOfBoth(own, wanted) {
  const { text } = await build({
    Base: object({ "a?": own, b: string }),
    Both: { allOf: [ref("Base"), object({ "a?": wanted })] },
  });
  return /^export type Both = (.*)$/m.exec(text)[1];
}

test.each([
  ["anything", string, {}],
  ["something of a field that admits nothing", false, string],
  ["the same again", pair, pair],
])(
  "a member that asks %s keeps the name of the other",
  async (_, own, wanted) => {
    expect(await typeOfBoth(own, wanted)).toBe("Base;");
  },
);

test.each([
  ["something of a field that admits anything", {}, string],
  ["that a field admit nothing", string, false],
])("a member that asks %s is merged", async (_, own, wanted) => {
  expect(await typeOfBoth(own, wanted)).toBe("{");
});

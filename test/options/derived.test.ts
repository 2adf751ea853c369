import { expect, test } from "vitest";
import { root, run } from "../support/index.mjs";

test("the options' type, the config's schema and the manual's table follow the declarations", async () => {
  const args = ["scripts/options.mjs", "--check"];
  const { stderr } = await run(process.execPath, args, { cwd: root });
  expect(stderr).toBe("");
});

import { join } from "node:path";
import { expect, test } from "vitest";
import { bundle, root, run, runCommand, typeCheck } from "../support/index.mjs";

const cwd = join(root, "examples/petstore");

test("the example's committed output is up to date", async () => {
  const { status, stderr } = await runCommand(["--check"], { cwd });
  expect(status, stderr).toBe(0);
});

test("the example type-checks", async () => {
  expect(await typeCheck([cwd])).toEqual([]);
});

test("the example prints what output.txt shows", async () => {
  const program = await bundle(join(cwd, "main.ts"));
  const { status, stdout, stderr } = await run(process.execPath, [program], {
    env: { FORCE_COLOR: "0" },
  });
  expect(status, stderr).toBe(0);
  await expect(stdout).toMatchFileSnapshot(join(cwd, "output.txt"));
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bundle, root, run, runCommand, typeCheck } from "../support/index.mjs";

const cwd = join(root, "examples/types");

test("the types example's committed decoders are current, and pass tsc", async () => {
  expect(await runCommand(["--check"], { cwd })).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(await typeCheck([cwd])).toEqual([]);
});

test("the types example reads back what it stored", async () => {
  const { stdout } = await run(process.execPath, [
    await bundle(join(cwd, "main.ts")),
  ]);
  expect(stdout).toBe(readFileSync(join(cwd, "output.txt"), "utf8"));
});

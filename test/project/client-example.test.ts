import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bundle, root, run, runCommand, typeCheck } from "../support/index.mjs";

const example = join(root, "examples/client");

test("the client example's committed code is current", async () => {
  expect(await runCommand(["--check"], { cwd: example })).toMatchObject({
    status: 0,
  });
});

test("the client example type-checks", async () => {
  const compilerOptions = {
    types: ["node"],
    typeRoots: [join(root, "node_modules/@types")],
    skipLibCheck: true,
  };
  expect(await typeCheck([example], { compilerOptions })).toEqual([]);
});

test("the client example prints what its output.txt shows", async () => {
  const { stdout, status } = await run(process.execPath, [
    await bundle(join(example, "main.ts")),
  ]);
  expect({ stdout, status }).toEqual({
    stdout: readFileSync(join(example, "output.txt"), "utf8"),
    status: 0,
  });
});

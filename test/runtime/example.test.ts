import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transform } from "esbuild";
import { expect, test } from "vitest";
import { root, run, typeCheck } from "../support/index.mjs";

const main = join(root, "examples/runtime/main.ts");

test("the runtime's example prints what its docs show", async () => {
  const { code } = await transform(readFileSync(main, "utf8"), {
    loader: "ts",
  });
  const { stdout } = await run(process.execPath, ["--input-type=module"], {
    cwd: root,
    stdin: code,
  });
  expect(stdout).toBe(readFileSync(join(main, "../output.txt"), "utf8"));
});

test("the runtime's example passes tsc", async () => {
  const compilerOptions = { isolatedDeclarations: false };
  expect(await typeCheck([main], { compilerOptions })).toEqual([]);
});

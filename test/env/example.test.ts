import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { root, run, runCommand } from "../support/index.mjs";

const cwd = join(root, "examples/env");

test("the environment example's committed code is current", async () => {
  const embed =
    "embed -o build.ts --schema config.schema.yaml --prefix APP_ --dotenv local.env --check";
  const env = { APP_NAME: undefined, APP_LOCALES: undefined };
  for (const args of ["--check", embed])
    expect(await runCommand(args.split(" "), { cwd, env })).toMatchObject({
      status: 0,
    });
});

test("the environment example prints what its docs show", async () => {
  const { outputFiles } = await build({
    entryPoints: [join(cwd, "main.ts")],
    bundle: true,
    format: "esm",
    packages: "external",
    write: false,
  });
  const { stdout } = await run(process.execPath, ["--input-type=module"], {
    cwd: root,
    stdin: outputFiles[0].text,
  });
  expect(stdout).toBe(readFileSync(join(cwd, "output.txt"), "utf8"));
});

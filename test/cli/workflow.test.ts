import { chmodSync, cpSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import {
  commandPath,
  root,
  run,
  tempFolder,
  writeFiles,
} from "../support/index.mjs";

const example = join(root, "examples/workflow");
const read = (path) => readFileSync(join(example, path), "utf8");

/** A shell in a copy of the example, where `decodegen` is the built command. */
function checkout() {
  const bin = tempFolder({
    decodegen: `#!/bin/sh\nexec "${process.execPath}" "${commandPath}" "$@"\n`,
  });
  chmodSync(join(bin, "decodegen"), 0o755);
  const cwd = tempFolder();
  cpSync(example, cwd, { recursive: true });
  // When the tests run inside a Git hook, these would point Git at the outer repository.
  const outer = Object.keys(process.env)
    .filter((name) => name.startsWith("GIT_"))
    .map((name) => [name, undefined]);
  const env = {
    ...Object.fromEntries(outer),
    PATH: bin + delimiter + process.env.PATH,
  };
  return { cwd, shell: (line) => run("sh", ["-c", line], { cwd, env }) };
}

test.skipIf(process.platform === "win32")(
  "decode prints what the docs show",
  async () => {
    const [line, ...output] = read("decode.txt").split("\n");
    expect((await checkout().shell(line.slice(2))).stdout).toBe(
      output.join("\n"),
    );
  },
);

test.skipIf(process.platform === "win32")(
  "a misspelt reference is reported as the docs show",
  async () => {
    const { cwd, shell } = checkout();
    writeFiles(cwd, {
      "specs/pets.yaml": read("specs/pets.yaml").replace("/Owner", "/Onwer"),
    });
    expect(
      await shell("decodegen specs/pets.yaml -o api --no-config"),
    ).toMatchObject({
      status: 2,
      stderr: read("diagnostic.txt"),
    });
  },
);

test.skipIf(process.platform === "win32")(
  "the hook stops output that is stale or not staged",
  async () => {
    const { cwd, shell } = checkout();
    expect(
      (await shell("git init -q && npm run api && git add . && sh pre-commit"))
        .status,
    ).toBe(0);
    const marked = await shell(
      "git check-attr linguist-generated src/generated/pets/runtime/index.ts",
    );
    expect(marked.stdout).toMatch(/: set\n$/);

    writeFiles(cwd, {
      "specs/pets.yaml": read("specs/pets.yaml").replace(
        "[name]",
        "[name, owner]",
      ),
    });
    expect(await shell("sh pre-commit")).toMatchObject({
      status: 1,
      stderr: read("check.txt"),
    });
    expect(
      await shell("decodegen && git add specs && sh pre-commit"),
    ).toMatchObject({ status: 1, stderr: "Stage these files too.\n" });
  },
);

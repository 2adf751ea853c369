import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import {
  readFiles,
  root,
  runCommand,
  tempFolder,
  writeFiles,
} from "../support/index.mjs";
import { names, read, releasedProject } from "./release.js";

test.each(["generate", "decode", "embed"])(
  "%s takes each released flag, alias and choice",
  async (command) => {
    // Node itself looks for the file of `--env-file x`.
    const cwd = tempFolder({ x: "" });
    // All faults of a command line are reported together, so one that is planted stops the run and must be alone.
    const { stderr } = await runCommand(
      [
        ...(command === "generate" ? [] : [command]),
        ...names.flags[command].split(" "),
        "--planted",
      ],
      { cwd },
    );
    expect(stderr.match(/error: .*/g)).toEqual([
      expect.stringContaining("--planted"),
    ]);
  },
);

const { $schema, watch, check, targets, ...defaults } = parse(
  read("project/decodegen.config.yaml"),
);
const options = Object.assign({}, defaults, ...targets, {
  output: "out",
  only: ["Cat", "CatRow"],
});

function flagsFor(key, value) {
  const flag = `--${key.replaceAll(/[A-Z]/g, "-$&").toLowerCase()}`;
  if (value === true) return [flag];
  return [value]
    .flat()
    .flatMap((each) => [
      flag,
      typeof each === "string" ? each : JSON.stringify(each),
    ]);
}

test("each released option means the same at the top level, in a target and as a flag", async () => {
  const run = { $schema, watch, check };
  expect(Object.keys(options).toSorted()).toEqual(
    names.targetKeys.split(" ").toSorted(),
  );
  expect(Object.keys({ ...run, targets, ...options }).toSorted()).toEqual(
    names.configKeys.split(" ").toSorted(),
  );

  const outputs = [];
  for (const [config, args] of [
    [{ ...run, ...options }, ["-c", "all.json"]],
    [{ ...run, targets: [options] }, ["-c", "all.json"]],
    [
      {},
      [
        "--no-config",
        ...Object.entries(options).flatMap((entry) => flagsFor(...entry)),
      ],
    ],
  ]) {
    const cwd = releasedProject();
    writeFiles(cwd, { "all.json": config });
    const { status, stderr } = await runCommand(args, { cwd });
    expect(status, stderr).toBe(0);
    // The input is OpenAPI, where `name` has no effect.
    expect(stderr.match(/\[[a-z-]+\]$/gm)).toEqual(["[unused-option]"]);
    outputs.push(readFiles(join(cwd, "out")));
  }
  expect(outputs[0]["views.ts"]).toContain("CatRow");
  expect(outputs.slice(1)).toEqual([outputs[0], outputs[0]]);
});

test("each released diagnostic code is still documented", () => {
  // test/docs.test.ts holds that page to the source.
  const page = readFileSync(join(root, "docs/diagnostics.md"), "utf8");
  expect(
    names.codes.split(" ").filter((code) => !page.includes(`\`${code}\``)),
  ).toEqual([]);
});

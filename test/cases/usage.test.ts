// Each case goes through the command with its `flags`. Its `usage` is a program beside the output, which must
// type-check and run without throwing. The cases were written for this project, and are model-labelled.
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import {
  bundle,
  loadModule,
  run,
  runCommand,
  tempFolder,
  typeCheckEach,
} from "../support/index.mjs";
import { casesIn, runChecks } from "./checks.js";

// `CASES=lenient npx vitest run usage` compiles only the cases whose path matches.
const cases = casesIn("usage").filter(({ name }) =>
  new RegExp(process.env.CASES ?? "").test(name),
);

describe.each([
  { mode: "default", modeFlags: [] },
  { mode: "fast", modeFlags: ["--fast"] },
])("$mode output", ({ modeFlags }) => {
  const runs = new Map();
  let typeErrors;

  beforeAll(async () => {
    for (const { name, entry, files, flags = [], usage = "" } of cases) {
      const cwd = tempFolder({ ...files, "usage.ts": usage });
      const args = [entry, "-o", "api", "--runtime", "package"];
      const ran = await runCommand([...args, ...modeFlags, ...flags], { cwd });
      runs.set(name, { cwd, ...ran });
    }
    typeErrors = await typeCheckEach(
      [...runs.values()].flatMap(({ cwd, status }) =>
        status === 0 ? cwd : [],
      ),
      { compilerOptions: { isolatedDeclarations: false } },
    );
  });

  test.each(cases.map((each) => [each.name, each]))(
    "%s",
    async (name, { checks, flags }) => {
      const { cwd, status, stderr } = runs.get(name);
      expect(status, stderr).toBe(0);
      expect(typeErrors.get(cwd) ?? []).toEqual([]);
      runChecks(await loadModule(join(cwd, "api/index.ts")), checks, {
        unchanged: flags === undefined,
      });
      const program = await bundle(join(cwd, "usage.ts"));
      const used = await run(process.execPath, [program]);
      expect(used.status, used.stderr).toBe(0);
    },
  );
});

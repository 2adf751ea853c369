import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  loadModule,
  readFiles,
  runCommand,
  typeCheck,
  writeFiles,
} from "../support/index.mjs";
import { read, releasedProject } from "./release.js";

const outputs = ["api", "transformed", "settings", "copied"];

async function expectProgramToWork(folder) {
  const main = join(folder, "main.ts");
  expect(await typeCheck(main)).toEqual([]);
  const results = await (await loadModule(main)).results();
  expect(JSON.parse(JSON.stringify(results))).toEqual(
    JSON.parse(read("results.json")),
  );
}

async function regenerate(cwd, ...args) {
  expect(await runCommand(args, { cwd })).toMatchObject({
    status: 0,
    stderr: "",
  });
}

function exportedNames(folder) {
  return Object.entries(readFiles(folder))
    .filter(
      ([path]) => !path.includes("runtime/") && !path.endsWith("guards.ts"),
    )
    .flatMap(([path, text]) =>
      [...text.matchAll(/^export \w+ (\w+)/gm)].map(
        ([, name]) => `${path}: ${name}`,
      ),
    );
}

test("released output compiles and runs on today's runtime", async () => {
  await expectProgramToWork(releasedProject());
});

test("regenerated output keeps its names, and serves the same program", async () => {
  const folder = releasedProject();
  const before = exportedNames(folder);
  await regenerate(folder);
  const after = exportedNames(folder);
  expect(before.filter((name) => !after.includes(name))).toEqual([]);
  await expectProgramToWork(folder);
});

test("regenerating in place leaves no stale file, and spares a person's", async () => {
  const own = {
    "api/notes.md": "Ask before you change this.\n",
    "copied/extra.ts": "export const extra = 1;\n",
    "copied/runtime/mine.ts": "export const mine = 1;\n",
  };
  const [inPlace, fresh] = [releasedProject(), releasedProject()];
  for (const output of outputs)
    rmSync(join(fresh, output), { recursive: true });
  writeFiles(inPlace, own);

  await regenerate(inPlace);
  await regenerate(fresh);
  expect(readFiles(inPlace)).toEqual({ ...readFiles(fresh), ...own });
  expect(existsSync(join(inPlace, "copied/runtime/http"))).toBe(false);
  await regenerate(inPlace, "--check");
});

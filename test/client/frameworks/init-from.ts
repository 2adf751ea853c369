import { join } from "node:path";
import { expect } from "vitest";
import {
  loadModule,
  runCommand,
  tempFolder,
  typeCheck,
} from "../../support/index.mjs";

/** Runs `decodegen init` on the document that a server on loopback publishes, and gives the output's exports. */
export async function initFrom(url, ...flags) {
  const cwd = tempFolder();
  const result = await runCommand(["init", url, ...flags], { cwd });
  expect(result).toMatchObject({ status: 0, stderr: "" });
  expect(await typeCheck([join(cwd, "api")])).toEqual([]);
  return loadModule(join(cwd, "api/index.ts"));
}

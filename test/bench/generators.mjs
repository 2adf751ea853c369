import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { commandPath, tempFolder } from "../support/index.mjs";
import { corpusPath, largeSpecs } from "../support/large-specs.mjs";
import { succeed } from "./processes.mjs";

/**
 * Node's arguments for each generator, which writes to `out`. The peers run without a formatter
 * and without a client, so they do no work that decodegen does not.
 */
export const generators = {
  decodegen: (input) => [commandPath, input, "-o", "out"],
  "decodegen --fast": (input) => [commandPath, input, "-o", "out", "--fast"],
  "openapi-typescript": (input) => [
    corpusPath("openapi-typescript/bin/cli.js"),
    input,
    "-o",
    "out/index.ts",
  ],
  "hey-api": (input) => [
    // Its `bin` only starts this script in a second process, whose memory would go unmeasured.
    corpusPath("@hey-api/openapi-ts/dist/run.mjs"),
    "--input",
    input,
    ..."-o out --no-log-file -p @hey-api/typescript zod".split(" "),
  ],
  orval: (input) => [
    corpusPath(".bin/orval"),
    "--input",
    input,
    ..."--output out/index.ts --client zod".split(" "),
  ],
};

/** An empty ESM project in which zod resolves. */
export function newProject() {
  const folder = tempFolder({ "package.json": { type: "module" } });
  symlinkSync(corpusPath("."), join(folder, "node_modules"), "junction");
  return folder;
}

const outputs = new Map();

/** The folder of a generator's output for GitHub's document. It is made once a run. */
export async function githubOutput(generator, flags = []) {
  const key = [generator, ...flags].join(" ");
  if (!outputs.has(key)) {
    const cwd = newProject();
    await succeed([...generators[generator](largeSpecs.GitHub()), ...flags], {
      cwd,
    });
    outputs.set(key, join(cwd, "out"));
  }
  return outputs.get(key);
}

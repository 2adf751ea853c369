// The documents are of the kinds that break other generators. They were written for this
// project, and their valid and invalid values are model-labelled.
import { beforeAll, describe, expect, test } from "vitest";
import { generate, typeCheckEach } from "../support/index.mjs";
import { casesIn, runChecks } from "./checks.js";

const cases = casesIn("documents");

describe.each([
  { mode: "default", fast: false },
  { mode: "fast", fast: true },
])("$mode output", ({ fast }) => {
  const outputs = new Map();
  let typeErrors;

  beforeAll(async () => {
    for (const { name, entry, files } of cases) {
      const options = { input: entry, fast, runtime: "package" };
      // A case that does not compile fails its own test, and no other.
      outputs.set(name, await generate(files, options).catch((error) => error));
    }
    typeErrors = await typeCheckEach(
      [...outputs.values()].flatMap(({ output }) => output ?? []),
    );
  });

  test.each(cases.map((each) => [each.name, each]))(
    "%s",
    async (name, { checks }) => {
      const api = outputs.get(name);
      if (api instanceof Error) throw api;
      expect(typeErrors.get(api.output) ?? []).toEqual([]);

      runChecks(await api.load(), checks, { unchanged: true });
    },
  );
});

// A decoder accepts exactly the JSON values that tsc takes for its type. See check.ts for PROPERTY_RUNS and PROPERTY_SEED.
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { typeCheck, writeFiles } from "../support/index.mjs";
import {
  forUserTypes,
  fromTypes,
  typeOfValue,
  versions,
} from "../support/typescript.mjs";
import { arbitraryType, mutated, prelude } from "./arbitrary-types.js";

const seed = Number(process.env.PROPERTY_SEED ?? 1);
const numRuns = 250 * Number(process.env.PROPERTY_RUNS ?? 1);

const withValues = arbitraryType.chain(({ text, values }) => {
  const choices = fc.array(fc.nat(99), { minLength: 1, maxLength: 3 });
  const value = fc.oneof(
    values,
    fc.tuple(values, choices).map((pair) => mutated(...pair)),
  );
  return fc
    .array(value, { minLength: 8, maxLength: 8 })
    .map((own) => ({ text, values: own }));
});

test.each(versions)("decoders agree with TypeScript %s", async (version) => {
  const samples = fc.sample(withValues, { seed, numRuns });
  const model = [
    prelude,
    ...samples.map(({ text }, index) => `export type T${index} = ${text};`),
  ];
  const api = await fromTypes(
    { "model.ts": model.join("\n") },
    { version, fast: version === "7" },
  );
  expect(
    api.diagnostics.filter(({ code }) => code !== "unsatisfiable"),
  ).toEqual([]);
  const exports = await api.load();

  const trials = samples.flatMap(({ text, values }, index) =>
    values.map((value) => ({ text, value, index })),
  );
  const lines = trials.map(
    ({ value, index }, line) =>
      `declare const v${line}: ${typeOfValue(value)}; v${line} satisfies m.T${index};`,
  );
  writeFiles(api.project, {
    "trials.ts": [...lines, `import type * as m from "./model.js";`].join("\n"),
  });
  const errors = await typeCheck([api.output, join(api.project, "trials.ts")], {
    typescript: version,
    compilerOptions: {
      ...forUserTypes,
      noUnusedLocals: false,
      exactOptionalPropertyTypes: false,
    },
  });
  const lineOf = (error) => Number(/trials\.ts\((\d+),/.exec(error)?.[1]) - 1;
  expect(errors.filter((error) => Number.isNaN(lineOf(error)))).toEqual([]);

  const refused = new Map(errors.map((error) => [lineOf(error), error]));
  expect(refused.size / trials.length).toBeGreaterThan(0.2);
  expect(refused.size / trials.length).toBeLessThan(0.8);
  const disagreements = trials.flatMap(({ text, value, index }, line) =>
    exports[`t${index}Decoder`].decode(value).ok === refused.has(line)
      ? `${JSON.stringify(value)} as ${text}: ${refused.get(line) ?? "tsc takes it"}`
      : [],
  );
  expect(disagreements).toEqual([]);
});

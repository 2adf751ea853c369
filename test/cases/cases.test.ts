// The documents are of the kinds that break other generators. They were written for this
// project, and their valid and invalid values are model-labelled.
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import {
  generate,
  hidesException,
  readFiles,
  typeCheckEach,
} from "../support/index.mjs";

const cases = Object.entries(
  readFiles(join(import.meta.dirname, "documents")),
).map(([file, text]) => ({
  name: file.replace(".json", ""),
  ...JSON.parse(text),
}));

const decoderName = (schema) =>
  `${schema[0].toLowerCase()}${schema.slice(1)}Decoder`;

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

      const exports = await api.load();
      for (const { schema, valid, invalid } of checks) {
        expect(Object.keys(exports)).toContain(decoderName(schema));
        const decoder = exports[decoderName(schema)];
        const about = (value) => `${schema} on ${JSON.stringify(value)}`;
        for (const value of valid) {
          expect(decoder.decode(value), about(value)).toEqual({
            ok: true,
            value,
          });
          expect(decoder.is(value), about(value)).toBe(true);
        }
        for (const value of invalid) {
          const result = decoder.decode(value);
          expect(result.ok, about(value)).toBe(false);
          expect(hidesException(result), about(value)).toBe(false);
          expect(decoder.is(value), about(value)).toBe(false);
        }
      }
    },
  );
});

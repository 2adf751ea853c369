import { join } from "node:path";
import { expect } from "vitest";
import { hidesException, readFiles } from "../support/index.mjs";

/** The cases in a folder beside this file, each named for its own file. */
export const casesIn = (folder) =>
  Object.entries(readFiles(join(import.meta.dirname, folder))).map(
    ([file, text]) => ({
      name: file.replace(".json", ""),
      ...JSON.parse(text),
    }),
  );

const decoderName = (schema) =>
  `${schema[0].toLowerCase()}${schema.slice(1)}Decoder`;

/** Runs each schema's decoder on its values. With `unchanged`, a valid one must also come out as it went in. */
export function runChecks(exports, checks, { unchanged }) {
  for (const { schema, valid, invalid } of checks) {
    expect(Object.keys(exports)).toContain(decoderName(schema));
    const decoder = exports[decoderName(schema)];
    const about = (value) => `${schema} on ${JSON.stringify(value)}`;
    for (const value of valid) {
      const result = decoder.decode(value);
      expect(result.errors, about(value)).toBeUndefined();
      if (!unchanged) continue;
      expect(result, about(value)).toEqual({ ok: true, value });
      expect(decoder.is(value), about(value)).toBe(true);
    }
    for (const value of invalid) {
      const result = decoder.decode(value);
      expect(result.ok, about(value)).toBe(false);
      expect(hidesException(result), about(value)).toBe(false);
      expect(decoder.is(value), about(value)).toBe(false);
    }
  }
}

import { afterAll, expect } from "vitest";
import {
  generate,
  openApi,
  tryGenerate,
  typeCheck,
  writeFiles,
} from "./index.mjs";

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const string = { type: "string" };
export const integer = { type: "integer" };

/** A record. A key that ends in `?` is optional. */
export function object(fields, rest = {}) {
  const keys = Object.keys(fields);
  return {
    type: "object",
    properties: Object.fromEntries(
      keys.map((key) => [key.replace(/\?$/, ""), fields[key]]),
    ),
    required: keys.filter((key) => !key.endsWith("?")),
    ...rest,
  };
}

const outputs = [];

// One run of tsc for all that a test file builds.
afterAll(async () => {
  if (outputs.length > 0)
    expect(await typeCheck(outputs.splice(0))).toEqual([]);
});

/** Compiles and loads files. The output, and any `proves` beside it, is type-checked after the file's last test. */
export async function buildFiles(files, options) {
  const generated = await generate(files, options);
  outputs.push(generated.output);
  let proofs = 0;
  return {
    ...(await generated.load()),
    text: generated.files["schemas.ts"],
    files: generated.files,
    diagnostics: generated.diagnostics,
    codes: generated.diagnostics.map(({ code }) => code),
    /** Asks tsc to confirm that a type of the output is exactly `expected`. */
    proves: (name, expected) =>
      writeFiles(generated.output, {
        [`proof${proofs++}.ts`]: `import type * as api from "./index.js";
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
export const proof: Same<api.${name}, ${expected}> = true;`,
      }),
  };
}

/** The same for the schemas of an OpenAPI document. */
export function build(schemas, options, rest) {
  return buildFiles({ "openapi.json": openApi(schemas, rest) }, options);
}

/** The errors of a compilation that must fail. */
export async function refusal(files, options) {
  const { files: output, diagnostics } = await tryGenerate(files, options);
  expect(output).toEqual({});
  return diagnostics.filter(({ severity }) => severity === "error");
}

export function expectVerdicts(decoder, { valid = [], invalid = [] }) {
  expect(valid.filter((value) => !decoder.decode(value).ok)).toEqual([]);
  expect(invalid.filter((value) => decoder.decode(value).ok)).toEqual([]);
}

export function errorPaths(decoder, value) {
  return decoder.decode(value).errors?.map(({ path }) => path);
}

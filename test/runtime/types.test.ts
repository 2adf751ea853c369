import { join } from "node:path";
import { expect, test } from "vitest";
import { typeCheck } from "../support/index.mjs";

const file = join(import.meta.dirname, "inferred-types.ts");

test.each([
  ["7", true],
  ["7", false],
  ["5.9", true],
])(
  "types are inferred exactly by TypeScript %s, with exactOptionalPropertyTypes %s",
  async (typescript, exactOptionalPropertyTypes) => {
    const compilerOptions = {
      exactOptionalPropertyTypes,
      lib: ["es2022", "dom"],
      noImplicitReturns: true,
      noPropertyAccessFromIndexSignature: true,
    };
    expect(await typeCheck([file], { typescript, compilerOptions })).toEqual(
      [],
    );
  },
);

// Users cannot edit their copy of the runtime, so it must compile under their settings.
// TypeScript 5.4 itself runs in test/project/tools.
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, typeCheck } from "../support/index.mjs";

const loose = {
  strict: false,
  exactOptionalPropertyTypes: false,
  noUncheckedIndexedAccess: false,
};

test.each([
  ["strict", "5.9", { isolatedDeclarations: false }],
  ["not strict", "5.9", { ...loose, isolatedDeclarations: false }],
  [
    "strict",
    "7",
    {
      noPropertyAccessFromIndexSignature: true,
      noImplicitOverride: true,
      noImplicitReturns: true,
    },
  ],
  ["not strict", "7", loose],
])(
  "the runtime compiles with ES2020 alone, %s, on TypeScript %s",
  async (_, typescript, flags) => {
    const compilerOptions = { target: "es2020", lib: ["es2020"], ...flags };
    const runtime = join(root, "src/runtime");
    expect(await typeCheck([runtime], { typescript, compilerOptions })).toEqual(
      [],
    );
  },
);

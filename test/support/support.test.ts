import { join } from "node:path";
import { expect, test } from "vitest";
import * as d from "../../src/runtime/index.js";
import {
  hidesException,
  loadModule,
  tempFolder,
  typeCheckEach,
} from "./index.mjs";

test.each(["7", "5.9"])(
  "TypeScript %s finds each faulty folder of a batch, whichever stage finds the fault",
  async (typescript) => {
    const [good, ...faulty] = [
      "export const a: number = 1;",
      "export const a: number = ;",
      "export const a: { b?: string } = { b: undefined };",
      "export const a = Math.random();",
      "export const a: unknown = process.env;",
    ].map((text) => tempFolder({ "index.ts": text }));
    const failed = await typeCheckEach([good, ...faulty], { typescript });
    expect([...failed.keys()].toSorted()).toEqual(faulty.toSorted());
  },
);

test("a TypeScript module loads with its imports", async () => {
  const folder = tempFolder({
    "index.ts": 'export * from "./a.js";',
    "a.ts": "export const a: number = 1;",
  });
  expect((await loadModule(join(folder, "index.ts"))).a).toBe(1);
});

test("an exception inside a decoder is told from a rejection", () => {
  const broken = d.define("Broken", () => d.record({ a: undefined }));
  expect(hidesException(broken.decode({ a: 1 }))).toBe(true);
  expect(hidesException(d.string.decode(1))).toBe(false);
});

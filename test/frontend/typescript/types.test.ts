import { format } from "prettier";
import { beforeAll, describe, expect, test } from "vitest";
import { encodeJson, number, string } from "../../../src/runtime/index.js";
import { typeCheck } from "../../support/index.mjs";
import {
  forUserTypes,
  fromTypes,
  versions,
} from "../../support/typescript.mjs";
import { otherFiles, rows } from "./written-types.js";

const files = {
  "model.ts": rows.map(([, source]) => `${source};`).join("\n"),
  ...otherFiles,
};
const compilerOptions = { paths: { "#lib/*": ["./lib/*"] } };
const decoderName = (name) => `${name[0].toLowerCase()}${name.slice(1)}Decoder`;

const modes = {
  "7": { version: "7" },
  "5.9": { version: "5.9" },
  "7, fast": { fast: true },
};
const apis = {};

beforeAll(async () => {
  for (const [mode, options] of Object.entries(modes)) {
    const api = await fromTypes(files, { compilerOptions, ...options });
    expect(api.diagnostics).toEqual([]);
    apis[mode] = { ...api, exports: await api.load() };
  }
});

describe.each(Object.keys(modes))("with TypeScript %s", (mode) => {
  test.each(rows)("%s", (name, _, valid, invalid) => {
    const { decode } = apis[mode].exports[decoderName(name)];
    expect(valid.filter((value) => !decode(value).ok)).toEqual([]);
    expect(invalid.filter((value) => decode(value).ok)).toEqual([]);
  });
});

test("both versions print the same, which Prettier leaves unchanged", async () => {
  const [native, classic] = versions.map((version) =>
    apis[version].files["schemas.ts"].replaceAll(/\/t-\w+\//g, "/"),
  );
  expect(classic).toBe(native);
  expect(await format(native, { parser: "typescript" })).toBe(native);
});

test.each(versions)("TypeScript %s proves each decoder", async (typescript) => {
  const { output, project } = apis["7, fast"];
  const paths = { "#lib/*": [`${project}/lib/*`] };
  expect(
    await typeCheck([output, `${project}/globals.d.ts`], {
      typescript,
      compilerOptions: { ...forUserTypes, paths },
    }),
  ).toEqual([]);
});

test("a generic type takes a decoder for each parameter that it uses", () => {
  const { resultDecoder, resultTrueDecoder, linkDecoder } = apis[7].exports;
  expect([
    resultDecoder.length,
    resultTrueDecoder.length,
    linkDecoder.length,
  ]).toEqual([2, 1, 0]);
  expect(
    resultDecoder(number, string).decode({ ok: false, error: 1 }).errors,
  ).toEqual([{ path: ["error"], expected: "string", found: "number" }]);
});

test("each variant has a decoder, and an error is that of the variant", () => {
  const { paintedDecoder, shapeCircleDecoder, squareDecoder, eventsDecoder } =
    apis[7].exports;
  expect(shapeCircleDecoder.is({ kind: "circle", radius: 1 })).toBe(true);
  expect(shapeCircleDecoder.is({ kind: "square", side: 1 })).toBe(false);
  expect(squareDecoder.is({ kind: "square", side: 1 })).toBe(true);
  expect(paintedDecoder.decode({ c: "blue" }).errors).toEqual([
    { path: ["c"], expected: '"red" or "green"', found: '"blue"' },
  ]);
  expect(eventsDecoder.decode({ type: "c" }).errors[0].path).toEqual(["type"]);
});

test("what encodeJson writes is read back", () => {
  const value = {
    at: new Date(0),
    tags: new Set(["red"]),
    byId: new Map([[7, new Date(1)]]),
    size: 2n ** 70n + 1n,
    or: new Date(2),
  };
  expect(apis[7].exports.storedDecoder.decodeJson(encodeJson(value))).toEqual({
    ok: true,
    value,
  });
});

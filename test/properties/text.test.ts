import fc from "fast-check";
import { format } from "prettier";
import { expect, test } from "vitest";
import { openApi } from "../support/index.mjs";
import { assertOfOutput } from "./check.js";

const awkward = [
  ..."\"'`\\/\n\r\t\0\u2028\u2029\ufeff\u202e\ud800 -.~%#$@{[(é😀".match(
    /[^]/gu,
  ),
  ..."*/ /* // ${ </script> @ts-ignore @deprecated __proto__ constructor toString then default class await".split(
    " ",
  ),
  ..."d Array Date Object Record Result Decoder string undefined index 0 1e3 01 -1 $ref".split(
    " ",
  ),
  '"); globalThis.escaped = true; ("',
  "*/ globalThis.escaped = true; /*",
  "\nglobalThis.escaped = true;//",
];
const text = fc.oneof(
  fc.constantFrom(...awkward),
  fc.string({ unit: fc.constantFrom(...awkward), maxLength: 4 }),
  fc.string({ unit: "binary", maxLength: 6 }),
  fc.string(),
);

const literally = (each) => each.replaceAll(/[\\^$.*+?()[\]{}|]/g, "\\$&");
const refTo = (name) => ({
  $ref: `#/components/schemas/${encodeURIComponent(name.replaceAll("~", "~0").replaceAll("/", "~1"))}`,
});

function documentOf({ names, key, members, pattern, prose, operationId }) {
  const [recordName, enumName] = names;
  const variant = (tag) => ({
    type: "object",
    required: [key],
    properties: { [key]: { const: tag } },
  });
  const schemas = {
    [enumName]: { type: "string", enum: members, title: prose },
    [recordName]: {
      type: "object",
      description: prose,
      required: [key],
      additionalProperties: false,
      properties: { [key]: { ...refTo(enumName), description: prose } },
    },
    ProbeRecord: refTo(recordName),
    ProbeUnion: { oneOf: members.map(variant) },
    ProbeLiteral: { type: "string", pattern: `^${literally(pattern)}$` },
    ProbePattern: { type: "string", pattern, default: prose },
  };
  const content = { "application/json": { schema: variant(prose) } };
  const get = {
    operationId,
    summary: prose,
    parameters: [
      {
        name: key,
        in: "query",
        description: prose,
        schema: { type: "string" },
      },
    ],
    responses: { 200: { description: prose, content } },
  };
  return openApi(schemas, { paths: { [`/${operationId}`]: { get } } });
}

const examples = fc
  .record({
    // A reference is a URL, which cannot hold half of a surrogate pair.
    names: fc.uniqueArray(
      text.map((name) => name.toWellFormed()),
      { minLength: 2, maxLength: 2 },
    ),
    key: text,
    members: fc.uniqueArray(text, { minLength: 2, maxLength: 3 }),
    pattern: text,
    prose: text,
    operationId: text,
  })
  .map((texts) => ({ texts, document: documentOf(texts) }));

function compiled(pattern) {
  try {
    return new RegExp(pattern, "u");
  } catch {
    return new RegExp(pattern);
  }
}

test("any text as a name, key, member, pattern or description compiles and stays text", () =>
  assertOfOutput(examples, 40, async ({ texts }, apis) => {
    const { key, members, pattern, operationId } = texts;
    for (const { exports, files, diagnostics } of apis) {
      for (const decoder of [
        exports.probeRecordDecoder,
        exports.probeUnionDecoder,
      ]) {
        for (const member of members)
          expect(decoder.is({ [key]: member })).toBe(true);
        for (const bad of [{}, { [key]: `${members.join()}!` }])
          expect(decoder.decode(bad).errors.map(({ path }) => path)).toEqual([
            [key],
          ]);
      }
      expect(exports.probeLiteralDecoder.is(pattern)).toBe(true);
      expect(exports.probeLiteralDecoder.is(`${pattern}!`)).toBe(false);
      // A pattern is checked as JavaScript reads it, or else there is a warning.
      const unchecked = diagnostics.some(
        ({ code, pointer }) =>
          code === "invalid-pattern" && pointer.includes("ProbePattern"),
      );
      for (const value of [pattern, ...members])
        expect(exports.probePatternDecoder.is(value)).toBe(
          unchecked || compiled(pattern).test(value),
        );

      const operations = Object.values(exports).filter(
        (each) => each.decodeResponse,
      );
      expect(operations.map(({ path }) => path)).toEqual([`/${operationId}`]);
      expect(globalThis.escaped).toBeUndefined();
      for (const [filepath, code] of Object.entries(files))
        expect(await format(code, { filepath }), "Prettier").toBe(code);
    }
  }));

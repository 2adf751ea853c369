import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generate, hidesException, openApi } from "../support/index.mjs";
import { definitions, keys } from "./arbitrary-schemas.js";
import { assertOfOutput, assertProperty } from "./check.js";
import { likelyValues } from "./likely-values.js";

const switches = (names) =>
  fc
    .subarray(names)
    .map((chosen) => Object.fromEntries(chosen.map((name) => [name, true])));
const transforms = ["dates", "defaults", "strip", "bigint", "openEnums"];

const documents = definitions({ openApi: true, bigint: true }).map((schemas) =>
  openApi(schemas),
);

/** The value, and the value with one key left out or set to null, at each place in turn. */
function* withGaps(value) {
  yield value;
  if (typeof value !== "object" || value === null) return;
  for (const [key, part] of Object.entries(value)) {
    const replaced = (other) =>
      Array.isArray(value)
        ? value.with(Number(key), other)
        : { ...value, [key]: other };
    if (!Array.isArray(value)) {
      const { [key]: _, ...others } = value;
      yield others;
      yield replaced(null);
    }
    for (const other of [...withGaps(part)].slice(1)) yield replaced(other);
  }
}

function* samples({ components: { schemas } }) {
  for (const [name, schema] of Object.entries(schemas)) {
    const values = likelyValues(schema, schemas, 20).flatMap((value) =>
      [...withGaps(value)].slice(0, 8),
    );
    const texts = new Set(values.map((value) => JSON.stringify(value)));
    for (const text of texts)
      yield { name, text, decoder: `${name.toLowerCase()}Decoder` };
  }
}

/** The narrowest type of a value. A text or a number may be a member of an enum, listed or not. */
function typeOf(value) {
  if (value instanceof Date) return "Date";
  if (typeof value === "bigint") return "bigint";
  if (typeof value === "string" || typeof value === "number")
    return `Unlisted<${JSON.stringify(value)}>`;
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(typeOf)}]`;
  const members = [...new Set([...keys, ...Object.keys(value)])].map((key) =>
    key in value ? `${key}: ${typeOf(value[key])}` : `${key}?: never`,
  );
  return `{ ${members.join("; ")} }`;
}

test("under any options, what decodes has the printed type, and `fast` gives the same", () =>
  assertOfOutput(
    fc.record({
      document: documents,
      options: fc
        .tuple(switches([...transforms, "openUnions"]), fc.nat(3))
        .map(([options, roll]) => ({ ...options, lenient: roll < 3 })),
    }),
    40,
    ({ document }, [plain, fast]) => {
      const claims = new Set();
      for (const { name, text, decoder } of samples(document)) {
        const about = `${decoder} on ${text}`;
        const value = JSON.parse(text);
        const result = plain.exports[decoder].decode(value);
        expect(JSON.stringify(value), `changed input, ${about}`).toBe(text);
        expect(hidesException(result), `exception, ${about}`).toBe(false);
        expect(fast.exports[decoder].decode(value), about).toStrictEqual(
          result,
        );
        if (result.ok)
          claims.add(`(value: ${typeOf(result.value)}): api.${name} => value,`);
      }
      // tsc runs on the output's folder, and so judges these.
      writeFileSync(
        join(plain.output, "claims.ts"),
        `import type { Unlisted } from "decodegen/runtime";
import type * as api from "./index.js";
export type Used = [Unlisted<0>, api.A];
export const claims: unknown = [\n${[...claims].join("\n")}\n];\n`,
      );
    },
  ));

// `lenient` includes `inferTypes`, which is the one thing in it that narrows.
test("`lenient` and `openUnions` accept all that is accepted without them", () =>
  assertProperty(
    fc.record({
      document: documents,
      options: switches(transforms),
      remedy: fc.constantFrom(
        { lenient: true },
        { lenient: true, openUnions: true },
        { openUnions: true },
      ),
    }),
    60,
    async ({ document, options, remedy }) => {
      const load = async (more) =>
        (
          await generate(
            { "input.json": document },
            { runtime: "package", inferTypes: true, ...options, ...more },
          )
        ).load();
      const [strict, loose] = [await load({}), await load(remedy)];
      for (const { text, decoder } of samples(document)) {
        const before = strict[decoder].decodeJson(text);
        if (!before.ok) continue;
        const after = loose[decoder].decodeJson(text);
        expect(after.errors, `${decoder} on ${text}`).toBeUndefined();
        if (Object.keys(options).length === 0)
          expect(after.value, `${decoder} on ${text}`).toEqual(before.value);
      }
    },
  ));

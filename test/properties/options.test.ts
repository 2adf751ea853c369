import fc from "fast-check";
import { expect, test } from "vitest";
import { hidesException, openApi } from "../support/index.mjs";
import { definitions } from "./arbitrary-schemas.js";
import { assertOfOutput } from "./check.js";
import { likelyValues } from "./likely-values.js";

const examples = fc.record({
  document: definitions({ openApi: true }).map((schemas) => openApi(schemas)),
  options: fc
    .subarray([
      "dates",
      "defaults",
      "strip",
      "openEnums",
      "flatten",
      "nameInline",
    ])
    .map((names) => Object.fromEntries(names.map((name) => [name, true]))),
});

test("under any options, what was decoded, stringified and decoded again is equal", () =>
  assertOfOutput(examples, 50, ({ document }, [plain, fast]) => {
    const { schemas } = document.components;
    for (const [name, schema] of Object.entries(schemas))
      for (const value of likelyValues(schema, schemas)) {
        const text = JSON.stringify(value);
        const stem = name.toLowerCase();
        for (const exported of [`${stem}Decoder`, `${stem}InputDecoder`]) {
          const decoder = plain.exports[exported];
          if (!decoder && exported.includes("Input")) continue;
          const about = `${exported} on ${text}`;
          const first = decoder.decode(value);
          expect(JSON.stringify(value), `changed input, ${about}`).toBe(text);
          expect(hidesException(first), `exception, ${about}`).toBe(false);
          expect(
            fast.exports[exported].decode(value),
            `fast, ${about}`,
          ).toEqual(first);
          expect(decoder.is(value), `is(), ${about}`).toBe(
            first.ok && first.value === value,
          );
          if (!first.ok) continue;
          const again = JSON.stringify(first.value);
          expect(
            decoder.decodeJson(again),
            `${about}, then on ${again}`,
          ).toEqual(first);
        }
      }
  }));

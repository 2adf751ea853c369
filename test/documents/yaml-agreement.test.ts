import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { readCommonYaml } from "../../src/documents/yaml/fast/block.js";
import { Refusal } from "../../src/documents/reading.js";
import { readCompleteYaml } from "../../src/documents/yaml/complete.js";
import { dumpedYaml, editedYaml, typedYaml } from "./yaml-texts.js";

const RUNS = 2000;
const OPTIONS = {
  schema: "core",
  merge: true,
  stringKeys: true,
  uniqueKeys: false,
  logLevel: "error",
};

/** Whether the fast parser read the text. If it did, `yaml` must read the same. */
function agrees(text) {
  let fast;
  try {
    fast = readCommonYaml(text);
  } catch (error) {
    expect(error).toBeInstanceOf(Refusal);
    expect(accepts(text)).toBe(false);
    return false;
  }
  if (!fast.ok) return false;
  const expected = parse(text, OPTIONS);
  expect(fast.value).toEqual(expected);
  expect(JSON.stringify(fast.value)).toBe(JSON.stringify(expected));
  return true;
}

function accepts(text) {
  try {
    return readCompleteYaml(text).ok;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

test.each([
  ["that tools write", dumpedYaml, 0.95],
  ["that people type", typedYaml, 0.1],
  ["with slips", editedYaml, 0.2],
])("the fast parser agrees with yaml on texts %s", (_, texts, share) => {
  let read = 0;
  fc.assert(
    fc.property(texts, (text) => {
      if (agrees(text)) read++;
    }),
    { seed: 1, numRuns: RUNS },
  );
  expect(read / RUNS).toBeGreaterThan(share);
});

import type { Reading } from "../reading.js";
import { offsetsInJson, skipCollection } from "./scan.js";

/** Reads a text whose first token, at `start`, opens an object or an array. */
export async function readJson(text: string, start: number): Promise<Reading> {
  return (
    readCommonJson(text, start) ?? (await import("./jsonc.js")).readJsonc(text)
  );
}

/** As `readJson`, for strict JSON that needs no warning. */
export function readCommonJson(
  text: string,
  start: number,
): Reading | undefined {
  // The scan comes first, since JSON.parse would fill the memory with a document that is nested without end.
  const { keys } = skipCollection(text, start);
  const value = parseStrictly(text);
  // JSON.parse drops a duplicate key in silence, which shows as fewer keys in the value than in the text.
  if (value === undefined || countKeys(value) !== keys) return undefined;
  return {
    ok: true,
    value,
    flaws: [],
    offsetsOf: (pointers, part) => offsetsInJson(text, pointers, part),
  };
}

function parseStrictly(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The keys at any depth; NaN when a number overflowed, which also needs a warning. */
function countKeys(value: unknown): number {
  if (value === Infinity || value === -Infinity) return NaN;
  if (typeof value !== "object" || value === null) return 0;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += countKeys(item);
  else
    for (const key in value)
      count += 1 + countKeys((value as Record<string, unknown>)[key]);
  return count;
}

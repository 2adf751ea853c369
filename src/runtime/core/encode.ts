import { own, type JsonObject } from "./json.js";

/** `JSON.stringify` cannot write a `bigint`, so each goes through it as a string that starts with `mark`. */
function encodeMarked(value: unknown, mark: string): string {
  let unmatched = 0;
  const text = JSON.stringify(
    value,
    function (this: JsonObject, key: string, item: unknown): unknown {
      // Programs often give `BigInt` a `toJSON`, which has run by now.
      const whole = typeof item === "bigint" ? item : own(this, key);
      if (typeof whole === "bigint") {
        unmatched++;
        return mark + whole;
      }
      if (item instanceof Set) return [...item];
      return item instanceof Map ? Object.fromEntries(item) : item;
    },
  );
  if (unmatched === 0) return text;
  const exact = text.replace(
    new RegExp(`"${mark}(-?\\d+)"`, "g"),
    (_, digits: string) => {
      unmatched--;
      return digits;
    },
  );
  // Otherwise a string of the value's own looks like a marked one.
  return unmatched === 0 ? exact : encodeMarked(value, mark + mark);
}

/** `JSON.stringify`, which also writes a `bigint` as an integer, a `Set` as a list and a `Map` as an object. */
export function encodeJson(value: unknown): string {
  return encodeMarked(value, "bigint:");
}

import { compareText } from "./collections.js";
import type { Json, Kind, Scalar } from "./schema.js";

export function isScalar(value: Json): value is Scalar {
  return value === null || typeof value !== "object";
}

export function isJsonList(value: Json): value is readonly Json[] {
  return Array.isArray(value);
}

export function kindOfValue(value: Json): Kind {
  if (value === null) return "null";
  if (typeof value === "object") return isJsonList(value) ? "array" : "object";
  return typeof value === "string"
    ? "string"
    : typeof value === "number"
      ? "number"
      : "boolean";
}

/** Text that is equal for equal values, whatever the order of their keys. */
export function canonical(value: Json): string {
  if (typeof value === "number") return String(value);
  if (isScalar(value)) return JSON.stringify(value);
  if (isJsonList(value)) return `[${value.map(canonical).join(",")}]`;
  const entries = Object.entries(value).toSorted(([a], [b]) =>
    compareText(a, b),
  );
  return `{${entries.map(([key, held]) => `${JSON.stringify(key)}:${canonical(held)}`).join(",")}}`;
}

function sameValue(a: Json, b: Json): boolean {
  return (
    !(isJsonList(a) && isJsonList(b) && a.length !== b.length) &&
    canonical(a) === canonical(b)
  );
}

/** Whether two pieces of the IR say the same. Where they stand and how they are described does not count. */
export function sameMeaning(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (
    typeof a !== "object" ||
    typeof b !== "object" ||
    a === null ||
    b === null
  )
    return false;
  const [left, right] = [
    a as Record<string, unknown>,
    b as Record<string, unknown>,
  ];
  if (Array.isArray(a) && Array.isArray(b) && a.length !== b.length)
    return false;
  const keys = Object.keys(left);
  return (
    keys.length === Object.keys(right).length &&
    keys.every((key) => {
      if (key === "origin" || key === "description") return true;
      if (key !== "values" && key !== "default")
        return sameMeaning(left[key], right[key]);
      return (
        right[key] !== undefined &&
        sameValue(left[key] as Json, right[key] as Json)
      );
    })
  );
}

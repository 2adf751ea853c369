export type Scalar = string | number | boolean | null;

/** Any JSON value. */
export type Json = Scalar | readonly Json[] | { readonly [key: string]: Json };

/** A literal type without the `readonly` that `const` inference gives it. */
export type Mutable<T> = T extends Json
  ? [T, keyof T] extends [object, never]
    ? { [key: string]: never }
    : { -readonly [K in keyof T]: Mutable<T[K]> }
  : T;

export type JsonObject = { [key: string]: unknown };

/** Whether it is an object that is neither null nor an array. */
export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Whether it is an object that is no instance of a class. */
export function isPlain(value: unknown): value is JsonObject {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** What an error says it found: never the value, because errors get logged. */
export function kindOf(value: unknown): string {
  if (value === undefined) return "missing";
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : typeof value;
}

/** `Object.hasOwn`, which ES2020 lacks. */
export function hasOwn(object: object, key: PropertyKey): boolean {
  // biome-ignore lint/suspicious/noPrototypeBuiltins: ES2020 has no other way
  return Object.prototype.hasOwnProperty.call(object, key);
}

/** The value of a property, unless it is inherited. */
export function own(object: JsonObject, key: string): unknown {
  return hasOwn(object, key) ? object[key] : undefined;
}

/** The keys that `JSON.stringify` would write: a property that is undefined counts as missing. */
export function keysOf(object: JsonObject): string[] {
  return Object.keys(object).filter((key) => object[key] !== undefined);
}

/** Assigns, without running an inherited setter such as `__proto__`. */
export function setOwn(object: JsonObject, key: string, value: unknown): void {
  if (key in Object.prototype) {
    Object.defineProperty(object, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  } else {
    object[key] = value;
  }
}

/** Copies arrays and plain objects, so that results do not share them. */
export function freshCopy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(freshCopy);
  if (!isPlain(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, freshCopy(item)]),
  );
}

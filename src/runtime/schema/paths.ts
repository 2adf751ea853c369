import { isEqual } from "./constants.js";
import { decoder, type Decoder } from "../core/decoder.js";
import {
  freshCopy,
  hasOwn,
  isObject,
  own,
  type Mutable,
} from "../core/json.js";
import { takesMissing } from "./presence.js";
import {
  failAt,
  failKind,
  failMissing,
  type Key,
  type Run,
  type Walk,
} from "../core/walk.js";

/** Passes on the latest failure, which was `depth` steps along the path. */
function failAlong(walk: Walk, path: readonly Key[], depth: number): Walk {
  return path.slice(0, depth).reduceRight(failAt, walk);
}

/** Follows the path to a value and decodes it, or gives `fallback` at a step that `isAbsent`. */
function followPath<T>(
  path: readonly Key[],
  inner: Decoder<unknown>,
  isAbsent: (value: unknown) => boolean,
  fallback?: unknown,
): Decoder<T> {
  const run = inner["~run"];
  const isRequired = path.length > 0 && !takesMissing(inner);
  const follow: Run = (input, walk) => {
    let value = input;
    let depth = 0;
    for (const key of path) {
      if (typeof key === "number" && Array.isArray(value)) {
        value = hasOwn(value, key) ? value[key] : undefined;
      } else if (typeof key === "string" && isObject(value)) {
        value = own(value, key);
      } else {
        failKind(walk, typeof key === "number" ? "array" : "object", value);
        return failAlong(walk, path, depth);
      }
      if (isAbsent(value)) return freshCopy(fallback);
      depth++;
    }
    const output =
      value === undefined && isRequired
        ? failMissing(walk, run)
        : run(value, walk);
    return output === walk ? failAlong(walk, path, depth) : output;
  };
  const picked: Run = (value, walk) =>
    isAbsent(undefined) && isEqual(fallback, value) ? value : run(value, walk);
  return Object.assign(decoder<T>(follow), { "~picked": picked });
}

/** The value at a nested path. A number in the path indexes a list. */
export function subfield<T>(
  path: readonly Key[],
  inner: Decoder<T>,
): Decoder<T> {
  return followPath(path, inner, () => false);
}

/** The value at one key, or at one index of a list. */
export function field<T>(key: Key, inner: Decoder<T>): Decoder<T> {
  return subfield([key], inner);
}

/** The value at a nested path, or `fallback` when a step is missing. Null is not forgiven. */
export function optionalSubfield<T>(
  path: readonly Key[],
  fallback: NoInfer<T>,
  inner: Decoder<T>,
): Decoder<T>;
export function optionalSubfield<T, const F>(
  path: readonly Key[],
  fallback: F,
  inner: Decoder<T>,
): Decoder<T | Mutable<F>>;
export function optionalSubfield(
  path: readonly Key[],
  fallback: unknown,
  inner: Decoder<unknown>,
): Decoder<unknown> {
  return followPath(path, inner, (value) => value === undefined, fallback);
}

/** The value at one key, or `fallback` when it is missing. */
export function optionalField<T>(
  key: Key,
  fallback: NoInfer<T>,
  inner: Decoder<T>,
): Decoder<T>;
export function optionalField<T, const F>(
  key: Key,
  fallback: F,
  inner: Decoder<T>,
): Decoder<T | Mutable<F>>;
export function optionalField(
  key: Key,
  fallback: unknown,
  inner: Decoder<unknown>,
): Decoder<unknown> {
  return optionalSubfield([key], fallback, inner);
}

/** The value at a nested path, or `fallback` when any step is missing or null. A step of the wrong type is an error. */
export function nullableSubfield<T>(
  path: readonly Key[],
  fallback: NoInfer<T>,
  inner: Decoder<T>,
): Decoder<T>;
export function nullableSubfield<T, const F>(
  path: readonly Key[],
  fallback: F,
  inner: Decoder<T>,
): Decoder<T | Mutable<F>>;
export function nullableSubfield(
  path: readonly Key[],
  fallback: unknown,
  inner: Decoder<unknown>,
): Decoder<unknown> {
  const isAbsent = (value: unknown): boolean =>
    value === undefined || value === null;
  return followPath(path, inner, isAbsent, fallback);
}

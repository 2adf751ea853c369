import { decoder, nullBit, type Decoder } from "../core/decoder.js";
import {
  isObject,
  keysOf,
  kindOf,
  own,
  type Json,
  type Mutable,
  type Scalar,
} from "../core/json.js";
import { int, number, string } from "./scalars.js";
import { fail, failKind, failWith, type Walk } from "../core/walk.js";

const maxQuoted = 40;

function quote(value: unknown): string {
  if (typeof value !== "string") return String(value);
  return JSON.stringify(
    value.length > maxQuoted ? `${value.slice(0, maxQuoted)}…` : value,
  );
}

/** Fails for a value that is none of `allowed`. It is quoted only if it could have been one, by its kind. */
export function failConstant(
  walk: Walk,
  allowed: readonly Scalar[],
  input: unknown,
): Walk {
  if (walk.quiet) return walk;
  if (allowed.length === 0) return failKind(walk, "nothing", input);
  const kind = kindOf(input);
  const isAlike = allowed.some((value) => kindOf(value) === kind);
  return failWith(walk, [
    {
      expected: allowed.map((value) => JSON.stringify(value)),
      found: isAlike ? quote(input) : kind,
      mismatch: "constant",
    },
  ]);
}

/** Exactly this string, number, boolean or null. */
export function literal<const T extends Scalar>(value: T): Decoder<T> {
  const allowed = [value];
  return decoder(
    (input, walk) =>
      input === value ? input : failConstant(walk, allowed, input),
    value === null ? nullBit : 0,
  );
}

/** One of these strings, numbers, booleans or null. */
export function enumOf<const T extends readonly Scalar[]>(
  values: T,
): Decoder<T[number]> {
  const members = new Set<unknown>(values);
  return decoder((input, walk) =>
    members.has(input) ? input : failConstant(walk, values, input),
  );
}

/** Any value of the members' kind, with a type that lets editors complete the known ones. */
export function openEnum<const T extends readonly string[]>(
  values: T,
): Decoder<T[number] | (string & {})>;
export function openEnum<const T extends readonly number[]>(
  values: T,
): Decoder<T[number] | (number & {})>;
export function openEnum(values: readonly Scalar[]): Decoder<unknown> {
  if (values.every((value) => typeof value === "string")) return string;
  return values.every(Number.isInteger) ? int : number;
}

export function isEqual(expected: unknown, input: unknown): boolean {
  if (Array.isArray(expected)) {
    return (
      Array.isArray(input) &&
      input.length === expected.length &&
      expected.every((item, index) => isEqual(item, input[index]))
    );
  }
  if (!isObject(expected) || !isObject(input)) return expected === input;
  const keys = keysOf(expected);
  return (
    keys.every((key) => isEqual(expected[key], own(input, key))) &&
    keysOf(input).length === keys.length
  );
}

/** A value that is deeply equal to this one, whatever the order of its keys. */
export function equalTo<const T extends Json>(value: T): Decoder<Mutable<T>> {
  const expected = JSON.stringify(value);
  return decoder((input, walk) =>
    isEqual(value, input)
      ? input
      : fail(walk, expected, kindOf(input), "constant"),
  );
}

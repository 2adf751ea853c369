import { decoder, nullBit, type Decoder } from "../core/decoder.js";
import { freshCopy, type Json } from "../core/json.js";
import { failWith, mismatchOf } from "../core/walk.js";

/** A field of a record, or an item of a tuple, that may be missing. */
export interface Optional<out T> extends Decoder<T | undefined> {
  /** Internal: the decoder for a value that is there. */
  readonly "~optional": Decoder<T>;
  readonly "~present": T;
  readonly "~required": never;
}

/** Lets a field or a tuple's item be missing. It must be the outermost call. */
export function optional<T>(present: Decoder<T>): Optional<T> {
  const run = present["~run"];
  return {
    ...decoder<T | undefined>(
      (input, walk) => (input === undefined ? input : run(input, walk)),
      present["~passes"],
    ),
    "~optional": present,
  } as Optional<T>;
}

/** A field that decodes a fresh copy of `value` when it is missing. It must be the outermost call. */
export function withDefault<T>(present: Decoder<T>, value: Json): Decoder<T> {
  const run = present["~run"];
  const filling = decoder<T>((input, walk) =>
    run(input === undefined ? freshCopy(value) : input, walk),
  );
  return Object.assign(filling, { "~fills": true });
}

export function isOptional(field: object): field is Optional<unknown> {
  return "~optional" in field;
}

/** Whether a missing value is left to the decoder, rather than being an error. */
export function takesMissing(field: object): boolean {
  return "~optional" in field || "~fills" in field;
}

/** Also admits null. */
export function nullable<T>(inner: Decoder<T>): Decoder<T | null> {
  const run = inner["~run"];
  return decoder((input, walk) => {
    if (input === null) return input;
    const output = run(input, walk);
    const fault = output === walk && !walk.quiet && mismatchOf(walk.failure);
    if (!fault || fault.expected.includes("null")) return output;
    return failWith(walk, [
      { ...fault, expected: [...fault.expected, "null"] },
    ]);
  }, inner["~passes"] | nullBit);
}

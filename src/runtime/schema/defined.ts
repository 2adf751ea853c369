import { decoder, type Decoder } from "../core/decoder.js";
import { fail } from "../core/walk.js";

/** Any value but `undefined`. */
export type Defined = NonNullable<unknown> | null;

/** Refuses a missing value, for a decoder whose type would admit one. */
export function defined<T>(inner: Decoder<T>): Decoder<T & Defined> {
  const run = inner["~run"];
  return decoder((input, walk) =>
    input === undefined ? fail(walk, "a value", "missing") : run(input, walk),
  );
}

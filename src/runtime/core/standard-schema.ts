import { decoder, type Decoder, type StandardProps } from "./decoder.js";
import { isObject, isPlain, own } from "./json.js";
import { runQuietly } from "./walk.js";

/** A Standard Schema whose input type is its output type. */
export interface StandardSchema<T> {
  readonly "~standard": Omit<StandardProps<T>, "types"> & {
    readonly types?: { readonly input: T; readonly output: T } | undefined;
  };
}

/** The value with each `Date` as JSON writes it. */
function withDatesAsText(value: unknown): unknown {
  if (value instanceof Date) return value.toJSON() ?? value;
  if (Array.isArray(value)) return value.map(withDatesAsText);
  if (!isPlain(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, withDatesAsText(item)]),
  );
}

/** Whether no `Date` of the input was taken for a string. */
function keepsDates(input: unknown, output: unknown): boolean {
  if (input instanceof Date) return typeof output !== "string";
  if (Array.isArray(input) && Array.isArray(output))
    return input.every((item, index) => keepsDates(item, output[index]));
  if (!isObject(input) || !isObject(output)) return true;
  return Object.keys(input).every((key) =>
    keepsDates(input[key], own(output, key)),
  );
}

/**
 * A decoder as form libraries and tRPC want it: for values that have its type already. So it takes a `Date` where the
 * decoder gives one, as well as that date's text.
 */
export function standardSchema<T>(of: Decoder<T>): StandardSchema<T> {
  const run = of["~run"];
  const typed = decoder<T>((input, walk) => {
    walk.typed = true;
    const output = run(input, walk);
    if (output !== walk) return output;
    // `oneOf`, `if` and `not` ask about JSON, in which a date is a string and no object.
    const { failure } = walk;
    const decoded = runQuietly(run, withDatesAsText(input), walk);
    walk.failure = failure;
    return decoded !== walk && keepsDates(input, decoded) ? decoded : walk;
  });
  const { version, vendor, validate } = typed["~standard"];
  return { "~standard": { version, vendor, validate } };
}

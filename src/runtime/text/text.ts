import { decoder, runOf, type Decoder, type Infer } from "../core/decoder.js";
import { list, tuple } from "../schema/lists.js";
import { optional } from "../schema/presence.js";
import { safeInteger } from "../schema/scalars.js";
import { anyOf } from "../schema/unions.js";
import { fail, failKind, failWith, type Run, type Walk } from "../core/walk.js";

/** A decoder from a string. `read` gives undefined for a text that is no `expected`. */
function reader<T>(
  expected: string,
  read: (text: string) => T | undefined,
): Decoder<T> {
  return decoder((input, walk) => {
    const value = typeof input === "string" ? read(input) : undefined;
    return value === undefined ? failKind(walk, expected, input) : value;
  });
}

/** Decimal digits with an optional sign. An integer that a number cannot hold exactly is an error. */
export const intText: Decoder<number> = /* @__PURE__ */ decoder(
  (input, walk) => {
    if (typeof input !== "string" || !/^[+-]?\d+$/.test(input)) {
      return failKind(walk, "integer", input);
    }
    // Adding zero turns -0 into 0.
    const value = Number(input) + 0;
    return Number.isSafeInteger(value)
      ? value
      : fail(walk, safeInteger, "string");
  },
);

/** Like `intText`, but an integer that a number cannot hold is a `bigint`. It has at most 308 digits, as in JSON. */
export const bigintText: Decoder<number | bigint> = /* @__PURE__ */ reader(
  "integer",
  (text) => {
    if (!/^[+-]?\d{1,308}$/.test(text)) return undefined;
    const value = Number(text) + 0;
    return Number.isSafeInteger(value) ? value : BigInt(text);
  },
);

/** A finite decimal number, such as `-1.5` or `2e3`. */
export const numberText: Decoder<number> = /* @__PURE__ */ reader(
  "number",
  (text) =>
    /^[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text) &&
    Number.isFinite(Number(text))
      ? Number(text)
      : undefined,
);

/** True, yes, 1 or on; false, no, 0 or off; in any letter case. */
export const booleanText: Decoder<boolean> = /* @__PURE__ */ reader(
  "boolean (true/false, yes/no, 1/0, on/off)",
  (text) => {
    if (/^(?:true|yes|1|on)$/i.test(text)) return true;
    return /^(?:false|no|0|off)$/i.test(text) ? false : undefined;
  },
);

/** The word `null`, or no text at all. */
export const nullText: Decoder<null> = /* @__PURE__ */ reader("null", (text) =>
  text === "null" || text === "" ? null : undefined,
);

/** Any JSON text. */
export const jsonText: Decoder<unknown> = /* @__PURE__ */ reader(
  "JSON",
  (text): unknown => {
    try {
      return JSON.parse(text);
    } catch {
      return undefined;
    }
  },
);

function runSplit(items: Decoder<unknown>, separator: string): Run {
  return (input, walk) => {
    if (typeof input !== "string") return failKind(walk, "list", input);
    const text = input.trim();
    // White space around a separator is trimmed, so a run of it separates once.
    const parts =
      separator.trim() === ""
        ? text.split(separator).filter((part) => part.trim() !== "")
        : text.split(separator);
    return items["~run"](
      text === "" ? [] : parts.map((part) => part.trim()),
      walk,
    );
  };
}

/** Splits a text, trims the parts and reads each. A blank text is the empty list. */
export function listText<T>(
  item: Decoder<T>,
  separator: string = ",",
): Decoder<T[]> {
  return decoder(runSplit(list(item), separator));
}

/** Like `listText`, with a reader for each leading position. How many there must be is left to the decoder. */
export function tupleText(
  items: readonly Decoder<unknown>[],
  rest: Decoder<unknown>,
  separator: string = ",",
): Decoder<unknown[]> {
  return decoder(runSplit(tuple(items.map(optional), rest), separator));
}

type Readings = { readonly "~readings": readonly Decoder<unknown>[] };

/** A text that can be read in several ways. `fromText` takes the first reading that its decoder accepts. */
export function eitherText<const D extends readonly Decoder<unknown>[]>(
  readers: D,
): Decoder<Infer<D[number]>> {
  return Object.assign(anyOf(readers), { "~readings": readers });
}

function hasReadings(
  reader: Decoder<unknown>,
): reader is Decoder<unknown> & Readings {
  return "~readings" in reader;
}

/** An enum's error quotes what it found, and a text may be a secret. */
function failWithoutQuotes(walk: Walk): Walk {
  if (walk.quiet) return walk;
  const faults = walk.failure.faults.map((fault) =>
    fault.mismatch === "constant" && fault.found !== "missing"
      ? { ...fault, found: "string" }
      : fault,
  );
  return failWith(walk, faults);
}

/** Reads a text, then runs the ordinary decoder on what was read. No error holds the text. */
export function fromText<T>(
  reader: Decoder<unknown>,
  ordinary: Decoder<T>,
): Decoder<T> {
  const readings = hasReadings(reader) ? reader["~readings"] : [reader];
  const attempts = readings.map(runOf).map((read) =>
    decoder<T>((input, walk) => {
      const value = read(input, walk);
      return value === walk ? walk : ordinary["~run"](value, walk);
    }),
  );
  const [only, ...others] = attempts;
  const run = runOf(only && others.length === 0 ? only : anyOf(attempts));
  return decoder((input, walk) => {
    const output = run(input, walk);
    return output === walk ? failWithoutQuotes(walk) : output;
  });
}

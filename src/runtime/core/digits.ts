import type { Result } from "./errors.js";
import { startWalk, type Parsed, type Walk } from "./walk.js";

/**
 * `JSON.parse` rounds an integer past 2^53, and before ES2025 does not show its text. A decoder that meets one asks
 * for a second walk, in which each such number sits behind a getter that tells the walk its digits. A
 * container loads a value right before it runs the decoder on it, so those digits are the input's. All other decoders
 * see the numbers that they saw before, and a text without such a number costs nothing.
 */

/** An escape, a quote or a number. A pattern for a whole string would overflow the engine's stack on a long one. */
const jsonToken = /\\.|"|(-?\d[\d.e+-]*)/gi;

function isUnsafeInteger(value: unknown): boolean {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

type Holder = { [key: string]: unknown };

/** The value of a text, with each number as the string that spells it. */
function spellingsOf(text: string): unknown {
  let isInString = false;
  return JSON.parse(
    text.replace(jsonToken, (token, digits) => {
      if (token === '"') isInString = !isInString;
      return digits && !isInString ? `"${token}"` : token;
    }),
  );
}

export function decodeWithDigits<T>(
  sources: readonly Parsed[],
  input: unknown,
  decode: (input: unknown, walk: Walk) => Result<T>,
): Result<T> {
  const walk = startWalk(false);
  const pairs: [Holder, Holder][] = [];
  const watched: [Holder, string, unknown][] = [];
  const enter = (value: unknown, spelt: unknown): void => {
    if (typeof value === "object" && value !== null)
      pairs.push([value as Holder, spelt as Holder]);
  };
  for (const [text, value] of sources) enter(value, spellingsOf(text));
  // A text that is one number has no container to load it from, so it could not be told from its neighbours.
  const bare = sources.find(([, value]) => isUnsafeInteger(value));
  if (bare && sources.length > 1) return decode(input, walk);
  walk.digits = bare?.[0].trim();
  for (const [holder, spelt] of pairs) {
    for (const [key, value] of Object.entries(holder)) {
      enter(value, spelt[key]);
      if (!isUnsafeInteger(value)) continue;
      watched.push([holder, key, value]);
      const get = (): unknown => {
        walk.digits = String(spelt[key]);
        return value;
      };
      Object.defineProperty(holder, key, { get });
    }
  }
  const result = decode(input, walk);
  for (const [holder, key, value] of watched)
    Object.defineProperty(holder, key, { value, writable: true });
  return result;
}

/** The value of a JSON number, such as `12e20` or `5.0`, if it is whole. */
function wholeValueOf(text: string): bigint | undefined {
  const [mantissa = "", exponent = 0] = text.split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const digits = whole + fraction;
  const shift = Number(exponent) - fraction.length;
  if (shift >= 0) return BigInt(digits + "0".repeat(shift));
  return /[1-9]/.test(digits.slice(shift))
    ? undefined
    : BigInt(digits.slice(0, shift));
}

/** In the second walk, the integer that a number past 2^53 stands for, if that number was just loaded. */
export function exactValueOf(
  input: unknown,
  { digits }: Walk,
): bigint | undefined {
  return digits !== undefined && Number(digits) === input
    ? wholeValueOf(digits)
    : undefined;
}

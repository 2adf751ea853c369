import { decoder } from "../../core/decoder.js";
import type { Rule } from "./rules.js";
import { fail } from "../../core/walk.js";

function numberRule(
  expected: string,
  test: (value: number | bigint) => boolean,
): Rule {
  return decoder((input, walk) =>
    (typeof input !== "number" && typeof input !== "bigint") || test(input)
      ? input
      : fail(walk, expected, "number"),
  );
}

/** A number must be at least this. */
export function minimum(limit: number): Rule {
  return numberRule(`at least ${limit}`, (value) => value >= limit);
}

/** A number must be at most this. */
export function maximum(limit: number): Rule {
  return numberRule(`at most ${limit}`, (value) => value <= limit);
}

/** A number must be more than this. */
export function exclusiveMinimum(limit: number): Rule {
  return numberRule(`more than ${limit}`, (value) => value > limit);
}

/** A number must be less than this. */
export function exclusiveMaximum(limit: number): Rule {
  return numberRule(`less than ${limit}`, (value) => value < limit);
}

/** The shortest decimal that reads as this number, which is what the document most likely held. */
function decimalOf(value: number | bigint): {
  digits: bigint;
  exponent: number;
} {
  if (typeof value === "bigint") return { digits: value, exponent: 0 };
  const [mantissa = "", exponent] = value.toExponential().split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return {
    digits: BigInt(whole + fraction),
    exponent: Number(exponent) - fraction.length,
  };
}

function isMultiple(value: number | bigint, step: number): boolean {
  if (typeof value === "number" && Number.isInteger(step)) {
    if (value % step === 0) return true;
    if (Number.isSafeInteger(value)) return false;
  }
  if (!Number.isFinite(Number(value)) || !Number.isFinite(step) || step === 0) {
    return false;
  }
  const a = decimalOf(value);
  const b = decimalOf(step);
  const shift = a.exponent - b.exponent;
  const scale = BigInt(10) ** BigInt(Math.abs(shift));
  const remainder =
    shift < 0 ? a.digits % (b.digits * scale) : (a.digits * scale) % b.digits;
  return !remainder;
}

/** A number must be a multiple of this, as decimals are: 0.07 is one of 0.01. */
export function multipleOf(step: number): Rule {
  return numberRule(`a multiple of ${step}`, (value) =>
    isMultiple(value, step),
  );
}

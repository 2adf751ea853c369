import { decoder, type Decoder } from "../core/decoder.js";
import { decodeWithDigits, exactValueOf } from "../core/digits.js";
import { kindOf } from "../core/json.js";
import { fail, failKind, type Run } from "../core/walk.js";

const runBigint: Run = (input, walk) => {
  if (typeof input === "bigint") return input;
  if (typeof input !== "number" || !Number.isInteger(input))
    return failKind(walk, "integer", input);
  if (Number.isSafeInteger(input)) return BigInt(input);
  const exact = exactValueOf(input, walk);
  if (exact !== undefined) return exact;
  walk.again = decodeWithDigits;
  return fail(
    walk,
    "bigint or safe integer (past 2^53, digits are lost; decode the JSON text)",
    "number",
  );
};

/** An integer as a `bigint`. `decodeJson` reads it exactly; `decode` takes a `bigint` or a safe integer. */
export const bigint: Decoder<bigint> = /* @__PURE__ */ decoder(runBigint);

function sized(expected: string, cut: "asIntN" | "asUintN"): Decoder<bigint> {
  return decoder((input, walk) => {
    const output = runBigint(input, walk);
    return typeof output !== "bigint" || BigInt[cut](64, output) === output
      ? output
      : fail(walk, expected, kindOf(input));
  });
}

/** A `bigint` that fits in 64 bits, with a sign. */
export const bigInt64: Decoder<bigint> = /* @__PURE__ */ sized(
  "64-bit integer",
  "asIntN",
);

/** A `bigint` that fits in 64 bits, without a sign. */
export const bigUint64: Decoder<bigint> = /* @__PURE__ */ sized(
  "unsigned 64-bit integer",
  "asUintN",
);

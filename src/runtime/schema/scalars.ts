import {
  booleanBit,
  decoder,
  integerBit,
  stringBit,
  type Decoder,
} from "../core/decoder.js";
import { fail, failKind } from "../core/walk.js";

/** Any value at all. */
export const unknown: Decoder<unknown> = /* @__PURE__ */ decoder(
  (input) => input,
  -1,
);

/** No value at all. */
export const never: Decoder<never> = /* @__PURE__ */ decoder((input, walk) =>
  failKind(walk, "nothing", input),
);

/** Any string. */
export const string: Decoder<string> = /* @__PURE__ */ decoder(
  (input, walk) =>
    typeof input === "string" ? input : failKind(walk, "string", input),
  stringBit,
);

/** A finite number. */
export const number: Decoder<number> = /* @__PURE__ */ decoder(
  (input, walk) => {
    if (Number.isFinite(input)) return input;
    const expected = typeof input === "number" ? "finite number" : "number";
    return failKind(walk, expected, input);
  },
  integerBit,
);

/** A number without a fraction, of any size. */
export const int: Decoder<number> = /* @__PURE__ */ decoder(
  (input, walk) =>
    Number.isInteger(input) ? input : failKind(walk, "integer", input),
  integerBit,
);

/** An integer that fits in 32 bits, with a sign. */
export const int32: Decoder<number> = /* @__PURE__ */ decoder((input, walk) => {
  if (typeof input === "number" && (input | 0) === input) return input;
  return Number.isInteger(input)
    ? fail(walk, "32-bit integer", "number")
    : failKind(walk, "integer", input);
});

/** What is expected in place of an integer that a number cannot hold, with the remedy. */
export const safeInteger =
  "safe integer (past 2^53, digits are lost; use format: int64 and --bigint)";

/** An integer that `JSON.parse` is sure to have read exactly. */
export const safeInt: Decoder<number> = /* @__PURE__ */ decoder(
  (input, walk) => {
    if (Number.isSafeInteger(input)) return input;
    return Number.isInteger(input)
      ? fail(walk, safeInteger, "number")
      : failKind(walk, "integer", input);
  },
  integerBit,
);

/** An `int64` as a number, which holds only the safe integers. */
export const int64: Decoder<number> = safeInt;

/** `true` or `false`. */
export const boolean: Decoder<boolean> = /* @__PURE__ */ decoder(
  (input, walk) =>
    typeof input === "boolean" ? input : failKind(walk, "boolean", input),
  booleanBit,
);

/** `Uint8Array<ArrayBuffer>`, which `Blob` and `Response` take, in a spelling that TypeScript before 5.7 knows. */
export type Bytes = ReturnType<Uint8Array["slice"]>;

/** A `Uint8Array`, from any realm. */
export const bytes: Decoder<Bytes> = /* @__PURE__ */ decoder((input, walk) =>
  ArrayBuffer.isView(input) &&
  Object.prototype.toString.call(input) === "[object Uint8Array]"
    ? input
    : failKind(walk, "bytes", input),
);

/** A function. What it takes and gives cannot be checked. */
export const func: Decoder<(...args: unknown[]) => unknown> =
  /* @__PURE__ */ decoder((input, walk) =>
    typeof input === "function" ? input : failKind(walk, "function", input),
  );

import type { Decoder } from "../../src/runtime/index.js";

/** The errors as `[path, expected, found]`, with the path joined by dots. */
export function errorsOf(decoder: Decoder<unknown>, input: unknown) {
  const result = decoder.decode(input);
  return result.ok
    ? []
    : result.errors.map((e) => [e.path.join("."), e.expected, e.found]);
}

export function pathsOf(decoder: Decoder<unknown>, input: unknown) {
  return errorsOf(decoder, input).map(([path]) => path);
}

/** Wraps `leaf` this many times. */
export function nested(
  depth: number,
  leaf: unknown,
  wrap: (inner: unknown) => unknown,
) {
  let value = leaf;
  for (let level = 0; level < depth; level++) value = wrap(value);
  return value;
}

/** An object that counts how often its properties are read. */
export function counted(properties: object, reads: { count: number }) {
  const object = {};
  for (const [key, value] of Object.entries(properties))
    Object.defineProperty(object, key, {
      enumerable: true,
      get() {
        if (++reads.count > 5_000_000) throw new Error("Too many reads.");
        return value;
      },
    });
  return object;
}

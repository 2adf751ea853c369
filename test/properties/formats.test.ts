// A URI's scheme and the letters of a date-time may be in either case. Only the usual case takes the short way, so
// the other is judged by the whole grammar.
import fc from "fast-check";
import { expect, test } from "vitest";
import * as d from "../../src/runtime/index.js";
import { assertProperty } from "./check.js";

const pieces = (...choices) =>
  fc.string({ unit: fc.constantFrom(...choices), maxLength: 12 });

/** The text, with one character put in or replaced half of the time. */
const nearly = (texts) =>
  fc.oneof(
    texts,
    fc
      .tuple(texts, fc.nat(60), fc.nat(1), fc.nat(255))
      .map(
        ([text, at, cut, code]) =>
          text.slice(0, at) + String.fromCharCode(code) + text.slice(at + cut),
      ),
  );

test("the case of its scheme never changes a URI's verdict", async () => {
  const rests = fc
    .tuple(pieces(..."a1.-_"), pieces(..."a/?=&:@~#%", "%2F", "%c3", "%G0"))
    .map(([host, path]) => `://${host}/${path}`);
  await assertProperty(nearly(rests), 3000, async (rest) => {
    expect(d.uri.is(`https${rest}`)).toBe(d.uri.is(`HTTPS${rest}`));
  });
});

test("the case of its letters never changes a date-time's verdict", async () => {
  const upTo = (max) => fc.nat(max).map((n) => String(n).padStart(2, "0"));
  const texts = fc
    .tuple(
      ...[99, 13, 32, 24, 60, 61].map(upTo),
      fc.constantFrom("", ".", ".5"),
    )
    .map(
      ([y, m, day, h, min, s, part]) =>
        `20${y}-${m}-${day}T${h}:${min}:${s}${part}Z`,
    );
  await assertProperty(nearly(texts), 3000, async (text) => {
    expect(d.dateTime.is(text)).toBe(d.dateTime.is(text.toLowerCase()));
  });
});

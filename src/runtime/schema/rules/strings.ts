import { decoder } from "../../core/decoder.js";
import { countRule, type Rule } from "./rules.js";
import { fail } from "../../core/walk.js";

const characters = ["character", "characters"] as const;

function countCodePoints(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index++) {
    if ((text.codePointAt(index) ?? 0) > 0xffff) index++;
    count++;
  }
  return count;
}

/** A string must have at least this many code points. */
export function minLength(limit: number): Rule {
  // A code point takes one or two units, so most strings need no counting.
  return countRule("at least", limit, characters, (input) =>
    typeof input === "string" && input.length < 2 * limit
      ? countCodePoints(input)
      : undefined,
  );
}

/** A string must have at most this many code points. */
export function maxLength(limit: number): Rule {
  return countRule("at most", limit, characters, (input) =>
    typeof input === "string" && input.length > limit
      ? countCodePoints(input)
      : undefined,
  );
}

/** With the flag `g` or `y`, a test would start where the one before it ended. */
export function stateless(regex: RegExp): RegExp {
  return regex.global || regex.sticky
    ? new RegExp(regex, regex.flags.replace(/[gy]/g, ""))
    : regex;
}

/** A string must hold a match. */
export function pattern(regex: RegExp): Rule {
  const matcher = stateless(regex);
  const expected = `a match for /${regex.source}/`;
  return decoder((input, walk) =>
    typeof input !== "string" || matcher.test(input)
      ? input
      : fail(walk, expected, "string"),
  );
}

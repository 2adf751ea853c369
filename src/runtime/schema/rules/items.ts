import { decoder, type Decoder } from "../../core/decoder.js";
import { countRule, type Rule } from "./rules.js";
import { fail, fits } from "../../core/walk.js";

const items = ["item", "items"] as const;

function countItems(input: unknown): number | undefined {
  return Array.isArray(input) ? input.length : undefined;
}

/** An array must have at least this many items. */
export function minItems(limit: number): Rule {
  return countRule("at least", limit, items, countItems);
}

/** An array must have at most this many items. */
export function maxItems(limit: number): Rule {
  return countRule("at most", limit, items, countItems);
}

function matching(count: number): string {
  return `${count} matching ${items[count === 1 ? 0 : 1]}`;
}

/** An array must have between `min` and `max` items that fit. */
export function contains(
  item: Decoder<unknown>,
  min: number = 1,
  max: number = Infinity,
): Rule {
  const run = item["~run"];
  return decoder((input, walk) => {
    if (!Array.isArray(input)) return input;
    let count = 0;
    for (const value of input) {
      if (count >= min && max === Infinity) break;
      if (fits(run, value, walk)) count++;
    }
    if (count >= min && count <= max) return input;
    const expected =
      count < min ? `at least ${matching(min)}` : `at most ${matching(max)}`;
    return fail(walk, expected, matching(count));
  });
}

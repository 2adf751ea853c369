import { decoder, type Decoder } from "../../core/decoder.js";
import { runEntries } from "../fields.js";
import { isObject, keysOf, own } from "../../core/json.js";
import { countRule, type Rule } from "./rules.js";
import { collect, fail, failWith, type Fault } from "../../core/walk.js";

const properties = ["property", "properties"] as const;

function countProperties(input: unknown): number | undefined {
  return isObject(input) ? keysOf(input).length : undefined;
}

/** An object must have at least this many properties. */
export function minProperties(limit: number): Rule {
  return countRule("at least", limit, properties, countProperties);
}

/** An object must have at most this many properties. */
export function maxProperties(limit: number): Rule {
  return countRule("at most", limit, properties, countProperties);
}

/** Each key of an object must fit. An error is at that key. */
export function propertyNames(name: Decoder<unknown>): Rule {
  const run = runEntries((value, walk, key) => {
    if (name["~run"](key, walk) !== walk) return value;
    if (walk.quiet) return walk;
    // Marked, because an error at this path would otherwise be read as one of the value.
    const faults = walk.failure.faults.map(({ expected, found }) => ({
      expected: expected.map((text, index) =>
        index === 0 ? `as a key: ${text}` : text,
      ),
      found,
    }));
    return failWith(walk, faults);
  });
  return decoder((input, walk) => (isObject(input) ? run(input, walk) : input));
}

/** An object that has `key` must have these keys too. */
export function dependentRequired(key: string, keys: readonly string[]): Rule {
  const expected = `a value, because ${JSON.stringify(key)} is present`;
  return decoder((input, walk) => {
    if (!isObject(input) || own(input, key) === undefined) return input;
    let faults: Fault[] | undefined;
    for (const other of keys) {
      if (own(input, other) !== undefined) continue;
      if (walk.quiet) return walk;
      faults = collect(fail(walk, expected, "missing", "kind"), other, faults);
    }
    return faults ? failWith(walk, faults) : input;
  });
}

/** An object that has `key` must fit `dependent`. */
export function dependentSchema(
  key: string,
  dependent: Decoder<unknown>,
): Rule {
  const run = dependent["~run"];
  return decoder((input, walk) =>
    isObject(input) &&
    own(input, key) !== undefined &&
    run(input, walk) === walk
      ? walk
      : input,
  );
}

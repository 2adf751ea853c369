import { decoder, type Decoder } from "../../core/decoder.js";
import { isObject, keysOf } from "../../core/json.js";
import type { Rule } from "./rules.js";
import { stateless } from "./strings.js";
import {
  collect,
  failWith,
  fits,
  maxErrors,
  type Fault,
  type Key,
  type Walk,
} from "../../core/walk.js";

/** What other keywords evaluate. It counts if the input fits all of `when`. */
type Coverage = {
  readonly when?: readonly Decoder<unknown>[];
  readonly all?: boolean;
};

type KeyCoverage = Coverage & {
  readonly keys?: readonly string[];
  readonly patterns?: readonly RegExp[];
};

type ItemCoverage = Coverage & {
  /** The number of leading items. */
  readonly count?: number;
  /** Items that fit one of these. */
  readonly contains?: readonly Decoder<unknown>[];
};

function counting<C extends Coverage>(
  coverage: readonly C[],
  input: unknown,
  walk: Walk,
): C[] {
  const counted: C[] = [];
  for (const entry of coverage) {
    let counts = true;
    for (const test of entry.when ?? []) {
      counts &&= fits(test["~run"], input, walk);
    }
    if (counts) counted.push(entry);
  }
  return counted;
}

function checkEach(
  rest: Decoder<unknown>,
  entries: readonly (readonly [Key, unknown])[],
  input: unknown,
  walk: Walk,
): unknown {
  let faults: Fault[] | undefined;
  for (const [key, value] of entries) {
    if (rest["~run"](value, walk) !== walk) continue;
    if (walk.quiet) return walk;
    faults = collect(walk, key, faults);
    if (faults.length >= maxErrors) break;
  }
  return faults ? failWith(walk, faults) : input;
}

/** The properties that no counting entry covers must fit `rest`. */
export function unevaluatedProperties(
  rest: Decoder<unknown>,
  coverage: readonly KeyCoverage[],
): Rule {
  const prepared = coverage.map((entry) => {
    const keys = new Set(entry.keys);
    const regexes = entry.patterns?.map(stateless) ?? [];
    const covers = (key: string): boolean =>
      keys.has(key) || regexes.some((regex) => regex.test(key));
    return { ...entry, covers };
  });
  return decoder((input, walk) => {
    if (!isObject(input)) return input;
    const counted = counting(prepared, input, walk);
    const left = keysOf(input)
      .filter((key) => !counted.some(({ all, covers }) => all || covers(key)))
      .map((key) => [key, input[key]] as const);
    return checkEach(rest, left, input, walk);
  });
}

/** The items that no counting entry covers must fit `rest`. */
export function unevaluatedItems(
  rest: Decoder<unknown>,
  coverage: readonly ItemCoverage[],
): Rule {
  return decoder((input, walk) => {
    if (!Array.isArray(input)) return input;
    const counted = counting(coverage, input, walk);
    if (counted.some(({ all }) => all)) return input;
    const tests = counted.flatMap(({ contains = [] }) => contains);
    const left: [number, unknown][] = [];
    const first = Math.max(0, ...counted.map(({ count = 0 }) => count));
    for (let index = first; index < input.length; index++) {
      const item: unknown = input[index];
      if (tests.some((test) => fits(test["~run"], item, walk))) continue;
      left.push([index, item]);
    }
    return checkEach(rest, left, input, walk);
  });
}

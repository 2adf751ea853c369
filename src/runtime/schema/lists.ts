import { bitOf, decoder, type Decoder, type Infer } from "../core/decoder.js";
import { isOptional, takesMissing, type Optional } from "./presence.js";
import {
  collect,
  fail,
  failKind,
  failMissing,
  failWith,
  maxErrors,
  type Fault,
  type Run,
} from "../core/walk.js";

/** Without `rest`, the first item after the prefix is an error. */
function runItems(
  prefix: readonly Run[],
  required: number,
  rest?: Decoder<unknown>,
): Run {
  const runRest = rest?.["~run"];
  const passes = rest?.["~passes"] ?? 0;
  return (input, walk) => {
    if (!Array.isArray(input)) return failKind(walk, "array", input);
    let copy: unknown[] | undefined;
    let faults: Fault[] | undefined;
    const length = Math.max(input.length, required);
    walk.steps += length;
    for (let index = 0; index < length; index++) {
      const value: unknown = input[index];
      const isRest = index >= prefix.length;
      if (isRest && passes & bitOf(value)) continue;
      const run = isRest ? runRest : prefix[index];
      const output = run
        ? run(value, walk)
        : fail(walk, "no further item", `${input.length} items`);
      if (Object.is(output, value)) continue;
      if (output !== walk) {
        copy ??= [...input];
        copy[index] = output;
        continue;
      }
      if (walk.quiet) return walk;
      faults = collect(walk, index, faults);
      if (!run || faults.length >= maxErrors) break;
    }
    return faults ? failWith(walk, faults) : (copy ?? input);
  };
}

/** An array whose items all fit. */
export function list<T>(item: Decoder<T>): Decoder<T[]> {
  return decoder(runItems([], 0, item));
}

type Items = readonly Decoder<unknown>[];

type Present<D> = D extends Optional<infer T> ? T : Infer<D>;

/** Takes the optional items off the end, one at a time. */
type Tuple<D extends Items, Tail extends unknown[]> = D extends readonly [
  ...infer Before extends Items,
  Optional<infer T>,
]
  ? Tuple<Before, [T?, ...Tail]>
  : [...{ -readonly [K in keyof D]: Present<D[K]> }, ...Tail];

/** An array with one decoder for each position. Further items must fit `rest`; without it, there may be none. */
export function tuple<const D extends Items>(items: D): Decoder<Tuple<D, []>>;
export function tuple<const D extends Items, R>(
  items: D,
  rest: Decoder<R>,
): Decoder<Tuple<D, R[]>>;
export function tuple(items: Items, rest?: Decoder<unknown>): Decoder<unknown> {
  const required = items.map(isOptional).lastIndexOf(false) + 1;
  const prefix = items.map((item, index): Run => {
    const run = item["~run"];
    if (isOptional(item) ? index >= required : takesMissing(item)) return run;
    return (value, walk) =>
      value === undefined ? failMissing(walk, run) : run(value, walk);
  });
  return decoder(runItems(prefix, required, rest));
}

/** `T` itself. In an optional or rest item, TypeScript lets a tuple hold a list of itself only behind an alias. */
export type Deferred<T> = T;

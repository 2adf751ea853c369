import { decoder, type Decoder } from "./decoder.js";
import type { Outcome, Run, Walk } from "./walk.js";

/** One entry in this many is sampled, so work repeats at most this often before it is noticed. */
const sampleEvery = 128;

/** A guard that says no has read its input in vain. Asking at every level would be quadratic in the depth. */
const maxRefusals = 2;

/**
 * All recursion passes through a definition, so this is where exponential work shows: as an object that comes by
 * again. Remembering every object would slow all data down, so the memo starts when a sample repeats.
 */
function outcomesOf(
  run: Run,
  input: object,
  walk: Walk,
): Map<unknown, Outcome> | undefined {
  if (++walk.entries % sampleEvery === 0) {
    walk.sampled ??= new Set();
    if (walk.sampled.has(input)) walk.memo ??= new Map();
    walk.sampled.add(input);
  }
  if (walk.memo && !walk.memo.has(run)) walk.memo.set(run, new Map());
  return walk.memo?.get(run);
}

/**
 * A decoder that is built at its first use, so it may refer to itself or to one declared later.
 * A `guard` is asked first: true means that the input decodes unchanged.
 */
export function define<T>(
  _name: string,
  build: () => Decoder<T>,
  guard?: (input: unknown) => boolean,
): Decoder<T> {
  let run: Run | undefined;
  return decoder((input, walk) => {
    if (guard && walk.refusals < maxRefusals && guard(input)) return input;
    run ??= build()["~run"];
    if (typeof input !== "object" || input === null) return run(input, walk);

    const outcomes = outcomesOf(run, input, walk);
    const outcome = outcomes?.get(input);
    if (outcome && (outcome.output !== walk || outcome.failure || walk.quiet)) {
      walk.failure = outcome.failure ?? walk.failure;
      return outcome.output;
    }
    if (guard) walk.refusals++;
    const output = run(input, walk);
    if (guard) walk.refusals--;
    outcomes?.set(input, {
      output,
      failure: walk.quiet ? undefined : walk.failure,
    });
    return output;
  });
}

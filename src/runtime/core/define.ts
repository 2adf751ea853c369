import { decoder, type Decoder } from "./decoder.js";
import { startWalk, type Outcome, type Run, type Walk } from "./walk.js";

/** True means that the input decodes unchanged. False means nothing: the decoder then walks as usual. */
export type Guard = (input: unknown, walk: Walk) => boolean;

/** A function that builds a value when it is first needed. */
export type Thunk<T> = () => T;

/** A run of more steps than this is worth remembering. A shorter one is cheaper to repeat. */
const longRun = 64;

/** A guard that says no has read its input in vain. To ask at every level would be quadratic in the depth. */
const maxRefusals = 2;

const noKeys = {};

function ask(guard: Guard, input: unknown, walk: Walk): boolean {
  // Guards load properties by name, and would take one that was added to `Object.prototype` for the input's own.
  for (const _ in noKeys) return false;
  try {
    return guard(input, walk) && walk.refusals < maxRefusals;
  } catch {
    return false;
  }
}

/**
 * All recursion passes through a definition, so this is where exponential work shows: as a long run that comes a
 * second time. Only from then on does the walk pay for a look-up before each run.
 */
function remember(
  run: Run,
  input: unknown,
  output: unknown,
  repairs: number,
  walk: Walk,
): void {
  walk.outcomes ??= new Map();
  const outcomes = walk.outcomes.get(run) ?? new Map<unknown, Outcome>();
  walk.repeats ||= outcomes.has(input);
  outcomes.set(input, {
    output,
    quiet: walk.quiet,
    failure: walk.failure,
    repairs,
  });
  walk.outcomes.set(run, outcomes);
}

/** A decoder that is built at its first use, so that it may refer to itself or to one that is declared later. */
export function define<T>(
  _name: string,
  build: () => Decoder<T>,
  guard?: Guard,
): Decoder<T> {
  let run: Run | undefined;
  const enter: Run = (input, walk) => {
    if (guard && walk.refusals < maxRefusals && ask(guard, input, walk)) {
      return input;
    }
    run ??= build()["~run"];
    const start = walk.steps++;
    const { repairs = 0 } = walk;
    const known = walk.repeats && walk.outcomes?.get(run)?.get(input);
    // A quiet failure has no errors to give.
    if (known && (known.output !== walk || !known.quiet || walk.quiet)) {
      walk.failure = known.failure;
      walk.repairs = repairs + (known.repairs ?? 0);
      return known.output;
    }
    if (guard) walk.refusals++;
    const output = run(input, walk);
    if (guard) walk.refusals--;
    if (walk.steps - start > longRun)
      remember(run, input, output, (walk.repairs ?? 0) - repairs, walk);
    return output;
  };
  // To start a walk takes as long as a small guard does, and a guard that is not recursive has no use for one.
  const unused = guard?.length === 1 && startWalk(true);
  return decoder(
    enter,
    0,
    unused ? (input) => ask(guard, input, unused) : undefined,
  );
}

import { failClosest } from "../core/closest.js";
import { decoder, runOf, type Decoder, type Infer } from "../core/decoder.js";
import {
  isObject,
  isPlain,
  keysOf,
  kindOf,
  own,
  setOwn,
} from "../core/json.js";
import { fail, type Failure, type Run, type Walk } from "../core/walk.js";

type Members = readonly Decoder<unknown>[];

function runUnion(members: Members, isExclusive: boolean): Run {
  const runs = members.map(runOf);
  // The frames of this function are what nested data spends the stack on, so it calls the branches itself.
  return (input, walk) => {
    const { quiet, repairs = 0 } = walk;
    walk.quiet = true;
    let chosen: unknown = walk;
    let fewest = 0;
    let count = 0;
    for (const run of runs) {
      walk.repairs = 0;
      const output = run(input, walk);
      if (output === walk) continue;
      if (chosen === walk || walk.repairs < fewest) {
        chosen = output;
        fewest = walk.repairs;
      }
      // A member that needs a repair is taken only when none fits as it stands.
      if (!walk.repairs && (++count > 1 || !isExclusive)) break;
    }
    walk.quiet = quiet;
    walk.repairs = repairs + fewest;
    if (chosen !== walk && count < 2) return chosen;
    if (quiet) return walk;
    return count === 0
      ? explain(runs, input, walk)
      : fail(
          walk,
          "exactly one alternative to fit, but several do",
          kindOf(input),
        );
  };
}

/** Runs the branches again, for their errors. */
function explain(runs: readonly Run[], input: unknown, walk: Walk): Walk {
  const failures: Failure[] = [];
  for (const run of runs) {
    if (run(input, walk) === walk) failures.push(walk.failure);
  }
  return failClosest(walk, failures, kindOf(input));
}

/** The first member that fits. When none does, the errors are those of the closest. */
export function anyOf<const D extends Members>(
  members: D,
): Decoder<Infer<D[number]>> {
  // A scalar passes without a call only if no earlier member could transform it.
  return decoder(runUnion(members, false), members[0]?.["~passes"]);
}

/** The one member that fits. It is an error if several do. */
export function oneOf<const D extends Members>(
  members: D,
): Decoder<Infer<D[number]>> {
  return decoder(runUnion(members, true));
}

/** `kept`, with the input's keys that `other` has and it lacks. */
function withKeysOf(other: unknown, kept: unknown, input: unknown): unknown {
  if (kept === input || kept === other) return kept;
  if (!isPlain(kept) || !isObject(other) || !isObject(input)) return kept;
  const joined = { ...kept };
  for (const key of keysOf(other)) {
    const [mine, given] = [own(kept, key), own(input, key)];
    if (given === undefined) continue;
    const value = other[key];
    setOwn(
      joined,
      key,
      mine === undefined ? value : withKeysOf(value, mine, given),
    );
  }
  const keys = keysOf(joined);
  const isInput =
    keys.length === keysOf(input).length &&
    keys.every((key) => Object.is(joined[key], own(input, key)));
  return isInput ? input : joined;
}

/** Like `anyOf`, for members that strip keys: a key stays if any member that fits keeps it. */
export function strippedAnyOf<const D extends Members>(
  members: D,
): Decoder<Infer<D[number]>> {
  const runs = members.map(runOf);
  const runAny = runUnion(members, false);
  return decoder((input, walk) => {
    const { quiet, repairs = 0 } = walk;
    walk.quiet = true;
    let kept: unknown = walk;
    let isRepairable = false;
    for (const run of runs) {
      walk.repairs = 0;
      const output = run(input, walk);
      if (output === walk) continue;
      if (walk.repairs) {
        isRepairable = true;
        continue;
      }
      kept = kept === walk ? output : withKeysOf(output, kept, input);
      if (kept === input) break;
    }
    walk.quiet = quiet;
    walk.repairs = repairs;
    if (kept !== walk) return kept;
    return isRepairable || !quiet ? runAny(input, walk) : walk;
  });
}

type Kinds = {
  null: null;
  boolean: boolean;
  number: number;
  string: string;
  array: unknown[];
  object: { [key: string]: unknown };
};

/** The JSON values of all other kinds. */
export type Except<K extends keyof Kinds> = Kinds[Exclude<keyof Kinds, K>];

/** A value of this kind must fit, and any other passes: the meaning of keywords that stand without a `type`. */
export function when<K extends keyof Kinds, T>(
  kind: K,
  inner: Decoder<T>,
): Decoder<T | Except<K>> {
  const run = inner["~run"];
  return decoder((input, walk) =>
    kindOf(input) === kind ? run(input, walk) : input,
  );
}

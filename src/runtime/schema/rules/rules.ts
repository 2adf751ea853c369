import { decoder, runOf, type Decoder } from "../../core/decoder.js";
import { joinFailures } from "../../core/failures.js";
import { kindOf } from "../../core/json.js";
import { fail, failWith, fits, mismatchOf } from "../../core/walk.js";

/** A constraint, for `where`. It gives its input, and passes values of the kinds that it is not about. */
export type Rule = Decoder<unknown>;

/** Adds rules to a decoder, and keeps its type and output. The rules look at the input. */
export function where<T>(inner: Decoder<T>, ...rules: Rule[]): Decoder<T> {
  const run = inner["~run"];
  const checks = rules.map(runOf);
  return decoder((input, walk) => {
    const output = run(input, walk);
    if (output === walk && (walk.quiet || mismatchOf(walk.failure)))
      return walk;
    let failure = output === walk ? walk.failure : undefined;
    // A number past 2^53 is not the integer that was read.
    const isRounded = typeof input === "number" && !Number.isSafeInteger(input);
    const subject = isRounded && typeof output === "bigint" ? output : input;
    for (const check of checks) {
      if (check(subject, walk) !== walk) continue;
      if (walk.quiet) return walk;
      failure = joinFailures(failure, walk.failure);
    }
    return failure ? failWith(walk, failure.faults, failure.known) : output;
  });
}

/** The value must not fit. */
export function not(excluded: Decoder<unknown>): Rule {
  const run = excluded["~run"];
  return decoder((input, walk) =>
    fits(run, input, walk)
      ? fail(walk, "a value that is not excluded", kindOf(input))
      : input,
  );
}

/** A value that fits `test` must fit `ifTrue`, and any other must fit `ifFalse`. */
export function ifThenElse(
  test: Decoder<unknown>,
  ifTrue: Decoder<unknown>,
  ifFalse: Decoder<unknown>,
): Rule {
  return decoder((input, walk) => {
    const branch = fits(test["~run"], input, walk) ? ifTrue : ifFalse;
    return branch["~run"](input, walk) === walk ? walk : input;
  });
}

/** A rule that bounds a count, such as a length. `measure` gives undefined for values of other kinds. */
export function countRule(
  bound: "at least" | "at most",
  limit: number,
  units: readonly [one: string, many: string],
  measure: (input: unknown) => number | undefined,
): Rule {
  const amount = (count: number): string =>
    `${count} ${units[count === 1 ? 0 : 1]}`;
  return decoder((input, walk) => {
    const count = measure(input);
    if (count === undefined) return input;
    if (bound === "at least" ? count >= limit : count <= limit) return input;
    return fail(walk, `${bound} ${amount(limit)}`, amount(count));
  });
}

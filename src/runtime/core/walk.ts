import type { Result } from "./errors.js";
import { kindOf } from "./json.js";

/**
 * How decoders call each other. A run gives the decoded value, which is the input itself unless something
 * transformed it. To fail, it gives the walk. Nothing here belongs to one copy of this module, so decoders from
 * two copies of the runtime compose.
 */
export type Run = (input: unknown, walk: Walk) => unknown;

/** The state of one call of `decode`. */
export type Walk = {
  /** Only the verdict is wanted: stop at the first fault, and do not describe it. */
  quiet: boolean;
  /** The input may be a value of the output's type already, as a form's is: a `Date`, or a view's flat record. */
  typed?: boolean;
  /** Why the latest run failed, unless the walk is quiet. */
  failure: Failure;
  /** A rough measure of the work so far: entries into definitions, and items of lists. */
  steps: number;
  /** How many values were changed to fit their types. A union prefers the member that needs the fewest. */
  repairs?: number;
  /** The keys that were dropped for being null, by the input that has them. */
  dropped?: Map<unknown, Set<string>>;
  /** Set by a decoder that needs the digits of a number: how to walk a second time, where the text is at hand. */
  again?: <T>(
    sources: readonly Parsed[],
    input: unknown,
    decode: (input: unknown, walk: Walk) => Result<T>,
  ) => Result<T>;
  /** In that second walk, the text of the latest number past 2^53 that was loaded. */
  digits?: string | undefined;
  /** What the long runs gave, by definition and input. */
  outcomes?: Map<unknown, Map<unknown, Outcome>>;
  /** Whether a long run has come twice. */
  repeats: boolean;
  /** How many guards around the current value have said no. Infinity once guards have given up. */
  refusals: number;
  /** Entries into recursive guards until the next is sampled. */
  untilSample: number;
  sampled?: { objects: Set<unknown>; count: number };
  /** The merged outputs of `allOf`, by the two that were merged. */
  merges?: Map<unknown, Map<unknown, unknown>>;
  /** A number for each value that `uniqueItems` has met, the same for equal values. */
  identities?: { ofValue: Map<unknown, number>; ofShape: Map<string, number> };
};

/** A JSON text, and the value that was parsed from it for this call alone. */
export type Parsed = readonly [text: string, value: unknown];

export type Outcome = {
  output: unknown;
  quiet: boolean;
  failure: Failure;
  repairs?: number;
};

export type Key = string | number;

/** A linked list, so that each level of nesting adds its step in constant time. */
export type Path = { readonly key: Key; readonly rest: Path | undefined };

/** Set when a value is of the wrong kind altogether, or is not one of some constants. */
export type Mismatch = "kind" | "constant";

export type Fault = {
  readonly path?: Path | undefined;
  /** Alternatives. */
  readonly expected: readonly string[];
  readonly found: string;
  readonly mismatch?: Mismatch | undefined;
};

export type Failure = {
  readonly faults: readonly Fault[];
  /** The input's keys that the decoder has a field for. They tell a union how close it came. */
  readonly known?: readonly string[] | undefined;
};

export const maxErrors = 100;

const noFailure: Failure = { faults: [] };

export function startWalk(quiet: boolean): Walk {
  return {
    quiet,
    failure: noFailure,
    steps: 0,
    repairs: 0,
    repeats: false,
    refusals: 0,
    untilSample: 128,
  };
}

export function failWith(
  walk: Walk,
  faults: readonly Fault[],
  known?: readonly string[],
): Walk {
  walk.failure = { faults, known };
  return walk;
}

/** Fails with one fault, at the current value. */
export function fail(
  walk: Walk,
  expected: string,
  found: string,
  mismatch?: Mismatch,
): Walk {
  if (walk.quiet) return walk;
  return failWith(walk, [{ expected: [expected], found, mismatch }]);
}

export function failKind(walk: Walk, expected: string, input: unknown): Walk {
  return walk.quiet ? walk : fail(walk, expected, kindOf(input), "kind");
}

/** Adds the latest failure, which was at `key`, to `faults`. */
export function collect(walk: Walk, key: Key, faults: Fault[] = []): Fault[] {
  for (const fault of walk.failure.faults) {
    if (faults.length >= maxErrors) break;
    faults.push({ ...fault, path: { key, rest: fault.path } });
  }
  return faults;
}

/** Passes on the latest failure, which was at `key`. */
export function failAt(walk: Walk, key: Key): Walk {
  return walk.quiet ? walk : failWith(walk, collect(walk, key));
}

/** The fault that rejects the value as a whole, without looking into it. */
export function mismatchOf({ faults: [fault] }: Failure): Fault | undefined {
  return fault?.mismatch && !fault.path ? fault : undefined;
}

/** Fails for a value that must be there, asking its decoder what it expects. */
export function failMissing(walk: Walk, run: Run): Walk {
  if (walk.quiet) return walk;
  const fault = run(undefined, walk) === walk && mismatchOf(walk.failure);
  const expected = fault ? fault.expected : ["a value"];
  return failWith(walk, [{ expected, found: "missing", mismatch: "kind" }]);
}

export function runQuietly(run: Run, input: unknown, walk: Walk): unknown {
  const { quiet } = walk;
  walk.quiet = true;
  const output = run(input, walk);
  walk.quiet = quiet;
  return output;
}

/** Whether a value fits as it stands, without a repair. */
export function fits(run: Run, input: unknown, walk: Walk): boolean {
  const { repairs = 0 } = walk;
  walk.repairs = 0;
  const verdict = runQuietly(run, input, walk) !== walk && !walk.repairs;
  walk.repairs = repairs;
  return verdict;
}

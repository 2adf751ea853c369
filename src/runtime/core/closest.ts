import {
  failWith,
  mismatchOf,
  type Failure,
  type Fault,
  type Key,
  type Walk,
} from "./walk.js";

/** Paths are compared no further than this, which keeps the cost for each level of nesting constant. */
const maxDepth = 8;

function depthOf({ path }: Fault): number {
  let depth = 0;
  for (let step = path; step && depth < maxDepth; step = step.rest) depth++;
  return depth;
}

/** The keys for which a branch has a field, and whose values fit. */
function fittingKeys({ faults, known = [] }: Failure): Key[] {
  return known.filter((key) => faults.every(({ path }) => path?.key !== key));
}

/** Higher is closer, and an earlier number outweighs all later ones. */
function closeness(failure: Failure, fitting: ReadonlySet<Key>): number[] {
  const { faults, known = [] } = failure;
  const wrong = faults.filter(
    (fault) =>
      depthOf(fault) === 1 && fault.mismatch && fault.found !== "missing",
  );
  // A constant that is wrong here and right in another branch is a tag that names the other.
  const isRuledOut = wrong.some(
    ({ mismatch, path }) =>
      mismatch === "constant" && path && fitting.has(path.key),
  );
  return [
    isRuledOut ? 0 : 1,
    // A known key with a wrong value still says a little for the branch.
    known.length - 0.75 * wrong.length,
    Math.min(...faults.map(depthOf)),
    -faults.length,
  ];
}

function isCloser(a: readonly number[], b: readonly number[]): boolean {
  const differences = a.map((value, index) => value - (b[index] ?? 0));
  return (differences.find((difference) => difference !== 0) ?? 0) > 0;
}

/** One fault that lists what each branch expects. */
function listAlternatives(faults: readonly Fault[], kind: string): Fault {
  const constants = faults.filter(({ mismatch }) => mismatch === "constant");
  const expected = new Set(faults.flatMap((fault) => fault.expected));
  expected.delete("nothing");
  return {
    expected: expected.size > 0 ? [...expected] : ["nothing"],
    found: constants.find(({ found }) => found !== kind)?.found ?? kind,
    mismatch: constants.length > 0 ? "constant" : "kind",
  };
}

/** Fails as the branch that came closest did. `kind` is that of the input. */
export function failClosest(
  walk: Walk,
  failures: readonly Failure[],
  kind: string,
): Walk {
  const fitting = new Set(failures.flatMap(fittingKeys));
  const mismatches: Fault[] = [];
  let best: { failure: Failure; rank: number[] } | undefined;
  for (const failure of failures) {
    const mismatch = mismatchOf(failure);
    if (mismatch) {
      mismatches.push(mismatch);
      continue;
    }
    const rank = closeness(failure, fitting);
    if (!best || isCloser(rank, best.rank)) best = { failure, rank };
  }
  if (!best) return failWith(walk, [listAlternatives(mismatches, kind)]);
  walk.failure = best.failure;
  return walk;
}

import { maxErrors, type Failure, type Fault, type Path } from "./walk.js";

function isSamePath(a: Path | undefined, b: Path | undefined): boolean {
  while (a !== b) {
    if (!a || !b || a.key !== b.key) return false;
    a = a.rest;
    b = b.rest;
  }
  return true;
}

/** A value that is missing or of the wrong kind is one problem, however many decoders read it. */
function repeats(a: Fault, b: Fault): boolean {
  return (
    a.found === b.found &&
    ((a.mismatch !== undefined && b.mismatch !== undefined) ||
      String(a.expected) === String(b.expected)) &&
    isSamePath(a.path, b.path)
  );
}

/** The failures of two decoders on one input, with each problem once. */
export function joinFailures(a: Failure | undefined, b: Failure): Failure {
  if (!a) return b;
  const added = b.faults.filter(
    (fault) => !a.faults.some((earlier) => repeats(earlier, fault)),
  );
  return {
    faults: [...a.faults, ...added].slice(0, maxErrors),
    known: [...new Set([...(a.known ?? []), ...(b.known ?? [])])],
  };
}

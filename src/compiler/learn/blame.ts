/** Which of a survey's findings a decoder's errors bear out. */
import { identityOf, type Finding } from "../../frontend/departures/index.js";
import type { DecodeError } from "../../runtime/index.js";

type Path = Finding["path"];

const keyOf = (path: Path): string => JSON.stringify(path);

function startsWith(path: Path, start: Path): boolean {
  return start.every((key, at) => path[at] === key);
}

/** No schema mends a value that overflows the stack, and only `bigint` one that has lost digits. */
function isMendable(error: DecodeError, findings: readonly Finding[]): boolean {
  return (
    !error.expected.includes("too deeply nested") &&
    !findings.some(
      ({ fault, path }) =>
        fault.kind === "large" && keyOf(path) === keyOf(error.path),
    )
  );
}

/**
 * The findings to act on, from the most certain kind that has any left. `tried` has the identities of those that
 * earlier rounds acted on, to no avail. `along` gives the schemas on the way to a value, from the outside in.
 */
export function blame(
  all: readonly Finding[],
  errors: readonly DecodeError[],
  tried: ReadonlySet<string>,
  along: (path: Path) => Finding[],
): Finding[] {
  const isFresh = (finding: Finding): boolean =>
    tried.size === 0 || !tried.has(identityOf(finding));
  const findings = all.filter(isFresh);
  const sure = findings.filter(({ isSure }) => isSure);
  const open = new Set(errors.map(({ path }) => keyOf(path)));
  for (const { path } of sure) open.delete(keyOf(path));
  const named = findings.filter(({ path }) => open.has(keyOf(path)));
  if (sure.length + named.length > 0) return [...sure, ...named];

  const paths = errors
    .filter((error) => isMendable(error, all))
    .map(({ path }) => path);
  // A union reports itself, or its closest member, while the value may be meant as another.
  for (const starts of [paths, paths.map((path) => path.slice(0, -1))]) {
    const near = findings.filter(({ path }) =>
      starts.some((start) => startsWith(path, start)),
    );
    if (near.length > 0) return near;
  }
  const [first] = paths;
  return first === undefined ? [] : along(first).filter(isFresh).slice(-1);
}

import { distance } from "fastest-levenshtein";

/** The candidate that `name` most likely misspells, if any is close. */
export function nearest(
  name: string,
  candidates: Iterable<string>,
): string | undefined {
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let least = Math.max(2, Math.floor(wanted.length / 2)) + 1;
  for (const candidate of candidates) {
    const edits = distance(wanted, candidate.toLowerCase());
    if (
      edits < least ||
      (edits === least && best !== undefined && candidate < best)
    )
      [best, least] = [candidate, edits];
  }
  return best;
}

/** A remedy that offers the nearest candidate, or `otherwise` when none is close. */
export function suggest(
  name: string,
  candidates: Iterable<string>,
  otherwise: string,
): string {
  const match = nearest(name, candidates);
  return match === undefined
    ? otherwise
    : `Did you mean ${JSON.stringify(match)}?`;
}

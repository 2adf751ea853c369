import type { Position } from "./document.js";

const EXCERPT_LENGTH = 200;
const EXCERPT_LEAD = 40;

/** The line, column and source line of each offset, in one pass over the text. */
export function positionsAt(
  text: string,
  offsets: readonly number[],
): Position[] {
  const positions: Position[] = [];
  const endOfLine = (from: number): number => {
    const end = text.indexOf("\n", from);
    return end < 0 ? text.length : end;
  };
  let line = 1;
  let start = 0;
  let end = endOfLine(0);
  for (const [index, offset] of [...offsets.entries()].toSorted(
    (a, b) => a[1] - b[1],
  )) {
    while (end < offset && end < text.length) {
      line++;
      start = end + 1;
      end = endOfLine(start);
    }
    const from =
      end - start > EXCERPT_LENGTH
        ? Math.max(start, offset - EXCERPT_LEAD)
        : start;
    positions[index] = {
      line,
      column: offset - start + 1,
      excerpt: {
        text: text.slice(from, Math.min(end, from + EXCERPT_LENGTH)),
        column: from - start + 1,
      },
    };
  }
  return positions;
}

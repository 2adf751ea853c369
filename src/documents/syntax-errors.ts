import type { Flaw } from "./reading.js";

/** A parser stops looking after this many errors. */
export const MAX_SYNTAX_ERRORS: number = 100;
const MAX_REPORTED = 5;

/** The errors worth showing. One on the line of the last, or on the next, most likely only follows from it. */
export function distinctErrors(text: string, errors: readonly Flaw[]): Flaw[] {
  const conflict = text.search(/^<{7} /m);
  if (conflict >= 0)
    return [
      {
        severity: "error",
        code: "merge-conflict",
        message: "The document holds the markers of a merge conflict.",
        remedy: "Resolve the conflict and remove the markers.",
        offset: conflict,
      },
    ];
  // An editor has no line after the last one to show.
  const end = text.trimEnd().length;
  const distinct: Flaw[] = [];
  let quietUntil = -1;
  for (const error of errors.toSorted(
    (a, b) => (a.offset ?? 0) - (b.offset ?? 0),
  )) {
    const offset = Math.min(error.offset ?? 0, end);
    if (offset > quietUntil) distinct.push({ ...error, offset });
    quietUntil = lineEnd(text, lineEnd(text, offset) + 1);
  }
  return distinct
    .slice(0, MAX_REPORTED)
    .map((error) => withInvisibleCause(text, error));
}

/** Text copied from a web page brings characters that look like a space, or like nothing. */
function withInvisibleCause(text: string, error: Flaw): Flaw {
  const { offset = 0 } = error;
  const line = text.slice(
    text.lastIndexOf("\n", offset - 1) + 1,
    lineEnd(text, offset),
  );
  const [invisible] =
    /[\u00a0\u2000-\u200b\u202f\u3000\ufeff]/.exec(line) ?? [];
  if (invisible === undefined) return error;
  const name = `U+${invisible.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  return {
    ...error,
    remedy: `${error.remedy} The line holds the invisible character ${name}, which does not count as a space.`,
  };
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

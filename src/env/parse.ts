import dotenv from "dotenv";
import { EnvFileError, type EnvProblem } from "./error.js";

export type Assignment = { name: string; value: string; line: number };

const blank = /[^\S\n]*(?:#[^\n]*)?(?:\n|$)/y;
const head =
  /[^\S\n]*(?:export[^\S\n]+)?([\w.-]+)(?:[^\S\n]*=|:(?=\s|$))[^\S\n]*/y;
const quoted =
  /(?:'(?:\\'|[^'])*'|"(?:\\"|[^"])*"|`(?:\\`|[^`])*`)[^\S\n]*(?:#[^\n]*)?(?:\n|$)/y;
const restOfLine = /[^\n]*\n?/y;

function matchAt(
  pattern: RegExp,
  text: string,
  offset: number,
): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/**
 * dotenv's parser skips what it does not understand and gives no positions. So this finds where each statement begins
 * and ends, and leaves the value to dotenv.
 */
export function scanEnv(source: string): {
  assignments: Assignment[];
  problems: EnvProblem[];
} {
  const text = source.replaceAll(/\r\n?/g, "\n");
  const assignments: Assignment[] = [];
  const problems: EnvProblem[] = [];
  let offset = 0;
  let line = 1;
  const take = (pattern: RegExp): string | undefined => {
    const taken = matchAt(pattern, text, offset)?.[0];
    offset += taken?.length ?? 0;
    return taken;
  };
  while (offset < text.length) {
    const start = offset;
    const [opening, name] = matchAt(head, text, offset) ?? [];
    if (opening !== undefined && name !== undefined) {
      offset += opening.length;
      const rest = take(quoted) ?? take(restOfLine) ?? "";
      // Under a fixed name, because dotenv would lose a variable called `__proto__`.
      const { value = "" } = dotenv.parse(`value=${rest}`);
      assignments.push({ name, value, line });
    } else if (take(blank) === undefined) {
      take(restOfLine);
      problems.push({
        code: "env-syntax",
        message: `Line ${line} is not an assignment.`,
        remedy:
          "Write NAME=value, quote a value that has several lines, or begin a comment with #.",
        line,
      });
    }
    line += text.slice(start, offset).split("\n").length - 1;
  }
  return { assignments, problems };
}

/** Reads the text of a `.env` file. Throws an `EnvFileError` that numbers each line that is no assignment. */
export function parseEnv(text: string): Record<string, string> {
  const { assignments, problems } = scanEnv(text);
  if (problems.length > 0) throw new EnvFileError(problems);
  return Object.fromEntries(
    assignments.map(({ name, value }) => [name, value]),
  );
}

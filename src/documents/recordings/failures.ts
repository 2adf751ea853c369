import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { positionsAt } from "../positions.js";

/** Ends the reading of recordings. It quotes nothing of them, since they hold credentials. */
export class Unreadable extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Omit<Diagnostic, "severity" | "excerpt">) {
    super(diagnostic.message);
    this.diagnostic = { severity: "error", ...diagnostic };
  }
}

export function tooLarge(file: string, what: string): Unreadable {
  return new Unreadable({
    code: "recordings-too-large",
    message: `${what} is larger than the limit of 200 MB`,
    remedy:
      "Record less at a time, or use JSON Lines, whose files may have any size.",
    file,
  });
}

export function notRecordings(file: string, line: number): Unreadable {
  return new Unreadable({
    code: "malformed-recordings",
    message: "This is no recording",
    remedy:
      "Give a HAR file, or JSON Lines of { method, url, status, headers, body }. Unpack an archive first.",
    file,
    line,
    column: 1,
  });
}

/** `JSON.parse` gives no position for most errors, and its messages quote the text. */
async function firstError(
  text: string,
): Promise<{ offset: number; name: string }> {
  const { visit, printParseErrorCode } = await import("jsonc-parser");
  let found = { offset: 0, name: "NestedTooDeeply" };
  try {
    const onError = (code: number, offset: number): never => {
      found = { offset, name: printParseErrorCode(code) };
      throw new RangeError("The first error is enough.");
    };
    visit(text, { onError }, { disallowComments: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return found;
}

/** For a text that begins at `line` of its file, and that `JSON.parse` has refused. */
export async function brokenJson(
  file: string,
  text: string,
  line: number,
): Promise<Unreadable> {
  if (!/^\s*["[{]/.test(text)) return notRecordings(file, line);
  const { offset, name } = await firstError(text);
  const [position] = positionsAt(text, [offset]);
  return new Unreadable({
    code: "malformed-recordings",
    message: `The JSON is broken here: ${name.replaceAll(/\B[A-Z]/g, " $&").toLowerCase()}`,
    remedy: "Export the recordings again, or delete the broken line.",
    file,
    line: line + (position?.line ?? 1) - 1,
    column: position?.column ?? 1,
  });
}

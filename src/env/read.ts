import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { EnvFileError, type EnvProblem } from "./error.js";
import { type Assignment, scanEnv } from "./parse.js";

export type ReadEnvOptions = {
  /** Each must exist, and a later one wins over an earlier one. The default is `.env`, if it is there. */
  files?: string | URL | readonly (string | URL)[] | undefined;
  /** Lets the files win over the process. */
  override?: boolean | undefined;
};

type Contents = { assignments: Assignment[]; problems: EnvProblem[] };

/** Without a byte-order mark, UTF-16 shows in the zero byte of the first character, which is ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return "utf-8";
}

function scanBytes(bytes: Uint8Array): Contents {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  const code = "env-encoding";
  const remedy = "Save the file as UTF-8.";
  if (text.includes("\0")) {
    const message = "The file is neither UTF-8 nor UTF-16 text.";
    return { assignments: [], problems: [{ code, message, remedy }] };
  }
  const contents = scanEnv(text);
  if (encoding !== "utf-8" || isUtf8(bytes)) return contents;
  // A legacy code page does no harm in a comment. In a value, a wrong guess would give a wrong password.
  for (const { name, value, line } of contents.assignments) {
    if (!value.includes("\uFFFD")) continue;
    const message = `The value of ${name} is not valid UTF-8.`;
    contents.problems.push({ code, message, remedy, line });
  }
  return contents;
}

function scanFile(file: string, optional: boolean): Contents {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    const cause = error instanceof Error && "code" in error ? error.code : "";
    // A folder called `.env` is usually a Python environment.
    if (optional && (cause === "ENOENT" || cause === "EISDIR"))
      return { assignments: [], problems: [] };
    const message =
      cause === "ENOENT"
        ? "The file does not exist."
        : `The file cannot be read (${String(cause)}).`;
    const remedy = "Check the path and its permissions.";
    return {
      assignments: [],
      problems: [{ code: "env-unreadable", message, remedy }],
    };
  }
  return scanBytes(bytes);
}

/** The process environment merged with `.env` files, as a new object. Throws an `EnvFileError` for a bad file. */
export function readEnv({
  files,
  override = false,
}: ReadEnvOptions = {}): Record<string, string> {
  const fromFiles: [string, string][] = [];
  const problems: EnvProblem[] = [];
  for (const path of [files ?? ".env"].flat()) {
    const file = typeof path === "string" ? path : fileURLToPath(path);
    const contents = scanFile(file, files === undefined);
    for (const { name, value } of contents.assignments)
      fromFiles.push([name, value]);
    for (const problem of contents.problems)
      problems.push({ ...problem, file });
  }
  if (problems.length > 0) throw new EnvFileError(problems);
  const fromProcess = Object.entries(process.env).filter(
    (entry): entry is [string, string] => entry[1] !== undefined,
  );
  return Object.fromEntries(
    override ? [...fromProcess, ...fromFiles] : [...fromFiles, ...fromProcess],
  );
}

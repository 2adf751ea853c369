import { readFileSync } from "node:fs";
import { errorOf, Failure, systemCause, systemCode } from "./failure.js";

/** Reads a file that the user named. `what` says what it was meant to be. */
export function readBytes(file: string, what: string): Uint8Array {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new Failure([
      systemCode(error) === "ENOENT"
        ? errorOf(
            "file-not-found",
            `The ${what} does not exist.`,
            "Correct the path, or create the file.",
            file,
          )
        : errorOf(
            "file-unreadable",
            `The ${what} cannot be read: ${systemCause(error)}.`,
            "Check the path and its permissions.",
            file,
          ),
    ]);
  }
}

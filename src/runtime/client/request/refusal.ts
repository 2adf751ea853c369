import type { DecodeError } from "../../core/errors.js";

/** Why a request cannot be sent. It never quotes a value, which may be a secret. */
export class Refusal extends Error {
  readonly error: DecodeError;

  constructor(expected: string, found: string, ...path: string[]) {
    super(`expected ${expected}, found ${found}`);
    this.error = { path, expected, found };
  }
}

/** Runs `write`, and puts whatever goes wrong under `path`. */
export function writeAt<T>(path: string[], write: () => T): T {
  try {
    return write();
  } catch (error) {
    // An invalid date, half a surrogate pair, or a cycle.
    if (!(error instanceof Refusal))
      throw new Refusal("a value that can be written", "none", ...path);
    error.error.path.unshift(...path);
    throw error;
  }
}

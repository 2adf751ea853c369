import type { DecodeError, Result } from "../core/errors.js";
import { maxErrors } from "../core/walk.js";

export type Failed = { ok: false; errors: DecodeError[] };

export function failed(
  expected: string,
  found: string,
  ...path: DecodeError["path"]
): Failed {
  return { ok: false, errors: [{ path, expected, found }] };
}

export function notText(): Failed {
  return failed("text", "bytes that are invalid in its encoding");
}

export function changedByClient(found: string): Failed {
  return failed(
    "the body as it was sent (have the client hand over its bytes)",
    found,
  );
}

/** A result whose errors, if it has any, lie under `path`. */
export function under<T>(
  result: Result<T>,
  ...path: DecodeError["path"]
): Result<T> {
  if (result.ok === true) return result;
  const errors = result.errors.map((error) => ({
    ...error,
    path: [...path, ...error.path],
  }));
  return { ok: false, errors };
}

export function allErrors(results: readonly Result<unknown>[]): Failed {
  const errors = results.flatMap((result) =>
    result.ok === true ? [] : result.errors,
  );
  return { ok: false, errors: errors.slice(0, maxErrors) };
}

/** The first attempt that succeeds. If none does, the first one says why. */
export function firstFit<Choice, T>(
  choices: readonly Choice[],
  attempt: (choice: Choice) => Result<T>,
): Result<T> | undefined {
  let first: Result<T> | undefined;
  for (const choice of choices) {
    const result = attempt(choice);
    if (result.ok) return result;
    first ??= result;
  }
  return first;
}

export function oneOfThese(names: readonly (string | number)[]): string {
  const others = names.slice(0, -1).join(", ");
  return `${others && `${others} or `}${names[names.length - 1] ?? "nothing"}`;
}

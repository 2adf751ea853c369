import type { Fault } from "./walk.js";

/** Where a value departs from its decoder, and how. */
export type DecodeError = {
  path: (string | number)[];
  expected: string;
  found: string;
};

/** A decoded value, or the errors that prevented it. */
export type Result<T> =
  { ok: true; value: T } | { ok: false; errors: DecodeError[] };

export function errorOf({ path, expected, found }: Fault): DecodeError {
  const keys: DecodeError["path"] = [];
  for (let step = path; step; step = step.rest) keys.push(step.key);
  const others = expected.slice(0, -1).join(", ");
  return {
    path: keys,
    expected: (others && `${others} or `) + expected[expected.length - 1],
    found,
  };
}

export function messageOf({ expected, found }: DecodeError): string {
  return `expected ${expected}, found ${found}`;
}

function formatStep(key: string | number): string {
  return typeof key === "string" && /^[a-z_$][\w$]*$/i.test(key)
    ? `.${key}`
    : `[${JSON.stringify(key)}]`;
}

/** One line for each error, such as `$.pets[0].name: expected string, found missing`. */
export function formatErrors(errors: readonly DecodeError[]): string {
  return errors
    .map(
      (error) => `$${error.path.map(formatStep).join("")}: ${messageOf(error)}`,
    )
    .join("\n");
}

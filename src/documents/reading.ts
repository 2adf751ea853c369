import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Part } from "./document.js";

/** A diagnostic whose place is still an offset into the text. */
export type Flaw = Pick<
  Diagnostic,
  "severity" | "code" | "message" | "remedy"
> & { offset?: number };

/** What a parser makes of a text. */
export type Reading =
  | {
      ok: true;
      value: unknown;
      flaws: Flaw[];
      offsetsOf(pointers: readonly string[], part: Part): number[];
    }
  | { ok: false; flaws: Flaw[] };

/** Thrown inside a parser when it cannot go on. */
export class Refusal extends Error {
  readonly flaw: Flaw;

  constructor(flaw: Omit<Flaw, "severity">) {
    super(flaw.message);
    this.flaw = { severity: "error", ...flaw };
  }
}

export type JsonObject = Record<string, unknown>;

/** Sets an own property. Plain assignment would take `__proto__` for the prototype. */
export function setProperty(
  object: JsonObject,
  key: string,
  value: unknown,
): void {
  if (key === "__proto__")
    Object.defineProperty(object, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  else object[key] = value;
}

export function duplicateKey(key: string, offset: number): Flaw {
  return {
    severity: "warning",
    code: "duplicate-key",
    message: `The key ${JSON.stringify(key)} is a duplicate; its last value is used.`,
    remedy: "Remove or rename one of the two.",
    offset,
  };
}

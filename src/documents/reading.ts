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

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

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

const MAX_WARNINGS = 1000;

/** Adds a warning, unless the document already has more than anyone will read. */
export function warn(flaws: Flaw[], warning: Omit<Flaw, "severity">): void {
  if (flaws.length < MAX_WARNINGS)
    flaws.push({ severity: "warning", ...warning });
}

export function warnOfDuplicate(
  flaws: Flaw[],
  key: string,
  offset: number,
): void {
  warn(flaws, {
    code: "duplicate-key",
    message: `The key ${JSON.stringify(key)} is a duplicate; its last value is used.`,
    remedy: "Remove or rename one of the two.",
    offset,
  });
}

/** A parsed value, except that a number which JSON cannot hold stays the text that it was written as. */
export function finite(
  flaws: Flaw[],
  value: unknown,
  source: string,
  offset: number,
): unknown {
  if (typeof value !== "number" || Number.isFinite(value)) return value;
  warn(flaws, {
    code: "non-finite-number",
    message: `${source.slice(0, 40)} is not a finite number, so it is read as text.`,
    remedy: "Leave out a bound that is infinite, or put the text in quotes.",
    offset,
  });
  return source;
}

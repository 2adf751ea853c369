/** A name with its text, or with a value that a framework has parsed already. */
export type Pair = readonly [name: string, value: unknown];

/** The parameters in one part of a message. */
export type Source = {
  pairs: readonly Pair[];
  /** Undoes the escapes in a value. A style calls it after it has split at its delimiters. */
  unescape(text: string): string;
  /** The query string that the pairs were cut from. */
  whole?: string;
  /** Cuts a text into the elements of a list, where that takes more than a separator. */
  split?(text: string, name: string): string[];
  /** Even a string is the value itself, and is written in no style. */
  typed?: true;
};

/** Thrown by a style or by `unescape`, and made an error value by whoever ran it. */
export class Malformed extends Error {
  /** The field of a form that it is about. */
  field?: string;
}

export function inField<T>(field: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof Malformed) error.field = field;
    throw error;
  }
}

export function unchanged(text: string): string {
  return text;
}

export function unescapePercent(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new Malformed("percent-encoded UTF-8");
  }
}

export function unescapeForm(text: string): string {
  return unescapePercent(text.replace(/\+/g, " "));
}

/** For text that is often not escaped at all, where a stray `%` is no mistake. */
export function leniently(undo: Source["unescape"], text: string): string {
  try {
    return undo(text);
  } catch {
    return text;
  }
}

/** Cuts `name=value` at the first `=`. */
export function assignment(text: string): [name: string, value: string] {
  const at = text.indexOf("=");
  return at < 0 ? [text, ""] : [text.slice(0, at), text.slice(at + 1)];
}

/** A query string or a form. */
export function formSource(text: string): Source {
  const pairs = text
    .split("&")
    .filter((part) => part !== "")
    .map(assignment)
    .map(([name, value]): Pair => [leniently(unescapeForm, name), value]);
  return { pairs, unescape: unescapeForm };
}

function isIterable(value: object): value is Iterable<unknown> {
  return Symbol.iterator in value;
}

/** The entries of a plain object, or of a `Map`, `Headers` or `URLSearchParams`. */
export function pairsOf(holder: unknown): Pair[] {
  if (typeof holder !== "object" || holder === null) return [];
  const pairs: Pair[] = [];
  for (const entry of isIterable(holder) ? holder : Object.entries(holder))
    if (Array.isArray(entry) && entry[1] !== undefined)
      pairs.push([String(entry[0]), entry[1]]);
  return pairs;
}

export function valuesOf(source: Source, name: string): unknown[] {
  return source.pairs.filter(([key]) => key === name).map((pair) => pair[1]);
}

export function isString(value: unknown): value is string {
  return typeof value === "string";
}

/** The texts under a name, still escaped. */
export function textsOf(source: Source, name: string): string[] {
  return valuesOf(source, name).filter(isString);
}

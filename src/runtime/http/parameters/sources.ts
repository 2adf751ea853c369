import { isPlain } from "../../core/json.js";
import { splitHeader } from "../header-lists.js";
import {
  assignment,
  formSource,
  isString,
  leniently,
  pairsOf,
  unchanged,
  unescapePercent,
  type Pair,
  type Source,
} from "./pairs.js";

/** Gives the value of a header, whatever the letter case of its name. */
export type HeaderLookup = (name: string) => unknown;

export function isSetCookie(name: string): boolean {
  return name.length === 10 && name.toLowerCase() === "set-cookie";
}

/** Takes `Headers`, the headers of axios or of Node, a plain object, or nothing. */
export function headerLookup(headers: unknown): HeaderLookup {
  const holder: { get?: unknown; getSetCookie?: unknown } = Object(headers);
  let values: Map<string, unknown> | undefined;
  const find: HeaderLookup = (name) => {
    const found =
      typeof holder.get === "function" ? holder.get(name) : undefined;
    // The headers of a decoded response and a `Map` have a `get` too, but only `Headers` answers null for none.
    if (found !== undefined) return found ?? undefined;
    values ??= new Map(
      pairsOf(headers).map(([key, value]) => [key.toLowerCase(), value]),
    );
    return values.get(name.toLowerCase()) ?? undefined;
  };
  return (name) => {
    if (!isSetCookie(name)) return find(name);
    const lines: string[] =
      typeof holder.getSetCookie === "function" ? holder.getSetCookie() : [];
    const found = lines.length > 0 ? lines : find(name);
    // `get` joins the lines with commas, which also stand inside them. Only the next name shows where one ends.
    return isString(found) ? found.split(/, (?=[^\s=;,]+=)/) : found;
  };
}

/** `Headers` throws when it is asked for a name that no header can have. */
export function isToken(name: string): boolean {
  return /^[\w!#$%&'*+.^`|~-]+$/.test(name);
}

export function headerText(
  lookup: HeaderLookup,
  name: string,
): string | undefined {
  const value = isToken(name) ? lookup(name) : undefined;
  if (value === undefined) return undefined;
  return isString(value) ? value : [value].flat().join(", ");
}

function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && value.length > 0 && value.every(isString);
}

/** A framework may give a list of the texts under one name, even if there is only one. */
function spreadLists(pairs: readonly Pair[]): Pair[] {
  return pairs.flatMap(([name, value]): Pair[] =>
    isTextList(value) ? value.map((text) => [name, text]) : [[name, value]],
  );
}

/** An object of unescaped texts or of typed values. */
export function parsedReadings(holder: unknown): Source[] {
  const pairs = pairsOf(holder);
  const readings = [pairs, spreadLists(pairs)].map((each) => ({
    pairs: each,
    unescape: unchanged,
  }));
  return isPlain(holder)
    ? [...readings, { pairs, unescape: unchanged, typed: true }]
    : readings;
}

function splitLines(text: string, name: string): string[] {
  return isSetCookie(name) ? [text] : splitHeader(text);
}

function headerSource(pairs: readonly Pair[]): Source {
  return { pairs, unescape: (text) => text.trim(), split: splitLines };
}

export function headerReadings(
  lookup: HeaderLookup,
  fields: object | undefined,
): Source[] {
  const pairs: Pair[] = [];
  for (const name of Object.keys(fields ?? {})) {
    const value = isToken(name) ? lookup(name) : undefined;
    if (value !== undefined) pairs.push([name, value]);
  }
  if (!pairs.some(([, value]) => isTextList(value)))
    return [headerSource(pairs)];
  // `Set-Cookie` comes as a list of lines, and may be declared as one string.
  const joined = pairs.map(([name, value]): Pair => [
    name,
    isTextList(value) ? value.join(", ") : value,
  ]);
  // Any other list may be a value that is typed already.
  const typed = pairs.flatMap((pair) =>
    isSetCookie(pair[0]) ? spreadLists([pair]) : [pair],
  );
  return [typed, spreadLists(pairs), joined].map(headerSource);
}

/** `URLSearchParams` escapes the commas of a list, where the specification leaves them as they are. */
export function queryReadings(query: string): Source[] {
  return [...new Set([query, query.replace(/%2c/gi, ",")])].map((text) => ({
    ...formSource(text),
    whole: text,
  }));
}

export function cookieReadings(header: unknown): Source[] {
  const cookies = [header ?? []]
    .flat()
    .flatMap((line) => String(line).split(";"))
    .map((cookie) => assignment(cookie.trim()))
    .map(
      ([name, value]) =>
        [name.trim(), value.trim().replace(/^"(.*)"$/, "$1")] as const,
    );
  // The `form` style joins an exploded value with `&`, inside one cookie.
  const lists = cookies.flatMap(([name, value]) =>
    value.split(`&${name}=`).map((item): Pair => [name, item]),
  );
  const objects = cookies.flatMap(([name, value]) =>
    `${name}=${value}`.split("&").map(assignment),
  );
  // A browser sends a name once for each path that has such a cookie, the most specific first.
  const firsts = [...new Map(cookies.slice().reverse())];
  return [lists, firsts, objects].map((pairs) => ({
    pairs,
    unescape: (text) => leniently(unescapePercent, text),
  }));
}

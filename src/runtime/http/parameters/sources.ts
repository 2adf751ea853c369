import { isPlain } from "../../core/json.js";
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

function hasGet(holder: unknown): holder is { get(name: string): unknown } {
  return typeof Object(holder).get === "function";
}

/** `get` would join the lines of `Set-Cookie` with commas, which also stand inside them. */
function cookiesSetBy(headers: unknown, name: string): string[] {
  const holder: { getSetCookie?: () => string[] } = Object(headers);
  return /^set-cookie$/i.test(name) && typeof holder.getSetCookie === "function"
    ? holder.getSetCookie()
    : [];
}

/** Takes `Headers`, the headers of axios or of Node, a plain object, or nothing. */
export function headerLookup(headers: unknown): HeaderLookup {
  let values: Map<string, unknown> | undefined;
  return (name) => {
    const cookies = cookiesSetBy(headers, name);
    if (cookies.length > 0) return cookies;
    const found = hasGet(headers) ? headers.get(name) : undefined;
    // The headers of a decoded response and a `Map` have a `get` too, but only `Headers` answers null for none.
    if (found !== undefined) return found ?? undefined;
    values ??= new Map(
      pairsOf(headers).map(([key, value]) => [key.toLowerCase(), value]),
    );
    return values.get(name.toLowerCase()) ?? undefined;
  };
}

/** `Headers` throws when it is asked for a name that no header can have. */
function isToken(name: string): boolean {
  return /^[\w!#$%&'*+.^`|~-]+$/.test(name);
}

export function headerText(
  lookup: HeaderLookup,
  name: string,
): string | undefined {
  const value = isToken(name) ? lookup(name) : undefined;
  return value === undefined ? undefined : [value].flat().join(", ");
}

/** A framework may give a list of the texts under one name, even if there is only one. */
function listedReadings(
  pairs: readonly Pair[],
  unescape: Source["unescape"],
): Source[] {
  const spread = pairs.flatMap(([name, value]): Pair[] =>
    Array.isArray(value) && value.length > 0 && value.every(isString)
      ? value.map((text) => [name, text])
      : [[name, value]],
  );
  return [pairs, spread].map((each) => ({ pairs: each, unescape }));
}

/** An object of unescaped texts or of typed values. */
export function parsedReadings(holder: unknown): Source[] {
  const pairs = pairsOf(holder);
  const readings = listedReadings(pairs, unchanged);
  return isPlain(holder)
    ? [...readings, { pairs, unescape: unchanged, typed: true }]
    : readings;
}

export function headerReadings(
  lookup: HeaderLookup,
  fields: object | undefined,
): Source[] {
  const pairs = Object.keys(fields ?? {})
    .filter(isToken)
    .map((name): Pair => [name, lookup(name)])
    .filter(([, value]) => value !== undefined);
  const unescape = (text: string): string => text.trim();
  // `Set-Cookie` comes as a list of lines, and may be declared as one string.
  const joined = pairs.map(([name, value]): Pair => [
    name,
    Array.isArray(value) && value.every(isString) ? value.join(", ") : value,
  ]);
  return [...listedReadings(pairs, unescape), { pairs: joined, unescape }];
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
  const unescape = (text: string): string => leniently(unescapePercent, text);
  return [lists, firsts, objects].map((pairs) => ({ pairs, unescape }));
}

import { pairsOf } from "../../http/parameters/pairs.js";
import { isToken } from "../../http/parameters/sources.js";
import { Refusal } from "./refusal.js";
import type { TextPair } from "./styles.js";

/** `Headers`, a list of pairs, or an object. A value that is undefined is left out. */
export type HeaderValues =
  | { readonly [name: string]: string | undefined }
  | Iterable<readonly string[]>
  | { forEach(visit: (value: string, name: string) => void): void };

/** By their names in lower case. */
export type HeaderMap = Map<string, string>;

/** A header replaces one of the same name, but cookies add up. `Headers` would check them too, and quote the value. */
export function setHeaders(headers: HeaderMap, given: unknown): void {
  for (const [spelt, value] of pairsOf(given)) {
    const name = spelt.toLowerCase();
    const text = String(value);
    if (!isToken(name))
      throw new Refusal("the name of a header", "another text", "headers");
    if (/[^\t -~\x80-\xff]/.test(text))
      throw new Refusal("one line of Latin-1", "other text", "headers", spelt);
    const earlier = name === "cookie" && headers.get(name);
    headers.set(name, earlier ? `${earlier}; ${text}` : text);
  }
}

export function setCookies(headers: HeaderMap, pairs: TextPair[]): void {
  for (const [name, text] of pairs) {
    if (/[^!-~]|[;=]/.test(name) || /[^ -~]|;/.test(text))
      throw new Refusal("ASCII without a semicolon", "other text", "cookies");
    setHeaders(headers, { cookie: `${name}=${text}` });
  }
}

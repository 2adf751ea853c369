import { own } from "../../core/json.js";
import { Refusal, writeAt } from "./refusal.js";
import { asText, type TextPair, type Writer } from "./styles.js";

export type Writers = { readonly [name: string]: Writer };

export function writerFor(writers: Writers, name: string): Writer {
  return (own(writers, name) ? writers[name] : undefined) ?? asText;
}

/** The declared parameters of one place. Whatever else `values` holds is not sent. */
export function writeParameters(
  place: string,
  writers: Writers | undefined = {},
  values: unknown,
  escaped: (text: string) => string,
): TextPair[] {
  return Object.entries(writers).flatMap(([name, write]) =>
    writeAt([place, name], () => {
      const value = own(Object(values), name);
      const pairs = value === undefined ? [] : write(name, value, escaped);
      if (pairs.some(([key]) => key !== name && own(writers, key)))
        throw new Refusal("keys of its own", "the name of another parameter");
      return pairs;
    }),
  );
}

/** A query string or a form. A text without a name stands alone. */
export function joinPairs(pairs: readonly TextPair[]): string {
  return pairs
    .map(([name, text]) =>
      name === "" ? text : `${encodeURIComponent(name)}=${text}`,
    )
    .join("&");
}

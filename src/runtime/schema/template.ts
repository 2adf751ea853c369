import type { Decoder } from "../core/decoder.js";
import { format } from "./formats.js";

/** What may stand in a template literal type, by the name that `template` takes for it. */
type Placeholders = {
  string: string;
  number: number;
  bigint: bigint;
  Uppercase: Uppercase<string>;
  Lowercase: Lowercase<string>;
  Capitalize: Capitalize<string>;
  Uncapitalize: Uncapitalize<string>;
};

type TemplatePart = string | readonly [keyof Placeholders];

/** The template literal type of these parts. */
export type Template<Parts> = Parts extends readonly [
  infer First,
  ...infer Others,
]
  ? `${First extends readonly [infer Name extends keyof Placeholders]
      ? Placeholders[Name]
      : First & string}${Template<Others>}`
  : "";

function fitsPlaceholder(name: keyof Placeholders, text: string): boolean {
  switch (name) {
    case "string":
      return true;
    case "number":
      return text !== "" && Number.isFinite(Number(text));
    case "bigint":
      return /^-?(?:0|[1-9]\d*|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(text);
    case "Uppercase":
      return text === text.toUpperCase();
    case "Lowercase":
      return text === text.toLowerCase();
    case "Capitalize":
      return fitsPlaceholder("Uppercase", text.charAt(0));
    case "Uncapitalize":
      return fitsPlaceholder("Lowercase", text.charAt(0));
  }
}

/**
 * A string that TypeScript takes for a template literal type: `template(["number"], "px")` is `${number}px`. As there,
 * a placeholder ends where the next text first occurs, and is one character long if another follows it directly.
 */
export function template<const Parts extends readonly TemplatePart[]>(
  ...parts: Parts
): Decoder<Template<Parts>> {
  const names: (keyof Placeholders)[] = [];
  const texts = [""];
  for (const part of parts) {
    if (typeof part === "string") texts.push(`${texts.pop()}${part}`);
    else {
      names.push(part[0]);
      texts.push("");
    }
  }
  const [head = "", ...delimiters] = texts;
  const tail = delimiters.pop();
  const matches = (text: string): boolean => {
    if (tail === undefined) return text === head;
    if (text.length < head.length + tail.length) return false;
    if (!text.startsWith(head) || !text.endsWith(tail)) return false;
    let rest = text.slice(head.length, text.length - tail.length);
    return names.every((name, index) => {
      const delimiter = delimiters[index];
      if (delimiter === undefined) return fitsPlaceholder(name, rest);
      const end = delimiter === "" ? 1 : rest.indexOf(delimiter);
      if (end === -1 || end > rest.length) return false;
      const filling = rest.slice(0, end);
      rest = rest.slice(end + delimiter.length);
      return fitsPlaceholder(name, filling);
    });
  };
  const written = parts.map((part) =>
    typeof part === "string" ? part : `\${${part[0]}}`,
  );
  const checked = format(`a string like \`${written.join("")}\``, matches);
  return checked as Decoder<Template<Parts>>;
}

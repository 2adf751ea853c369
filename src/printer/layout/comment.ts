/** Plain text as a JSDoc comment that no compiler, bundler or formatter takes for an instruction. */
import { unicodeEscape } from "./tokens.js";

const needsCare = /[^ -~]|[@#]|\*\//;
const lineBreak = /\r\n|[\n\r\u0085\u2028\u2029]/;
/** Controls other than a tab, lone surrogates, and the marks that reorder the code around them. */
const hidden = /(?!\t)[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu;
/** Tools find these anywhere in a comment, after a backslash too, so their sign becomes a character reference. */
const directive =
  /@(?=ts-|internal|license|preserve|copyright|cc_on|jsx|(?:no)?(?:flow|format|prettier)\b|(?:vitest|jest)-environment)|[@#](?=__[A-Z_]+__|\s*source(?:Mapping)?URL=)/g;
/** JSDoc starts a tag at an `@` that begins a word outside a code span. */
const codeSpanOrTag = /`[^`]*`|^\s*@|\s@(?=\S)/g;
const deprecation = /^@deprecated(?=\s|$)/;

function inert(line: string): string {
  if (!needsCare.test(line)) return line;
  return line
    .replace(hidden, unicodeEscape)
    .replaceAll("*/", "*\\/")
    .replace(directive, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(codeSpanOrTag, (match) =>
      match.endsWith("@") ? `${match.slice(0, -1)}\\@` : match,
    );
}

/** The lines of a comment, without indentation. Only a last line `@deprecated …` stays a tag. */
export function commentLines(doc: string): string[] {
  const text = doc.trim();
  if (text === "") return [];
  if (!needsCare.test(text)) return [`/** ${text} */`];
  const lines = text
    .split(lineBreak)
    .map((line, index, all) =>
      index === all.length - 1 && deprecation.test(line)
        ? `@${inert(line.slice(1))}`
        : inert(line.trimEnd()),
    );
  if (lines.length === 1) return [`/** ${lines[0]} */`];
  return ["/**", ...lines.map((line) => (line ? ` * ${line}` : " *")), " */"];
}

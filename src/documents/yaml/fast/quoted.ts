import {
  APOSTROPHE,
  BACKSLASH,
  closingQuote,
  NEWLINE,
  QUOTE,
} from "../../characters.js";
import { spacesEnd, Unusual, type Cursor } from "./cursor.js";

const ESCAPED: Readonly<Record<string, string>> = {
  "0": "\0",
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  N: "\u0085",
  _: "\u00a0",
  L: "\u2028",
  P: "\u2029",
  " ": " ",
  '"': '"',
  "/": "/",
  "\\": "\\",
  "\t": "\t",
};

const WHITE_RUN = /[ \t\n]{2,}|\n/g;
const ESCAPE_OR_WHITE_RUN =
  /\\(?:\n[ \t]*|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])|[ \t\n]{2,}|\n/g;

export function isQuote(code: number): boolean {
  return code === QUOTE || code === APOSTROPHE;
}

/** Reads a scalar in single or double quotes. */
export function quoted(cursor: Cursor, parentIndent: number): string {
  const { text, at: start } = cursor;
  const double = cursor.peek() === QUOTE;
  const end = double
    ? closingQuote(text, start + 1)
    : closingSingle(text, start + 1);
  if (end < 0) throw new Unusual();
  cursor.at = end + 1;
  const source = text.slice(start + 1, end);
  const folded = source.includes("\n");
  if (folded) {
    checkIndentation(source, Math.max(parentIndent, 0));
    cursor.lineStart = start + 2 + source.lastIndexOf("\n");
  }
  if (double)
    return folded || source.includes("\\")
      ? source.replace(ESCAPE_OR_WHITE_RUN, unescape)
      : source;
  return (folded ? source.replace(WHITE_RUN, fold) : source).replaceAll(
    "''",
    "'",
  );
}

function closingSingle(text: string, from: number): number {
  let end = text.indexOf("'", from);
  while (end >= 0 && text.charCodeAt(end + 1) === APOSTROPHE)
    end = text.indexOf("'", end + 2);
  return end;
}

function checkIndentation(source: string, parentIndent: number): void {
  for (
    let start = source.indexOf("\n") + 1;
    start > 0;
    start = source.indexOf("\n", start) + 1
  ) {
    const content = spacesEnd(source, start);
    if (
      content - start <= parentIndent &&
      source.charCodeAt(content) !== NEWLINE
    )
      throw new Unusual();
  }
}

/** One line break reads as a space, and each further one as itself. */
function fold(white: string): string {
  const breaks = white.split("\n").length - 1;
  if (breaks === 0) return white;
  return breaks === 1 ? " " : "\n".repeat(breaks - 1);
}

function unescape(match: string): string {
  if (match.charCodeAt(0) !== BACKSLASH) return fold(match);
  if (match.charCodeAt(1) === NEWLINE) return "";
  if (match.length > 2) {
    const point = Number.parseInt(match.slice(2), 16);
    if (point > 0x10ffff) throw new Unusual();
    return String.fromCodePoint(point);
  }
  const character = ESCAPED[match.charAt(1)];
  if (character === undefined) throw new Unusual();
  return character;
}

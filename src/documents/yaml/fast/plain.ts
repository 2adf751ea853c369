import { COLON, HASH, NEWLINE } from "../../characters.js";
import { endOf, isWhite, Unusual, type Cursor } from "./cursor.js";

/** Where a plain scalar may start and must stop, which differs inside brackets. */
export type PlainRules = { start: RegExp; stop: RegExp };

export const IN_BLOCK: PlainRules = {
  start: /[^-?:,[\]{}#&*!|>'"%@` \t\n\uFEFF]|[-?:][^ \t\n]/y,
  stop: /\n|:(?=[ \t\n])|[ \t]#/g,
};

export const IN_FLOW: PlainRules = {
  start: /[^-?:,[\]{}#&*!|>'"%@` \t\n\uFEFF]|[-?][^ \t\n,[\]{}]/y,
  stop: /[\n,[\]{}]|:(?=[ \t\n,[\]{}])|[ \t]#/g,
};

/** Reads the first line of a plain scalar, and stops at what ends it. */
export function plainLine(cursor: Cursor, rules: PlainRules): string {
  if (endOf(rules.start, cursor.text, cursor.at) === 0) throw new Unusual();
  return restOfLine(cursor, rules);
}

function restOfLine(cursor: Cursor, rules: PlainRules): string {
  const { text, at: start } = cursor;
  let end = (cursor.at = endOf(rules.stop, text, start) - 1);
  while (end > start && isWhite(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** Joins to `first` the lines that continue it, and gives the scalar's value. A line that ends is left. */
export function plainValue(
  cursor: Cursor,
  rules: PlainRules,
  first: string,
  parentIndent: number,
): unknown {
  let text = first;
  while (cursor.peek() === NEWLINE || cursor.peek() === HASH) {
    cursor.endLine();
    if (cursor.indent <= parentIndent || cursor.passedComment) break;
    const line = restOfLine(cursor, rules);
    if (cursor.peek() === COLON) throw new Unusual();
    if (line === "") break;
    text +=
      (cursor.blankLines === 0 ? " " : "\n".repeat(cursor.blankLines)) + line;
  }
  return resolve(text);
}

const NOT_TEXT = /^(?:[-+.\d~]|(?:[Tt]rue|TRUE|[Ff]alse|FALSE|[Nn]ull|NULL)$)/;
const NUMBER =
  /^(?:[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|0o[0-7]+|0x[\da-fA-F]+)$/;
const NOT_FINITE = /^(?:[-+]?\.(?:inf|Inf|INF)|\.nan|\.NaN|\.NAN)$/;

/** The core schema of YAML 1.2, section 10.3.2. */
function resolve(text: string): unknown {
  if (!NOT_TEXT.test(text)) return text;
  switch (text.toLowerCase()) {
    case "true":
      return true;
    case "false":
      return false;
    case "null":
    case "~":
      return null;
  }
  if (NOT_FINITE.test(text)) throw new Unusual();
  if (!NUMBER.test(text)) return text;
  const number = Number(text);
  if (!Number.isFinite(number)) throw new Unusual();
  return number;
}

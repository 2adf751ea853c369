import { NEWLINE } from "../../characters.js";
import { isWhite, spacesEnd, Unusual, type Cursor } from "./cursor.js";

const HEADER =
  /([|>])(?:([+-])([1-9])?|([1-9])([+-])?)?(?:[ \t]+#[^\n]*|[ \t]*)\n/y;

/** Reads a literal (`|`) or folded (`>`) scalar, and moves to the next line that holds something. */
export function blockScalar(cursor: Cursor, parentIndent: number): string {
  const { text } = cursor;
  HEADER.lastIndex = cursor.at;
  const header = HEADER.exec(text);
  if (header === null || parentIndent < 0) throw new Unusual();
  const chomping = header[2] ?? header[5];
  const stated = header[3] ?? header[4];
  let start = HEADER.lastIndex;
  const indent =
    stated === undefined
      ? detectIndent(text, start, parentIndent)
      : parentIndent + Number(stated);

  const lines: string[] = [];
  let filled = 0;
  let hasText = false;
  let endsInSpaces = false;
  while (start < text.length) {
    const content = spacesEnd(text, start);
    const blank = text.charCodeAt(content) === NEWLINE;
    if (!blank && (content - start < indent || content - start <= parentIndent))
      break;
    const end = blank ? content : text.indexOf("\n", content);
    lines.push(text.slice(start + indent, end));
    if (!blank || end > start + indent) {
      filled = lines.length;
      endsInSpaces = blank;
    }
    hasText ||= !blank;
    start = end + 1;
  }
  // Where a scalar ends in a line of spaces, parsers differ.
  if (endsInSpaces && (!hasText || stated !== undefined)) throw new Unusual();
  cursor.seekContent(start);

  const trailing = lines.length - filled;
  if (chomping === "+" && start === text.length && text.endsWith(" \n"))
    throw new Unusual();
  if (filled === 0) return chomping === "+" ? "\n".repeat(trailing) : "";
  lines.length = filled;
  const body = header[1] === "|" ? lines.join("\n") : foldLines(lines);
  if (chomping === "-") return body;
  return body + "\n".repeat(chomping === "+" ? trailing + 1 : 1);
}

/** The indentation of the first line with text. No blank line before it may be longer. */
function detectIndent(
  text: string,
  from: number,
  parentIndent: number,
): number {
  let longestBlank = 0;
  for (let start = from; start < text.length;) {
    const content = spacesEnd(text, start);
    if (text.charCodeAt(content) !== NEWLINE) {
      if (content - start <= parentIndent) break;
      if (content - start < longestBlank) throw new Unusual();
      return content - start;
    }
    longestBlank = Math.max(longestBlank, content - start);
    start = content + 1;
  }
  return longestBlank;
}

/** YAML 1.2, section 8.1.3: a break between two lines is folded unless one of them is indented further. */
function foldLines(lines: readonly string[]): string {
  let text = "";
  let breaks = 0;
  let afterFoldable = false;
  for (const line of lines) {
    if (line !== "") {
      const foldable = !isWhite(line.charCodeAt(0));
      if (foldable && afterFoldable)
        text += breaks === 1 ? " " : "\n".repeat(breaks - 1);
      else text += "\n".repeat(breaks);
      text += line;
      afterFoldable = foldable;
      breaks = 0;
    }
    breaks++;
  }
  return text;
}

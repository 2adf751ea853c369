import {
  AMPERSAND,
  ASTERISK,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  OPEN_BRACE,
  OPEN_BRACKET,
} from "../../characters.js";
import type { JsonObject } from "../../reading.js";
import type { ValueBuilder } from "../builder.js";
import { endOf, Unusual, type Cursor } from "./cursor.js";
import { IN_FLOW, plainLine, plainValue } from "./plain.js";
import { isQuote, quoted } from "./quoted.js";

const ANCHOR_OR_ALIAS = /&[\w.$/-]+(?=[ \n])|\*[\w.$/-]+(?=[ \n,\]}])/y;

/** Reads `&name` or `*name`. */
export function anchorName(cursor: Cursor): string {
  const { text, at: start } = cursor;
  const end = endOf(ANCHOR_OR_ALIAS, text, start);
  if (end === 0) throw new Unusual();
  cursor.at = end;
  return text.slice(start + 1, cursor.at);
}

export function alias(cursor: Cursor, builder: ValueBuilder): unknown {
  const start = cursor.at;
  return builder.alias(anchorName(cursor), start);
}

function node(
  cursor: Cursor,
  builder: ValueBuilder,
  parentIndent: number,
): unknown {
  const first = cursor.peek();
  if (isQuote(first)) return quoted(cursor, parentIndent);
  if (first === OPEN_BRACKET || first === OPEN_BRACE)
    return flowCollection(cursor, builder, parentIndent, false);
  if (first === ASTERISK) return alias(cursor, builder);
  if (first !== AMPERSAND)
    return plainValue(
      cursor,
      IN_FLOW,
      plainLine(cursor, IN_FLOW),
      parentIndent,
    );
  const name = anchorName(cursor);
  cursor.skipSpaces();
  if (cursor.peek() === AMPERSAND || cursor.peek() === ASTERISK)
    throw new Unusual();
  return builder.anchor(name, () => node(cursor, builder, parentIndent));
}

/** Reads a list or a mapping in brackets, whose lines must be indented past `parentIndent`. */
export function flowCollection(
  cursor: Cursor,
  builder: ValueBuilder,
  parentIndent: number,
  outermost: boolean,
): unknown {
  const result: JsonObject | unknown[] = cursor.peek() === OPEN_BRACE ? {} : [];
  const close = Array.isArray(result) ? CLOSE_BRACKET : CLOSE_BRACE;
  const skipSeparation = (): void => {
    cursor.skipBlanks();
    if (cursor.atLineEnd()) {
      const from = cursor.at;
      cursor.endLine();
      // `yaml` refuses some comments in the first column.
      if (
        cursor.passedComment &&
        cursor.text.slice(from, cursor.at).includes("\n#")
      )
        throw new Unusual();
    }
    if (cursor.indent < 0) throw new Unusual();
    if (cursor.at !== cursor.lineStart + cursor.indent) return;
    if (cursor.indent > parentIndent) return;
    // People close the outermost bracket under its key, which `yaml` allows.
    if (!outermost || cursor.indent < parentIndent || cursor.peek() !== close)
      throw new Unusual();
  };

  builder.enter(cursor.at++);
  skipSeparation();
  while (cursor.peek() !== close) {
    const start = cursor.at;
    if (Array.isArray(result))
      builder.push(result, node(cursor, builder, parentIndent), start);
    else {
      const isQuoted = isQuote(cursor.peek());
      const key = isQuoted
        ? quoted(cursor, parentIndent)
        : plainLine(cursor, IN_FLOW);
      cursor.skipSpaces();
      if (cursor.peek() !== COLON) throw new Unusual();
      cursor.at++;
      skipSeparation();
      const valueStart = cursor.at;
      const value = node(cursor, builder, parentIndent);
      if (key === "<<" && !isQuoted) builder.merge(result, value, start);
      else builder.set(result, key, value, start, valueStart);
    }
    skipSeparation();
    if (cursor.peek() === close) break;
    if (cursor.peek() !== COMMA) throw new Unusual();
    cursor.at++;
    skipSeparation();
  }
  cursor.at++;
  builder.leave();
  return result;
}

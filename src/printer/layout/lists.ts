/** Comma-separated lists in brackets. */
import { builders } from "prettier/doc";
import type { Doc } from "./lines.js";
import type { Style } from "./style.js";

const { ifBreak, indent, line, softline } = builders;

const commaIfBroken = ifBreak(",");

/** The comma after the last item of a broken list: `es5` for data and imports, `all` for arguments and parameters. */
export function trailingComma(level: "es5" | "all", style: Style): Doc {
  return style.trailingComma === "all" || style.trailingComma === level
    ? commaIfBroken
    : "";
}

export function commaSeparated(items: readonly Doc[]): Doc[] {
  const parts: Doc[] = [];
  for (const item of items) {
    if (parts.length > 0) parts.push(",", line);
    parts.push(item);
  }
  return parts;
}

/** Content that moves to indented lines of its own when the enclosing group breaks. */
export function enclosed(open: string, content: Doc, close: string): Doc[] {
  return [open, indent([softline, content]), softline, close];
}

/** Items that take a line each when the enclosing group breaks. */
export function list(
  open: string,
  items: readonly Doc[],
  comma: Doc,
  close: string,
): Doc {
  if (items.length === 0) return open + close;
  const parts = commaSeparated(items);
  parts.push(comma);
  return enclosed(open, parts, close);
}

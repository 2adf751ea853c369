/**
 * Turns Prettier's documents into lines, one statement or member at a time.
 *
 * Nothing between the braces of a broken object affects the code around it, and only its margin affects it in turn.
 * So the enclosing document holds a placeholder, and each member is written later, on its own. That keeps every
 * document small, however large or deep the declaration.
 */
import { builders } from "prettier/doc";
import { deeper, fitsIn, linesOf, marginWidth, type Doc } from "./lines.js";
import type { Style } from "./style.js";

const {
  group,
  hardlineWithoutBreakParent: newline,
  indent,
  line,
  softline,
} = builders;

/** A member between braces, with the lines of the comment above it. */
export type Row = { doc: Doc; comment?: readonly string[] | undefined };

/** A member that will most likely fit on its line. Its document is built only if it does not. */
export type LikelyLine = { line: string; otherwise: () => Doc };

/** The state of laying out one module. */
export type Page = {
  readonly style: Style;
  /** The lines of the current declaration. */
  lines: string[];
  /** The rows that its placeholders stand for, by number. */
  blocks: (readonly (Row | LikelyLine)[])[];
  /** Counts forced breaks: a document holds one if this grew while it was built. Searching it would be quadratic. */
  forcedBreaks: number;
  /** An object that begins the body of the current arrow function, where a bare brace would open a block. */
  leadingObject: unknown;
  /** What the module reads from the runtime's namespace; a value has its text, as in `d.string`. */
  readonly runtimeValues: Map<string, string | undefined>;
  readonly runtimeTypes: Set<string>;
  /** False once a shape was met whose line breaks are left to Prettier itself. The text is still valid code. */
  modelled: boolean;
};

export function createPage(style: Style): Page {
  return {
    style,
    lines: [],
    blocks: [],
    forcedBreaks: 0,
    leadingObject: undefined,
    runtimeValues: new Map(),
    runtimeTypes: new Set(),
    modelled: true,
  };
}

/** Begins a placeholder. Every escaping node removes it, and Prettier measures it as quickly as a letter. */
const placeholder = "\x7f";

/** A group that always breaks. */
export function brokenGroup(doc: Doc, page: Page): Doc {
  page.forcedBreaks++;
  return group(doc, { shouldBreak: true });
}

/** Braces with each row on its own lines. */
export function block(rows: readonly (Row | LikelyLine)[], page: Page): Doc {
  const body = placeholder + (page.blocks.push(rows) - 1);
  return brokenGroup(["{", newline, body, newline, "}"], page);
}

/** Braces that break only if their content does not fit. */
export function braces(content: Doc, style: Style): Doc {
  const padding = style.bracketSpacing ? line : softline;
  return group(["{", indent([padding, content]), padding, "}"]);
}

/** Adds a row's lines to the page. */
export function write(row: Row | LikelyLine, margin: string, page: Page): void {
  const { style, lines } = page;
  const width = style.printWidth - marginWidth(margin, style);
  if ("line" in row && fitsIn(row.line, width, style)) {
    lines.push(margin + row.line);
    return;
  }
  if ("doc" in row && row.comment)
    for (const text of row.comment) lines.push(margin + text);
  const doc = "doc" in row ? row.doc : row.otherwise();
  for (const text of linesOf(doc, width, style)) {
    const at = text.indexOf(placeholder);
    if (at === -1) lines.push(margin + text);
    else {
      const inner = margin + deeper(text.slice(0, at), style);
      for (const member of page.blocks[Number(text.slice(at + 1))] ?? [])
        write(member, inner, page);
    }
  }
}

/** Takes the finished declaration off the page. */
export function takeText(page: Page): string {
  const text = page.lines.join("\n");
  page.lines = [];
  page.blocks = [];
  return text;
}

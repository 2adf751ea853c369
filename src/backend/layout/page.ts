/**
 * Turns Prettier's documents into lines, one statement or member at a time.
 *
 * Nothing between the braces of a broken object affects the code around it, and only its margin affects it in turn.
 * So the enclosing document holds a placeholder, and each member is written later, on its own. Most members fit on
 * their line and never reach Prettier's printer, whose cost is what bounds a large output.
 */
import { builders, printer } from "prettier/doc";
import type { Style } from "./style.js";

const { group, hardline, indent, line, softline } = builders;

export type Doc = builders.Doc;

/** A member between braces, with the lines of the comment above it. */
export type Row = { doc: Doc; comment?: readonly string[] | undefined };

/** The state of laying out one module. */
export type Page = {
  readonly style: Style;
  /** The lines of the current declaration. */
  lines: string[];
  /** The rows that its placeholders stand for, by number. */
  blocks: (readonly Row[])[];
  /** Counts forced breaks: a document holds one if this grew while it was built. Searching it would be quadratic. */
  forcedBreaks: number;
  /** An object that begins the body of the current arrow function, where a bare brace would open a block. */
  leadingObject: unknown;
  /** What the module reads from the runtime's namespace. */
  readonly runtimeValues: Set<string>;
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
    runtimeValues: new Set(),
    runtimeTypes: new Set(),
    modelled: true,
  };
}

/** Text whose width is its length. */
const narrow = /^[ -~]*$/;
/** Begins a placeholder. Every escaping node removes it. */
const placeholder = "\0";

/** Appends a document without its optional breaks, stopping soon after `limit`. A forced break leaves a newline. */
function appendFlat(text: string, doc: Doc, limit: number): string {
  for (;;) {
    if (typeof doc === "string") return text + doc;
    if (Array.isArray(doc)) {
      for (let at = 0; at < doc.length && text.length <= limit; at++)
        text = appendFlat(text, doc[at] ?? "", limit);
      return text;
    }
    if (doc.type === "line") return doc.soft ? text : `${text} `;
    if (doc.type === "group" && doc.break) return `${text}\n`;
    if (doc.type === "if-break") doc = doc.flatContents;
    else if (doc.type === "fill") doc = doc.parts;
    else if ("contents" in doc) doc = doc.contents;
    else return `${text}\n`;
  }
}

/** The text of a document that has no forced break, on one line. */
export function flatText(doc: Doc): string {
  return appendFlat("", doc, Infinity);
}

function print(doc: Doc, printWidth: number, style: Style): string {
  const { tabWidth, useTabs } = style;
  return printer.printDocToString(doc, { printWidth, tabWidth, useTabs })
    .formatted;
}

/** Whether text takes at most `width` columns. Only Prettier's printer knows how it counts wide characters. */
export function fitsIn(text: string, width: number, style: Style): boolean {
  if (narrow.test(text)) return text.length <= width;
  return !print(group([text, softline]), width, style).endsWith("\n");
}

/** Whether a document is sure to overflow a line, wherever it stands. */
export function overflows(doc: Doc, { printWidth }: Style): boolean {
  if (printWidth === Infinity) return false;
  const text = appendFlat("", doc, printWidth);
  return text.length > printWidth && narrow.test(text);
}

/** A group that always breaks. */
export function brokenGroup(doc: Doc, page: Page): Doc {
  page.forcedBreaks++;
  return group(doc, { shouldBreak: true });
}

/** Braces with each row on its own lines. */
export function block(rows: readonly Row[], page: Page): Doc {
  const body = placeholder + (page.blocks.push(rows) - 1);
  return brokenGroup(["{", indent([hardline, body]), hardline, "}"], page);
}

/** Braces that break only if their content does not fit. */
export function braces(content: Doc, style: Style): Doc {
  const padding = style.bracketSpacing ? line : softline;
  return group(["{", indent([padding, content]), padding, "}"]);
}

/** The margin one level further in. */
export function deeper(margin: string, { useTabs, tabWidth }: Style): string {
  return margin + (useTabs ? "\t" : " ".repeat(tabWidth));
}

/** Adds a row's lines to the page. */
export function write({ doc, comment }: Row, margin: string, page: Page): void {
  const { style, lines } = page;
  if (comment) for (const text of comment) lines.push(margin + text);
  const width =
    style.printWidth - margin.length * (style.useTabs ? style.tabWidth : 1);
  const flat = appendFlat("", doc, width);
  if (flat.length <= width && narrow.test(flat)) {
    lines.push(margin + flat);
    return;
  }
  for (const text of print(doc, width, style).split("\n")) {
    const at = text.indexOf(placeholder);
    if (at === -1) lines.push(margin + text);
    else {
      const inner = margin + text.slice(0, at);
      for (const row of page.blocks[Number(text.slice(at + 1))] ?? [])
        write(row, inner, page);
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

/** Breaks one document into lines. */
import { builders, printer } from "prettier/doc";
import type { Style } from "./style.js";

const { group, indent, indentIfBreak, line, softline } = builders;

export type Doc = builders.Doc;

/** Text whose width is its length. */
const narrow = /^[ -\x7f]*$/;

// One id serves every gap, because it is read straight after it is set.
const gapId = Symbol("gap");
const gap = group(indent(line), { id: gapId });

/** `left right`, which breaks after the operator only if the right side does not fit up to its own first break. */
export function fluid(left: Doc, operator: string, right: Doc): Doc {
  return group([left, operator, gap, indentIfBreak(right, { groupId: gapId })]);
}

/** Appends a document without its optional breaks, stopping soon after `limit`. Gives nothing at a forced break. */
function appendFlat(
  start: string,
  doc: Doc,
  limit: number,
): string | undefined {
  for (;;) {
    if (typeof doc === "string") return start + doc;
    if (Array.isArray(doc)) {
      let text: string | undefined = start;
      // Indexed, like the loop in `appendBroken`: an iterator allocates at each step until the code is optimised.
      for (let index = 0; index < doc.length; index++) {
        const part = doc[index] ?? "";
        text =
          typeof part === "string"
            ? text + part
            : appendFlat(text, part, limit);
        if (text === undefined || text.length > limit) break;
      }
      return text;
    }
    switch (doc.type) {
      case "line":
        return doc.soft ? start : `${start} `;
      case "group":
        if (doc.break) return undefined;
        doc = doc.contents;
        break;
      case "indent":
      case "align":
      case "indent-if-break":
        doc = contentsOf(doc);
        break;
      case "if-break":
        doc = doc.flatContents;
        break;
      case "fill":
        doc = doc.parts;
        break;
      default:
        return undefined;
    }
  }
}

/** Prettier's declarations leave `contents` out of `indent-if-break`. */
function contentsOf(doc: builders.DocCommand): Doc {
  return "contents" in doc ? doc.contents : "";
}

/** The text of a document on one line, unless it holds a forced break. */
export function flatText(doc: Doc): string | undefined {
  return appendFlat("", doc, Infinity);
}

/** Whether a document is sure to overflow a line, wherever it stands. */
export function overflows(doc: Doc, { printWidth }: Style): boolean {
  if (printWidth === Infinity) return false;
  const text = appendFlat("", doc, printWidth) ?? "";
  return text.length > printWidth && narrow.test(text);
}

/** The margin one level further in. With tabs, each alignment before the new level becomes a tab too. */
export function deeper(margin: string, { useTabs, tabWidth }: Style): string {
  return useTabs
    ? `${margin.replaceAll("  ", "\t")}\t`
    : margin + " ".repeat(tabWidth);
}

export function marginWidth(margin: string, style: Style): number {
  if (!style.useTabs) return margin.length;
  const tabs = margin.lastIndexOf("\t") + 1;
  return tabs * style.tabWidth + margin.length - tabs;
}

/** The columns left at a document's end: negative if it overflows, and infinite if it can break before that. */
function roomLeft(doc: Doc, room: number): number {
  if (typeof doc === "string") return room - doc.length;
  if (Array.isArray(doc)) {
    for (const part of doc) {
      if (room < 0 || room === Infinity) break;
      room = roomLeft(part, room);
    }
    return room;
  }
  switch (doc.type) {
    case "line":
      return Infinity;
    case "group":
      return roomLeft(doc.expandedStates?.at(-1) ?? doc.contents, room);
    case "if-break":
      return roomLeft(doc.breakContents, room);
    default:
      return roomLeft(contentsOf(doc), room);
  }
}

/** Lines in the making. The current one is `margin + text`, and its text has `room` columns. */
type Draft = {
  readonly style: Style;
  readonly width: number;
  readonly lines: string[];
  margin: string;
  room: number;
  text: string;
  /** Whether the current line passed up a break, which is only right if the line fits in the end. */
  unbroken: boolean;
};

function endLine(draft: Draft, nextMargin: string): boolean {
  if (draft.unbroken && draft.text.length > draft.room) return false;
  if (!narrow.test(draft.text)) return false;
  draft.lines.push(draft.margin + draft.text.trimEnd());
  draft.margin = nextMargin;
  draft.room = draft.width - marginWidth(nextMargin, draft.style);
  draft.text = "";
  draft.unbroken = false;
  // Past the width nothing fits, and the recursion would be as deep as the document.
  return draft.room > 0;
}

/** Whether a document fits up to its first possible break, `offset` columns after the current text. */
function opensHere(draft: Draft, doc: Doc, offset: number): boolean {
  return roomLeft(doc, draft.room - draft.text.length - offset) >= 0;
}

function appendGroup(
  draft: Draft,
  doc: builders.Group,
  margin: string,
  after: number,
): boolean {
  // A gap is written with what follows it.
  if (doc === gap) return true;
  const room = draft.room - after;
  const flat = appendFlat(draft.text, doc, room);
  if (flat !== undefined && flat.length <= room) {
    draft.text = flat;
    draft.unbroken = true;
    return true;
  }
  // The last two states of a call's arguments: the last one hugged, and a line for each.
  const [hugging, spread] = doc.expandedStates?.slice(-2) ?? [];
  const chosen = hugging && opensHere(draft, hugging, 0) ? hugging : spread;
  return appendBroken(draft, chosen ?? doc.contents, margin, after);
}

function appendAfterGap(
  draft: Draft,
  doc: Doc,
  margin: string,
  after: number,
): boolean {
  if (opensHere(draft, doc, 1)) {
    draft.text += " ";
    draft.unbroken = true;
    return appendBroken(draft, doc, margin, after);
  }
  const inner = deeper(margin, draft.style);
  return endLine(draft, inner) && appendBroken(draft, doc, inner, after);
}

/** The width of a part of a broken group, if it is plain text such as a comma. */
function textWidth(doc: Doc): number {
  if (typeof doc === "string") return doc.length;
  return !Array.isArray(doc) && doc.type === "if-break"
    ? textWidth(doc.breakContents)
    : 0;
}

/**
 * Breaks just the groups that cannot stay on their line, where at least `after` columns of text follow the document.
 * Fails if that is not enough, or a width is uncertain.
 */
function appendBroken(
  draft: Draft,
  doc: Doc,
  margin: string,
  after: number,
): boolean {
  if (typeof doc === "string") {
    draft.text += doc;
    return true;
  }
  if (Array.isArray(doc)) {
    for (let index = 0; index < doc.length; index++) {
      const part = doc[index] ?? "";
      if (typeof part === "string") draft.text += part;
      else {
        const next = doc[index + 1];
        const width = next === undefined ? after : textWidth(next);
        if (!appendBroken(draft, part, margin, width)) return false;
      }
    }
    return true;
  }
  switch (doc.type) {
    case "group":
      return appendGroup(draft, doc, margin, after);
    case "line":
      return endLine(draft, margin);
    case "indent":
      return appendBroken(
        draft,
        doc.contents,
        deeper(margin, draft.style),
        after,
      );
    case "align":
      return appendBroken(draft, doc.contents, `${margin}  `, after);
    case "indent-if-break":
      return appendAfterGap(draft, contentsOf(doc), margin, after);
    case "if-break":
      return appendBroken(draft, doc.breakContents, margin, after);
    default:
      return doc.type === "break-parent";
  }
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

/**
 * The lines that Prettier's printer gives. Its cost would bound a large output, so it is asked only when there is a
 * choice to make: if every line fits once the unavoidable breaks are made, it would make no other.
 */
export function linesOf(doc: Doc, width: number, style: Style): string[] {
  // Text has nowhere to break.
  if (typeof doc === "string") return [doc];
  const draft: Draft = {
    style,
    width,
    lines: [],
    margin: "",
    room: width,
    text: "",
    unbroken: false,
  };
  return appendBroken(draft, doc, "", 0) && endLine(draft, "")
    ? draft.lines
    : print(doc, width, style).split("\n");
}

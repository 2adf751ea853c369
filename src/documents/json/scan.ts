import { parsePointer } from "../../diagnostics/diagnostic.js";
import {
  ASTERISK,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  closingQuote,
  COLON,
  COMMA,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  SLASH,
  SPACE,
} from "../characters.js";
import type { Part } from "../document.js";
import { MAX_DEPTH, tooDeep } from "../limits.js";

/** Where a collection ends, and how many keys are written in it at any depth. */
type Extent = { end: number; keys: number };

/** Passes over the object or array at `start` without building it, and refuses one that is nested too deeply. */
export function skipCollection(text: string, start: number): Extent {
  let depth = 0;
  let keys = 0;
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at++);
    if (code <= SPACE) continue;
    if (code === QUOTE) at = stringEnd(text, at);
    else if (code === COLON) keys++;
    else if (code === OPEN_BRACE || code === OPEN_BRACKET) {
      if (++depth > MAX_DEPTH) throw tooDeep(at - 1);
    } else if (code === CLOSE_BRACE || code === CLOSE_BRACKET) {
      if (--depth === 0) break;
    } else if (code === SLASH) at = Math.max(at, skipTrivia(text, at - 1));
  }
  return { end: at, keys };
}

/** The offset of the next character that is neither white space nor in a comment. */
export function skipTrivia(text: string, from: number): number {
  let at = from;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code <= SPACE) at++;
    else if (code !== SLASH) break;
    else if (text.charCodeAt(at + 1) === SLASH) at = after(text, "\n", at);
    else if (text.charCodeAt(at + 1) === ASTERISK)
      at = after(text, "*/", at + 2);
    else break;
  }
  return at;
}

function after(text: string, mark: string, from: number): number {
  const found = text.indexOf(mark, from);
  return found < 0 ? text.length : found + mark.length;
}

/** The offset after the quote that closes the string whose content starts at `from`. */
function stringEnd(text: string, from: number): number {
  const quote = closingQuote(text, from);
  return quote < 0 ? text.length : quote + 1;
}

/** A step of the pointers that are looked for, with its offsets once it is found. */
type Step = { next: Map<string, Step>; key?: number; value?: number };

/** Finds pointers in valid JSON, which may hold comments. It enters only the collections that they pass through. */
export function offsetsInJson(
  text: string,
  pointers: readonly string[],
  part: Part,
): number[] {
  const start = skipTrivia(text, 0);
  const root: Step = { next: new Map() };
  const trails = pointers.map((pointer) => {
    let step = root;
    return parsePointer(pointer).map((key) => {
      const next: Step = step.next.get(key) ?? { next: new Map() };
      step.next.set(key, next);
      return (step = next);
    });
  });
  visit(text, start, root);
  return trails.map(
    (trail) =>
      trail.findLast((step) => step.key !== undefined)?.[part] ?? start,
  );
}

const LITERAL = /[\w.+-]*/y;

/** Passes over the value at `start`, notes where the steps below `step` are, and gives the offset after it. */
function visit(text: string, start: number, step: Step | undefined): number {
  const first = text.charCodeAt(start);
  if (first === QUOTE) return stringEnd(text, start + 1);
  if (first !== OPEN_BRACE && first !== OPEN_BRACKET) {
    LITERAL.lastIndex = start + 1;
    return LITERAL.test(text) ? LITERAL.lastIndex : text.length;
  }
  if (step === undefined || step.next.size === 0)
    return skipCollection(text, start).end;

  const close = first === OPEN_BRACE ? CLOSE_BRACE : CLOSE_BRACKET;
  let at = skipTrivia(text, start + 1);
  for (
    let index = 0;
    at < text.length && text.charCodeAt(at) !== close;
    index++
  ) {
    const keyAt = at;
    let key: string;
    if (first === OPEN_BRACE) {
      const keyEnd = stringEnd(text, at + 1);
      key = text.slice(at + 1, keyEnd - 1);
      if (key.includes("\\")) key = String(JSON.parse(`"${key}"`));
      at = skipTrivia(text, skipTrivia(text, keyEnd) + 1);
    } else key = String(index);
    const next = step.next.get(key);
    if (next !== undefined) [next.key, next.value] = [keyAt, at];
    at = skipTrivia(text, visit(text, at, next));
    if (text.charCodeAt(at) === COMMA) at = skipTrivia(text, at + 1);
  }
  return at + 1;
}

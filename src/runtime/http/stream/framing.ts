/** Stands for a line or an item that is over the size limit. */
export const oversized: unique symbol = /* @__PURE__ */ Symbol("oversized");

/** Takes the next piece of a text, or `undefined` at its end, and gives the items that this completes. */
export type Framing<Item> = (
  text: string | undefined,
) => Iterable<Item | typeof oversized>;

/**
 * Cuts a text at `separator`, a global expression, wherever its pieces happen to end. A part that grows past `limit`
 * is given up at once and the rest of it is skipped, so no more than that is ever held.
 */
export function splitting(separator: RegExp, limit: number): Framing<string> {
  let pending = "";
  let skipping = false;
  let afterReturn = false;
  return function* (piece) {
    if (piece === undefined) {
      if (pending !== "") yield pending;
      return;
    }
    if (piece === "") return;
    const text = afterReturn && piece[0] === "\n" ? piece.slice(1) : piece;
    afterReturn = false;
    let start = 0;
    for (const match of text.matchAll(separator)) {
      const part = pending + text.slice(start, match.index);
      start = match.index + match[0].length;
      afterReturn = match[0] === "\r" && start === text.length;
      if (!skipping) yield part.length > limit ? oversized : part;
      pending = "";
      skipping = false;
    }
    if (skipping) return;
    pending += text.slice(start);
    if (pending.length > limit) {
      pending = "";
      skipping = true;
      yield oversized;
    }
  };
}

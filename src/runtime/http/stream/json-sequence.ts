import { oversized, type Framing } from "./framing.js";

/**
 * Cuts a JSON text sequence (RFC 7464). An item ends at the line feed after its value, so it need not wait for the next
 * record separator; that ends one which is malformed. Each text keeps its line feed.
 */
export function jsonSequence(limit: number): Framing<string> {
  let pending = "";
  let skipping = false;
  let depth = 0;
  let quoted = false;
  let escaped = false;

  function endsItem(character: string): boolean {
    if (character === "\u001e") {
      depth = 0;
      quoted = false;
      escaped = false;
      return true;
    }
    if (escaped) escaped = false;
    else if (character === '"') quoted = !quoted;
    else if (quoted) escaped = character === "\\";
    else if (character === "{" || character === "[") depth++;
    else if (character === "}" || character === "]") depth--;
    else return character === "\n" && depth === 0;
    return false;
  }

  return function* (piece) {
    // The end of the stream ends an item too.
    const text = piece ?? "\u001e";
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      const character = text.charAt(at);
      if (!endsItem(character)) continue;
      const item = pending + text.slice(start, at);
      if (!skipping && item.length > limit) yield oversized;
      else if (!skipping) yield character === "\n" ? `${item}\n` : item;
      start = at + 1;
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

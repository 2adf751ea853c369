import type { Decoder } from "../../core/decoder.js";
import type { Content } from "../body/content.js";
import { failed } from "../results.js";
import { splitting } from "./framing.js";
import { jsonSequence } from "./json-sequence.js";
import { streamBody, type Stream } from "./streams.js";

/** JSON Lines: an item on each line that is not blank. */
export function jsonLinesBody<Item>(
  item: Decoder<Item>,
  ...types: string[]
): Content<Stream<Item>> {
  return streamBody(types, "application/jsonl", {
    framing: (limit) => splitting(/\n/g, limit),
    decodePiece: (text) => (/\S/.test(text) ? item.decodeJson(text) : "skip"),
    textsIn: (text) => [text],
    unparse: JSON.stringify,
  });
}

/** A JSON text sequence (RFC 7464): an item after each record separator. */
export function jsonSequenceBody<Item>(
  item: Decoder<Item>,
  ...types: string[]
): Content<Stream<Item>> {
  return streamBody(types, "application/json-seq", {
    framing: jsonSequence,
    decodePiece(text) {
      if (!/\S/.test(text)) return "skip";
      // Only white space shows that a number or a word is whole (section 2.4).
      return /^\s*[^\s"[{]+$/.test(text)
        ? failed("a value and a line feed", "a value that may be cut off")
        : item.decodeJson(text);
    },
    textsIn: (text) => [text.replace(/\n$/, "")],
  });
}

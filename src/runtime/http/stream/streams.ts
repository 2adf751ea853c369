import type { DecodeError, Result } from "../../core/errors.js";
import { isPlain, kindOf } from "../../core/json.js";
import { isAbort } from "../abort.js";
import { bytesOf, isUnread } from "../body/chunks.js";
import {
  contentOf,
  type Content,
  type StreamOptions,
} from "../body/content.js";
import { oversized, type Framing } from "./framing.js";
import { failed, notText, under } from "../results.js";
import { hasStrayBytes, streamTexts } from "./texts.js";

/** An item of a stream. One that did not decode has its text as `body`, unless that was too long or never came. */
export type StreamItem<Item> =
  | { ok: true; value: Item }
  | { ok: false; errors: DecodeError[]; body?: string };

/** The body of a streamed message. A bad item is an error value, and the stream goes on. */
export type Stream<Item> = AsyncIterable<StreamItem<Item>>;

/** How the text of a stream becomes items. */
export type StreamFormat<Piece, Item> = {
  framing: (limit: number) => Framing<Piece>;
  /** Gives the result for a piece, or says that the piece is no item or that it ends the stream. */
  decodePiece: (piece: Piece) => Result<Item> | "skip" | "end";
  /** The data of a piece, and then its other texts. */
  textsIn: (piece: Piece) => readonly [string, ...string[]];
  /** Restores the text of a stream of one item, which a client such as axios has taken for JSON and parsed. */
  unparse?: (body: unknown) => string;
};

/** In characters. */
const defaultMaxItemSize = 8388608;

async function* streamItems<Piece, Item>(
  body: unknown,
  { framing, decodePiece, textsIn }: StreamFormat<Piece, Item>,
  options: StreamOptions,
): AsyncGenerator<StreamItem<Item>> {
  const limit = options.maxItemSize ?? defaultMaxItemSize;
  const frame = framing(limit);
  let index = 0;
  let suspect = false;
  try {
    for await (const text of streamTexts(body)) {
      suspect ||= text !== undefined && hasStrayBytes(text);
      for (const piece of frame(text)) {
        if (piece === oversized) {
          const expected = `an item of at most ${limit} characters`;
          yield failed(expected, "a longer one", "body", index++);
          continue;
        }
        const decoded =
          suspect && textsIn(piece).some(hasStrayBytes)
            ? notText()
            : decodePiece(piece);
        if (decoded === "end") return;
        if (decoded === "skip") continue;
        const result = under(decoded, "body", index++);
        if (result.ok === true) yield result;
        else {
          // The other texts are for the client's recordings.
          const texts = textsIn(piece);
          const rejected = { ...result, body: texts[0] };
          yield Object.defineProperty(rejected, "~texts", { value: texts });
        }
      }
    }
  } catch (cause) {
    if (isAbort(cause, options)) throw cause;
    yield failed(
      "a complete stream",
      `a read that failed after ${index} items`,
      "body",
    );
  }
}

export function streamBody<Piece, Item>(
  types: readonly string[],
  fallback: string,
  format: StreamFormat<Piece, Item>,
): Content<Stream<Item>> {
  return contentOf(types, fallback, {
    decode(given, options) {
      const isParsed =
        Array.isArray(given) ||
        typeof given === "boolean" ||
        typeof given === "number" ||
        (isPlain(given) && !isUnread(given));
      const body = isParsed ? format.unparse?.(given) : given;
      return body === null ||
        typeof body === "string" ||
        isUnread(body) ||
        bytesOf(body)
        ? { ok: true, value: streamItems(body, format, options) }
        : failed("a stream or its text", kindOf(given));
    },
  });
}

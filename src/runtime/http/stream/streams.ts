import type { Decoder } from "../../core/decoder.js";
import type { Result } from "../../core/errors.js";
import { kindOf } from "../../core/json.js";
import { isAbort } from "../abort.js";
import { utf8 } from "../body/charset.js";
import { bytesOf, chunksOf, isStream } from "../body/chunks.js";
import {
  contentOf,
  type Content,
  type StreamOptions,
} from "../body/content.js";
import { oversized, splitting, type Framing } from "./framing.js";
import { failed, under } from "../results.js";
import { serverEvents, type ServerEvent } from "./server-events.js";
import { parsedJson } from "../parameters/shape.js";

/** The body of a streamed message. A bad item is an error value, and the stream goes on. */
export type Stream<Item> = AsyncIterable<Result<Item>>;

/** In characters. */
const defaultMaxItemSize = 8388608;

/** Gives the result for a piece of the stream, or says that the piece is no item or that it ends the stream. */
type DecodeItem<Piece, Item> = (piece: Piece) => Result<Item> | "skip" | "end";

/** The text of a body, piece by piece, and then `undefined`. */
async function* textChunksOf(
  body: unknown,
): AsyncGenerator<string | undefined> {
  const charset = utf8();
  for await (const chunk of chunksOf(body)) {
    yield typeof chunk === "string"
      ? chunk
      : charset.decode(bytesOf(chunk), { stream: true });
  }
  yield charset.decode();
  yield undefined;
}

async function* itemsOf<Piece, Item>(
  body: unknown,
  framing: (limit: number) => Framing<Piece>,
  decodeItem: DecodeItem<Piece, Item>,
  options: StreamOptions,
): AsyncGenerator<Result<Item>> {
  const limit = options.maxItemSize ?? defaultMaxItemSize;
  const frame = framing(limit);
  let index = 0;
  try {
    for await (const text of textChunksOf(body)) {
      for (const piece of frame(text)) {
        const result =
          piece === oversized
            ? failed(`an item of at most ${limit} characters`, "a longer one")
            : decodeItem(piece);
        if (result === "end") return;
        if (result !== "skip") yield under(result, "body", index++);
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

function streamBody<Piece, Item>(
  types: readonly string[],
  fallback: string,
  framing: (limit: number) => Framing<Piece>,
  decodeItem: DecodeItem<Piece, Item>,
): Content<Stream<Item>> {
  return contentOf(types, fallback, {
    decode: (body, options) =>
      body === null ||
      typeof body === "string" ||
      isStream(body) ||
      bytesOf(body)
        ? { ok: true, value: itemsOf(body, framing, decodeItem, options) }
        : failed("a stream or its text", kindOf(body)),
  });
}

/** Server-sent events whose `data` is the item, as JSON. `[DONE]` ends the stream. */
export function eventDataBody<Item>(
  item: Decoder<Item>,
  ...types: string[]
): Content<Stream<Item>> {
  return streamBody(types, "text/event-stream", serverEvents, ({ data }) =>
    data.trim() === "[DONE]" ? "end" : item.decodeJson(data),
  );
}

/** Like `eventDataBody`, for a schema that admits a string: `data` that is no such JSON is taken as it stands. */
export function eventTextBody<Item>(
  item: Decoder<Item>,
  ...types: string[]
): Content<Stream<Item>> {
  return streamBody(types, "text/event-stream", serverEvents, ({ data }) => {
    if (data.trim() === "[DONE]") return "end";
    const value = parsedJson(data);
    const result = value === undefined ? undefined : item.decode(value);
    return result?.ok ? result : item.decode(data);
  });
}

/** Server-sent events as OpenAPI 3.2 describes them: the item is the event, and its `data` is a string. */
export function eventsBody<Item>(
  item: Decoder<Item>,
  ...types: string[]
): Content<Stream<Item>> {
  return streamBody<ServerEvent, Item>(
    types,
    "text/event-stream",
    serverEvents,
    item.decode,
  );
}

function separatedJson<Item>(
  separator: string,
  item: Decoder<Item>,
  types: readonly string[],
  fallback: string,
): Content<Stream<Item>> {
  const framing = (limit: number): Framing<string> =>
    splitting(new RegExp(separator, "g"), limit);
  return streamBody(types, fallback, framing, (text) =>
    text.trim() === "" ? "skip" : item.decodeJson(text),
  );
}

/** JSON Lines: an item on each line that is not blank. */
export function jsonLinesBody<Item>(
  item: Decoder<Item>,
  ...types: string[]
): Content<Stream<Item>> {
  return separatedJson("\n", item, types, "application/jsonl");
}

/** A JSON text sequence (RFC 7464): an item after each record separator. */
export function jsonSequenceBody<Item>(
  item: Decoder<Item>,
  ...types: string[]
): Content<Stream<Item>> {
  return separatedJson("\u001e", item, types, "application/json-seq");
}

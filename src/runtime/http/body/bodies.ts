import type { Decoder } from "../../core/decoder.js";
import type { Result } from "../../core/errors.js";
import { bytes } from "../../schema/scalars.js";
import { textOf } from "./charset.js";
import { bytesOf } from "./chunks.js";
import { contentOf, type Content } from "./content.js";
import { isJson, isText, type MediaType } from "./media-type.js";
import { failed } from "../results.js";
import { parsedJson } from "../parameters/shape.js";

function readJson<T>(
  decoder: Decoder<T>,
  bytes: Uint8Array,
  type: MediaType | undefined,
): Result<T> {
  const text = textOf(bytes, type);
  return text.trim() === ""
    ? failed("JSON", "missing")
    : decoder.decodeJson(text);
}

/** A JSON body, of `application/json` unless other types are given. */
export function jsonBody<T>(
  decoder: Decoder<T>,
  ...types: string[]
): Content<T> {
  return contentOf(types, "application/json", {
    read: (bytes, type) => readJson(decoder, bytes, type),
    decode: (body) => decoder.decode(body),
  });
}

/** A text body, of `text/plain` unless other types are given. */
export function textBody<T>(
  decoder: Decoder<T>,
  ...types: string[]
): Content<T> {
  return contentOf(types, "text/plain", {
    read(bytes, type) {
      const text = textOf(bytes, type);
      // Under a range such as `*/*`, a server may choose to send the text as a JSON string.
      const quoted = isJson(type) ? parsedJson(text) : undefined;
      return decoder.decode(typeof quoted === "string" ? quoted : text);
    },
    // Clients such as axios parse any text that looks like JSON.
    decode: (body) =>
      decoder.decode(
        typeof body === "number" || typeof body === "boolean"
          ? String(body)
          : body,
      ),
  });
}

/** A binary body, of `application/octet-stream` unless other types are given. */
export function bytesBody(...types: string[]): Content<Uint8Array> {
  return contentOf(types, "application/octet-stream", {
    read: (value) => ({ ok: true, value }),
    decode: (body) => bytes.decode(bytesOf(body) ?? body),
  });
}

/** The text of a body if it is text, by its type or else by the look of it, and otherwise its bytes. */
export function textOrBytes(
  bytes: Uint8Array,
  type: MediaType | undefined,
): string | Uint8Array {
  if (type && !isText(type)) return bytes;
  const text = textOf(bytes, type);
  return type || !text.includes("\ufffd") ? text : bytes;
}

/** A body of which nothing is declared: JSON, text or bytes, as its own type says. */
export function anyBody<T>(
  decoder: Decoder<T>,
  ...types: string[]
): Content<T> {
  return contentOf(types, "*/*", {
    read: (bytes, type) =>
      isJson(type)
        ? readJson(decoder, bytes, type)
        : decoder.decode(textOrBytes(bytes, type)),
    decode: (body) => decoder.decode(body),
  });
}

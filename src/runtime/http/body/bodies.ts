import type { Decoder } from "../../core/decoder.js";
import type { Result } from "../../core/errors.js";
import { kindOf } from "../../core/json.js";
import { bytes, type Bytes } from "../../schema/scalars.js";
import { textOf, utf8FirstOf } from "./charset.js";
import { contentOf, type Content } from "./content.js";
import { isJson, isText, type MediaType } from "./media-type.js";
import { changedByClient, failed, notText } from "../results.js";
import { parsedJson } from "../parameters/shape.js";

function readJson<T>(
  decoder: Decoder<T>,
  body: Uint8Array,
  type: MediaType | undefined,
): Result<T> {
  const text = utf8FirstOf(body, type);
  if (text === undefined) return notText();
  if (/\S/.test(text)) return decoder.decodeJson(text);
  // Only `unknown` passes everything, and it promises no body.
  return decoder["~passes"] === -1
    ? decoder.decode(undefined)
    : failed("JSON", "missing");
}

/** A JSON body, of `application/json` unless other types are given. */
export function jsonBody<T>(
  decoder: Decoder<T>,
  ...types: string[]
): Content<T> {
  return contentOf(types, "application/json", {
    read: (body, type) => readJson(decoder, body, type),
    decode: (body) => decoder.decode(body),
  });
}

/** White space around a number is layout, as a final newline is. Around a string it is data. */
function decodeText<T>(decoder: Decoder<T>, text: string): Result<T> {
  const result = decoder.decode(text);
  if (result.ok) return result;
  const trimmed = decoder.decode(text.trim());
  return trimmed.ok && typeof trimmed.value !== "string" ? trimmed : result;
}

/** Clients such as axios read any body as UTF-8, and put U+FFFD for the bytes that are not. */
function isMisread(body: unknown, type: MediaType | undefined): boolean {
  return (
    typeof body === "string" &&
    type !== undefined &&
    body.includes("\ufffd") &&
    !(
      isText(type) && /^utf-?8$/i.test(type.parameters.get("charset") ?? "utf8")
    )
  );
}

/** A text body, of `text/plain` unless other types are given. */
export function textBody<T>(
  decoder: Decoder<T>,
  ...types: string[]
): Content<T> {
  return contentOf(types, "text/plain", {
    read(body, type) {
      const text = (isJson(type) ? utf8FirstOf : textOf)(body, type);
      if (text === undefined) return notText();
      // Under a range such as `*/*`, a server may choose to send the text as a JSON string.
      const quoted = isJson(type) ? parsedJson(text) : undefined;
      return decodeText(decoder, typeof quoted === "string" ? quoted : text);
    },
    decode(body, { type }) {
      if (isMisread(body, type)) return changedByClient("string");
      if (typeof body === "string") return decodeText(decoder, body);
      if (body === undefined || body === null) return decoder.decode(body);
      // Clients such as axios parse any text that looks like JSON. Its value is left, but `1.50` is now `1.5`.
      const result = typeof body !== "object" && decoder.decode(String(body));
      return !result || (result.ok && typeof result.value === "string")
        ? changedByClient(kindOf(body))
        : result;
    },
  });
}

/** A binary body, of `application/octet-stream` unless other types are given. */
export function bytesBody(...types: string[]): Content<Bytes> {
  return contentOf(types, "application/octet-stream", {
    read: (value) => ({ ok: true, value }),
    decode: bytes.decode,
  });
}

/** The text of a body if it is text, by its type or else by the look of it, and otherwise its bytes. */
export function textOrBytes(
  body: Bytes,
  type: MediaType | undefined,
): string | Bytes {
  if (type && !isText(type)) return body;
  return (isJson(type) ? utf8FirstOf : textOf)(body, type) ?? body;
}

/** A body of which nothing is declared: JSON, text or bytes, as its own type says. */
export function anyBody<T>(
  decoder: Decoder<T>,
  ...types: string[]
): Content<T> {
  return contentOf(types, "*/*", {
    read: (body, type) =>
      isJson(type)
        ? readJson(decoder, body, type)
        : decoder.decode(textOrBytes(body, type)),
    decode: (body, { type }) =>
      type &&
      !isJson(type) &&
      (typeof body === "number" || isMisread(body, type))
        ? changedByClient(kindOf(body))
        : decoder.decode(body),
  });
}

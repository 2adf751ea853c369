/** What a recorded body is, and whether it is fit to teach anything. */
import type { Exchange } from "../../documents/recordings/exchange.js";
import type { Media } from "../../ir/operation.js";
import type { Json } from "../../ir/schema.js";
import { utf8FirstOf } from "../../runtime/http/body/charset.js";
import type { Content } from "../../runtime/http/body/content.js";
import {
  isJson,
  isText,
  parseContentType,
  type MediaType,
} from "../../runtime/http/body/media-type.js";
import * as runtime from "../../runtime/index.js";
import type { SkipReason } from "./reasons.js";

export type RecordedBody = {
  type: MediaType | undefined;
  bytes: Uint8Array;
  /** Missing for bytes that are no text. */
  text: string | undefined;
  /** Missing for a text that is no JSON. */
  json: Json | undefined;
};

function parse(text: string | undefined): Json | undefined {
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function readBody({ headers, body = "" }: Exchange): RecordedBody {
  const type = parseContentType(headers.get("content-type") ?? "");
  const isDecoded = typeof body === "string";
  const text = isDecoded
    ? body.replace(/^\uFEFF/, "")
    : utf8FirstOf(body, type);
  const bytes = isDecoded ? Buffer.from(body) : body;
  return { type, bytes, text, json: parse(text) };
}

/** The response as a decoder would have got it. A recorder has decoded a text from its charset already. */
export function replay(
  { status, headers, body }: Exchange,
  { bytes }: RecordedBody,
): { status: number; headers: unknown; body: Uint8Array } {
  const type = headers.get("content-type");
  const sent = new Map(headers);
  if (typeof body === "string" && type !== undefined)
    sent.set("content-type", type.replace(/(;\s*charset=)[^;,]*/i, "$1utf-8"));
  return {
    status,
    headers: { get: (name: string) => sent.get(name.toLowerCase()) ?? null },
    body: bytes,
  };
}

/** Whether the server sent no body, as opposed to the recorder keeping none. */
export function isBodiless(exchange: Exchange, body: RecordedBody): boolean {
  const { method, status, headers } = exchange;
  if (method === "HEAD" || status === 204 || status === 205) return true;
  const length = headers.get("content-length");
  return (
    body.bytes.length === 0 &&
    (length === undefined ? body.type === undefined : Number(length) === 0)
  );
}

function isShort({ headers, status }: Exchange, body: RecordedBody): boolean {
  const isPacked = headers.has("content-encoding");
  const isWhole = typeof body.json === "object";
  const length = Number(headers.get("content-length"));
  return (
    status === 206 || (!isWhole && !isPacked && body.bytes.length < length)
  );
}

const assets = /^(?:image|font)\/|^text\/css$|javascript$|html(?:\+xml)?$/;
const gatewayStatuses = [407, 502, 503, 504, 511];

function isPage(
  { status }: Exchange,
  { type, text = "" }: RecordedBody,
  declared: readonly Media[],
): boolean {
  const essence = type?.essence ?? "";
  const serves = (start: string): boolean =>
    declared.some((media) => media.type.startsWith(start));
  if (/^\s*<(?:!doctype html|html|head|body|h1)\b/i.test(text)) return true;
  if (gatewayStatuses.includes(status) || status >= 520) return true;
  return (
    assets.test(essence) && !(essence.startsWith("image/") && serves("image/"))
  );
}

/** Why a body that does not decode says nothing about the API, if that is so. */
export function flawOf(
  exchange: Exchange,
  body: RecordedBody,
  declared: readonly Media[],
): SkipReason | undefined {
  const { type, text, json, bytes } = body;
  if (bytes.length === 0 || text?.trim() === "") return "no-body";
  if (isShort(exchange, body)) return "broken-body";
  if (typeof json === "object") return undefined;
  if (isJson(type) && json !== undefined) return undefined;
  if (isPage(exchange, body, declared)) return "page";
  const isStream = /json-?l|ndjson|json-seq/.test(type?.essence ?? "");
  return isJson(type) || (!isStream && /^\s*[[{]/.test(text ?? ""))
    ? "broken-body"
    : undefined;
}

export function isTextual({ type, text }: RecordedBody): boolean {
  return text !== undefined && (type === undefined || isText(type));
}

function streamOf({ format }: Media): Content<unknown> | undefined {
  if (format.kind === "events" && format.json !== undefined)
    return runtime.jsonEventsBody(runtime.unknown, {
      ...format.json,
      orData: false,
    });
  if (format.kind === "events")
    return format.whole
      ? runtime.eventsBody(runtime.unknown)
      : runtime.eventDataBody(runtime.unknown);
  if (format.kind !== "lines") return undefined;
  return format.sequence
    ? runtime.jsonSequenceBody(runtime.unknown)
    : runtime.jsonLinesBody(runtime.unknown);
}

export function isStream(body: unknown): body is runtime.Stream<Json> {
  return Symbol.asyncIterator in Object(body);
}

/** The values that a media type's schema applies to. Undefined when the body cannot be read as that type. */
export async function valuesOf(
  media: Media,
  { type, bytes, text, json }: RecordedBody,
): Promise<Json[] | undefined> {
  const { kind } = media.format;
  if (kind === "json" || (kind === "any" && isJson(type)))
    return json === undefined ? undefined : [json];
  if (kind === "text") return text === undefined ? undefined : [text];
  const stream = streamOf(media)?.media[0]?.decode(bytes, {});
  if (!stream?.ok || !isStream(stream.value)) return [];
  const items: Json[] = [];
  for await (const item of stream.value) {
    if (!item.ok) return undefined;
    const { data } = Object(item.value);
    if (kind === "events" && data === "[DONE]") break;
    // Such a schema may also be that of the data alone.
    const isAlone =
      "json" in media.format &&
      media.format.json?.orData &&
      "data" in Object(data);
    items.push(isAlone ? data : item.value);
  }
  return items;
}

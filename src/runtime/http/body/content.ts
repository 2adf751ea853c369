import type { Result } from "../../core/errors.js";
import type { Watch } from "../abort.js";
import { kindOf } from "../../core/json.js";
import type { Bytes } from "../../schema/scalars.js";
import {
  bodyOf,
  bytesOf,
  isUnread,
  receive,
  type BodyHolder,
  type Patience,
  type Received,
} from "./chunks.js";
import {
  isJson,
  mostSpecific,
  parseContentType,
  parseMediaType,
  spellMediaType,
  type MediaType,
} from "./media-type.js";
import {
  changedByClient,
  failed,
  firstFit,
  oneOfThese,
  under,
} from "../results.js";
import { headerText, type HeaderLookup } from "../parameters/sources.js";

export type StreamOptions = Watch & { maxItemSize?: number | undefined };

/** How the bodies of one media type are decoded. */
export type Format<T> = {
  /** Takes all the bytes. A format without it is a stream, and gets the unread body through `decode`. */
  read?: (bytes: Bytes, type: MediaType | undefined) => Result<T>;
  /** Takes a body that the caller's client has parsed. */
  decode: (
    body: unknown,
    options: StreamOptions & { type?: MediaType | undefined },
  ) => Result<T>;
};

type Media<T> = Format<T> & { type: MediaType };

/** The bodies that a message may have. */
export interface Content<out T> {
  readonly media: readonly Media<T>[];
  /** What a message without a body gives, if it may have none. */
  readonly absent?: Result<T> | undefined;
  /** A body under a type that is not declared is read as one that states none. */
  readonly anyType?: boolean | undefined;
}

export function contentOf<T>(
  types: readonly string[],
  fallback: string,
  format: Format<T>,
): Content<T> {
  const parsed = (types.length > 0 ? types : [fallback]).flatMap(
    (type) => parseMediaType(type) ?? [],
  );
  return { media: parsed.map((type) => ({ ...format, type })) };
}

/** No body. Whatever is sent is ignored. */
export const noBody: Content<undefined> = {
  media: [],
  absent: { ok: true, value: undefined },
};

/** A body that may be left out. */
export function optionalBody<T>({ media }: Content<T>): Content<T | undefined> {
  return { media, absent: noBody.absent };
}

type BodyOf<C> = C extends Content<infer T> ? T : never;

/** A body of one of several media types. */
export function eitherBody<C extends readonly Content<unknown>[]>(
  ...choices: C
): Content<BodyOf<C[number]>>;
export function eitherBody(...choices: Content<unknown>[]): Content<unknown> {
  return { media: choices.flatMap(({ media }) => media) };
}

/** An API sends the same header again and again. */
let lastContentType: { header: string; type?: MediaType | undefined } = {
  header: "",
};

export function contentTypeOf(headers: HeaderLookup): MediaType | undefined {
  const header = headerText(headers, "content-type") ?? "";
  if (header !== lastContentType.header)
    lastContentType = { header, type: parseContentType(header) };
  return lastContentType.type;
}

/** The formats to try. A message that does not state its type may be of any, and is most likely JSON. */
function candidatesFor<T>(
  { media, anyType }: Content<T>,
  type: MediaType | undefined,
): Media<T>[] {
  const best = type && mostSpecific(media, type);
  if (best) return [best];
  if (type && !anyType) return [];
  return [...media].sort(
    (a, b) => Number(isJson(b.type)) - Number(isJson(a.type)),
  );
}

function wrongType(
  { media }: Content<unknown>,
  type: MediaType | undefined,
): Result<never> {
  const expected = new Set(media.map((each) => spellMediaType(each.type)));
  // Other parameters, such as a boundary, are beside the point.
  const declared = new Map(media.flatMap((each) => [...each.type.parameters]));
  return failed(
    oneOfThese([...expected]),
    JSON.stringify(type ? spellMediaType(type, declared).slice(0, 120) : ""),
    "headers",
    "content-type",
  );
}

function decodeGiven<T>(
  { read, decode }: Format<T>,
  body: unknown,
  type: MediaType | undefined,
): Result<T> {
  const bytes = bytesOf(body);
  if (read && bytes) return read(bytes, type);
  return read && isUnread(body)
    ? failed(
        "a body that has been read (decodeResponse and decodeRequest can wait for one)",
        "a stream or a Blob",
      )
    : decode(body, { type });
}

/** Decodes a body that another client has read, or parsed too. Clients give an empty text, null or nothing for a missing one. */
export function decodeParsed<T>(
  content: Content<T>,
  body: unknown,
  type: MediaType | undefined,
): Result<T> {
  const { media, absent } = content;
  if (
    absent &&
    (media.length === 0 || body === undefined || bytesOf(body)?.length === 0)
  )
    return absent;
  const result = firstFit(candidatesFor(content, type), (format) =>
    under(decodeGiven(format, body, type), "body"),
  );
  if (absent && !result?.ok && (body === "" || body === null)) return absent;
  return result ?? wrongType(content, type);
}

/** How much of a body that will not be decoded is kept for the log. A stream may never end, whatever its label. */
export function patienceFor(
  headers: HeaderLookup,
  type: MediaType | undefined,
): Patience {
  const size = 8388608;
  if (headers("content-length") !== undefined) return { size };
  const isStream = /event-stream|ndjson|json-?l|json-seq/.test(
    type?.essence ?? "",
  );
  return { size: isStream ? 1 : size, time: 500 };
}

/** The result, and the bytes that it was made of unless the body is still unread. */
export type Read<T> = { result: Result<T>; received?: Received };

export async function readBody<T>(
  content: Content<T>,
  message: BodyHolder,
  type: MediaType | undefined,
  options: StreamOptions,
): Promise<Read<T>> {
  const { media, absent } = content;
  if (absent && (media.length === 0 || message.body === null))
    return { result: absent };
  if (message.bodyUsed)
    return {
      result: failed("a body that has not been read", "missing", "body"),
    };
  const candidates = candidatesFor(content, type);
  const [first] = candidates;
  if (first === undefined && !absent)
    return { result: wrongType(content, type) };
  const body = bodyOf(message);
  if (first && !first.read)
    return { result: under(first.decode(body, options), "body") };
  if (body !== null && body !== undefined && !isUnread(body) && !bytesOf(body))
    return { result: under(changedByClient(kindOf(body)), "body") };

  const received = await receive(message);
  const { bytes, broken } = received;
  if (broken) return { result: cutOff(bytes.length), received };
  if (absent && bytes.length === 0) return { result: absent, received };
  const result = firstFit(candidates, ({ read }) =>
    read ? under(read(bytes, type), "body") : wrongType(content, type),
  );
  return { result: result ?? wrongType(content, type), received };
}

function cutOff(size: number): Result<never> {
  return failed(
    "a complete body",
    `a read that failed after ${size} bytes`,
    "body",
  );
}

import type { Result } from "../../core/errors.js";
import type { Watch } from "../abort.js";
import { bodyOf, receive, type Message, type Received } from "./chunks.js";
import {
  isJson,
  mostSpecific,
  parseMediaType,
  type MediaType,
} from "./media-type.js";
import { failed, firstFit, oneOfThese, under } from "../results.js";
import { headerText, type HeaderLookup } from "../parameters/sources.js";

export type StreamOptions = Watch & { maxItemSize?: number | undefined };

/** How the bodies of one media type are decoded. */
export type Format<T> = {
  /** Takes all the bytes. A format without it is a stream, and gets the unread body through `decode`. */
  read?: (bytes: Uint8Array, type: MediaType | undefined) => Result<T>;
  /** Takes a body that the caller's client has parsed. */
  decode: (body: unknown, options: StreamOptions) => Result<T>;
};

type Media<T> = Format<T> & { type: MediaType };

/** The bodies that a message may have. */
export interface Content<out T> {
  readonly media: readonly Media<T>[];
  /** What a message without a body gives, if it may have none. */
  readonly absent?: Result<T> | undefined;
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

export function contentTypeOf(headers: HeaderLookup): MediaType | undefined {
  return parseMediaType(headerText(headers, "content-type") ?? "");
}

/** The formats to try. A message that does not state its type may be of any, and is most likely JSON. */
function candidatesFor<T>(
  { media }: Content<T>,
  type: MediaType | undefined,
): Media<T>[] {
  if (type === undefined)
    return [...media].sort(
      (a, b) => Number(isJson(b.type)) - Number(isJson(a.type)),
    );
  const best = mostSpecific(media, type);
  return best ? [best] : [];
}

function wrongType(
  { media }: Content<unknown>,
  type: MediaType | undefined,
): Result<never> {
  const expected = oneOfThese([
    ...new Set(media.map((each) => each.type.essence)),
  ]);
  return failed(
    expected,
    JSON.stringify(type?.essence.slice(0, 80) ?? ""),
    "headers",
    "content-type",
  );
}

/** Decodes a body that was parsed already. Clients give an empty text, null or nothing for a missing one. */
export function decodeParsed<T>(
  content: Content<T>,
  body: unknown,
  type: MediaType | undefined,
): Result<T> {
  const { media, absent } = content;
  if (absent && (media.length === 0 || body === undefined)) return absent;
  const result = firstFit(candidatesFor(content, type), ({ decode }) =>
    under(decode(body, {}), "body"),
  );
  if (absent && !result?.ok && (body === "" || body === null)) return absent;
  return result ?? wrongType(content, type);
}

/** The result, and the bytes that it was made of unless the body is still unread. */
export type Read<T> = { result: Result<T>; received?: Received };

export async function readBody<T>(
  content: Content<T>,
  message: Message,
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
  if (first && !first.read)
    return { result: under(first.decode(bodyOf(message), options), "body") };

  const received = await receive(message);
  const { bytes, broken } = received;
  if (broken) return { result: cutOff(bytes.length), received };
  if (absent && bytes.length === 0) return { result: absent, received };
  const readers = candidates.flatMap(({ read }) => read ?? []);
  const result = firstFit(readers, (read) => under(read(bytes, type), "body"));
  return { result: result ?? wrongType(content, type), received };
}

function cutOff(size: number): Result<never> {
  return failed(
    "a complete body",
    `a read that failed after ${size} bytes`,
    "body",
  );
}

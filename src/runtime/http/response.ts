import type { Decoder } from "../core/decoder.js";
import type { DecodeError, Result } from "../core/errors.js";
import type { Fields } from "../schema/fields.js";
import { isObject, kindOf } from "../core/json.js";
import type { Shape } from "../schema/records.js";
import type { Bytes } from "../schema/scalars.js";
import { isAbort } from "./abort.js";
import { jsonBody, textOrBytes } from "./body/bodies.js";
import { discard, receive, type Message } from "./body/chunks.js";
import {
  contentTypeOf,
  decodeParsed,
  noBody,
  patienceFor,
  readBody,
  type Content,
  type StreamOptions,
} from "./body/content.js";
import { explainHidden } from "./hidden-headers.js";
import {
  parametersDecoder,
  type NoParameters,
} from "./parameters/parameters.js";
import { plainHeadersDecoder } from "./plain-headers.js";
import {
  allErrors,
  failed,
  oneOfThese,
  under,
  type Failed,
} from "./results.js";
import {
  headerLookup,
  headerReadings,
  headerText,
  type HeaderLookup,
} from "./parameters/sources.js";

/** A `Response` of `fetch`, or of a library that imitates it. */
export type FetchResponse = Message & {
  readonly status: number;
  readonly type?: string;
};

/** A response of another client, such as axios, whose body is still bytes, a `Blob` or a stream. */
export type RawResponse = {
  readonly status: number;
  readonly headers?: unknown;
  readonly body: unknown;
  readonly type?: string;
};

export type ResponseOptions = {
  /** The signal that was given to `fetch`. With it, an abort is told from a dropped connection whatever its reason. */
  signal?: { readonly aborted: boolean } | undefined;
  /** The most characters that an item of a stream may have. The default is 8 Mi. */
  maxItemSize?: number | undefined;
};

/** The declared headers are typed properties; `get` gives the text of any header. */
export type ResponseHeaders<Declared> = Declared & {
  get(name: string): string | null;
};

/** One of the responses of an operation. */
export interface DecodedResponse<
  out Status,
  out Body,
  out Declared = NoParameters,
> {
  /** The key that matched: a code, a range such as `"2XX"`, or `"default"`. */
  status: Status;
  code: number;
  headers: ResponseHeaders<Declared>;
  body: Body;
}

/** A failure has what is needed to log it: the status code, and the body as it was received. */
export type ResponseResult<T> =
  | { ok: true; value: T }
  | {
      ok: false;
      errors: DecodeError[];
      status: number;
      code: number;
      body: string | Bytes;
    };

/** What an operation declares for one status. */
export interface DeclaredResponse<out T> {
  readonly status: number | string;
  readonly content: Content<unknown>;
  /** Tried on a response that does not fit this one. */
  readonly otherwise?: DeclaredResponse<T> | undefined;
  /** Decodes the headers, and gives a function that adds the decoded body. `type` is that of a `Response`. */
  begin(
    code: number,
    headers: HeaderLookup,
    type?: string,
  ): Result<(body: unknown) => T>;
}

function declareResponse<Status extends number | string, Body, Declared>(
  status: Status,
  content: Content<Body> | undefined,
  decodeHeaders: (lookup: HeaderLookup, type?: string) => Result<Declared>,
): DeclaredResponse<DecodedResponse<Status, Body, Declared>> {
  return {
    status,
    content: content ?? noBody,
    begin(code, lookup, type) {
      const declared = decodeHeaders(lookup, type);
      if (declared.ok === false) return declared;
      // Not enumerable, so that the headers print and compare as the data that they are.
      const headers = Object.defineProperty(declared.value, "get", {
        value: (name: string) => headerText(lookup, name) ?? null,
        writable: true,
        configurable: true,
        enumerable: false,
      }) as ResponseHeaders<Declared>;
      return {
        ok: true,
        value: (body) => ({ status, code, headers, body: body as Body }),
      };
    },
  };
}

/** Declares the body that comes with a status, and no headers. That keeps their readers out of a bundle. */
export function bareResponse<
  const Status extends number | string,
  Body = undefined,
>(
  status: Status,
  content?: Content<Body>,
): NoInfer<DeclaredResponse<DecodedResponse<Status, Body>>> {
  return declareResponse(status, content, () => ({ ok: true, value: {} }));
}

/** A response without declared headers, whose body is `application/json`. */
export function bareJsonResponse<const Status extends number | string, Body>(
  status: Status,
  body: Decoder<Body>,
): NoInfer<DeclaredResponse<DecodedResponse<Status, Body>>> {
  return bareResponse(status, jsonBody(body));
}

/** Declares the body and the headers that come with a status. */
export function response<
  const Status extends number | string,
  Body = undefined,
  Headers extends Fields = NoParameters,
>(
  status: Status,
  content?: Content<Body>,
  headers?: Headers,
): NoInfer<DeclaredResponse<DecodedResponse<Status, Body, Shape<Headers>>>> {
  const decodeHeaders = parametersDecoder(headers);
  const decodePlain = plainHeadersDecoder(headers);
  return declareResponse(status, content, (lookup, type) => {
    const plain = decodePlain(lookup);
    if (plain) return plain;
    const result = under(
      decodeHeaders(headerReadings(lookup, headers)),
      "headers",
    );
    return result.ok === true ? result : explainHidden(result, type);
  });
}

/** A response whose body is `application/json`. */
export function jsonResponse<
  const Status extends number | string,
  Body,
  Headers extends Fields = NoParameters,
>(
  status: Status,
  body: Decoder<Body>,
  headers?: Headers,
): NoInfer<DeclaredResponse<DecodedResponse<Status, Body, Shape<Headers>>>> {
  return response(status, jsonBody(body), headers);
}

/** An exact status beats a range, which beats `default`. */
export function selectResponse<T>(
  responses: readonly DeclaredResponse<T>[],
  code: number,
): DeclaredResponse<T> | undefined {
  if (!(code >= 100)) return undefined;
  const keyed = (key: number | string): DeclaredResponse<T> | undefined =>
    responses.find(({ status }) => status === key);
  return (
    keyed(code) ?? keyed(`${Math.floor(code / 100)}XX`) ?? keyed("default")
  );
}

function undeclared(
  responses: readonly DeclaredResponse<unknown>[],
  code: number,
): Failed {
  return failed(
    `status ${oneOfThese(responses.map(({ status }) => status))}`,
    String(code),
    "status",
  );
}

export function decodeParsedResponse<T>(
  responses: readonly DeclaredResponse<T>[],
  input: unknown,
): Result<T> {
  if (!isObject(input)) return failed("object", kindOf(input));
  const { status, headers, body } = input;
  // A decoded response has its number under `code`.
  const code = typeof status === "string" ? (input["code"] ?? status) : status;
  if (typeof code !== "number" || !Number.isInteger(code))
    return failed("integer", kindOf(code), "status");
  const declared = selectResponse(responses, code);
  if (declared === undefined) return undeclared(responses, code);
  const lookup = headerLookup(headers);
  const head = declared.begin(code, lookup);
  const result = decodeParsed(declared.content, body, contentTypeOf(lookup));
  if (head.ok && result.ok)
    return { ok: true, value: head.value(result.value) };
  const other =
    declared.otherwise && decodeParsedResponse([declared.otherwise], input);
  return other?.ok ? other : allErrors([head, result]);
}

export async function readResponse<T>(
  responses: readonly DeclaredResponse<T>[],
  message: FetchResponse | RawResponse,
  options: ResponseOptions | undefined,
): Promise<ResponseResult<T>> {
  const code = message.status;
  const lookup = headerLookup(message.headers);
  const type = contentTypeOf(lookup);
  const watch: StreamOptions = {
    ...options,
    fetched: message.type === "basic" || message.type === "cors",
  };
  const declared = selectResponse(responses, code);
  const head =
    declared?.begin(code, lookup, message.type) ?? undeclared(responses, code);
  const read =
    declared && (await readBody(declared.content, message, type, watch));
  if (head.ok && read?.result.ok) {
    if (declared?.content.media.length === 0) discard(message);
    return { ok: true, value: head.value(read.result.value) };
  }
  const { bytes, broken } =
    read?.received ?? (await receive(message, patienceFor(lookup, type)));
  if (broken && isAbort(broken.cause, watch)) throw broken.cause;
  if (declared?.otherwise && !broken) {
    const again = { status: code, headers: message.headers, body: bytes };
    const other = await readResponse([declared.otherwise], again, options);
    if (other.ok) return other;
  }
  return {
    ...allErrors(read ? [head, read.result] : [head]),
    status: code,
    code,
    body: textOrBytes(bytes, type),
  };
}

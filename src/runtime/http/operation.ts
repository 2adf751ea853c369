import { custom } from "../core/building.js";
import type { Decoder } from "../core/decoder.js";
import type { Result } from "../core/errors.js";
import {
  decodeParsedRequest,
  readRequest,
  type DeclaredRequest,
  type FetchRequest,
} from "./request.js";
import {
  decodeParsedResponse,
  readResponse,
  type DeclaredResponse,
  type FetchResponse,
  type RawResponse,
  type ResponseOptions,
  type ResponseResult,
} from "./response.js";

/** The decoders for the responses of one operation of an API. Its functions also work detached. */
export interface ResponseDecoders<out Response> {
  /** In upper case. */
  readonly method: string;
  /** The path template, such as `/pets/{id}`, or the name of a webhook. */
  readonly path: string;
  /** Reads a response and decodes it. It only rejects when the caller aborts. */
  readonly decodeResponse: (
    response: FetchResponse | RawResponse,
    options?: ResponseOptions,
  ) => Promise<ResponseResult<Response>>;
  /** Takes `{ status, headers, body }`, with a body that is parsed already. */
  readonly response: Decoder<Response>;
  /** Internal: what a client adapts to a call. */
  readonly "~responses"?: () => readonly DeclaredResponse<unknown>[];
}

/** The decoders of one operation of an API, for its request too. */
export interface Operation<
  out Request,
  out Response,
> extends ResponseDecoders<Response> {
  /** Reads a request and decodes it. It never rejects. */
  readonly decodeRequest: (request: FetchRequest) => Promise<Result<Request>>;
  /** Takes `{ path, query, headers, cookies, body }`, with parameters as text or as typed values. */
  readonly request: Decoder<Request>;
}

/** What the decoders of responses are built from. */
export type DeclaredResponses<Response> = readonly DeclaredResponse<Response>[];

/** Decoders that are built at their first use. Their type is the one that their variable is annotated with. */
export function responseDecoders<Response>(
  method: string,
  path: string,
  build: () => readonly DeclaredResponse<NoInfer<Response>>[],
): ResponseDecoders<Response> {
  let built: readonly DeclaredResponse<Response>[] | undefined;
  const responses = (): readonly DeclaredResponse<Response>[] =>
    (built ??= build());
  return {
    method,
    path,
    decodeResponse: (message, options) =>
      readResponse(responses(), message, options),
    response: custom((input) => decodeParsedResponse(responses(), input)),
    "~responses": responses,
  };
}

/** What an operation is built from. */
export type DeclaredOperation<Request, Response> = {
  request: DeclaredRequest<Request>;
  responses: readonly DeclaredResponse<Response>[];
};

/** An operation that is built at its first use. Its types are those that its variable is annotated with. */
export function operation<Request, Response>(
  method: string,
  path: string,
  build: () => NoInfer<DeclaredOperation<Request, Response>>,
): Operation<Request, Response> {
  let built: DeclaredOperation<Request, Response> | undefined;
  const declared = (): DeclaredOperation<Request, Response> =>
    (built ??= build());
  // A large API makes thousands of these as it loads, where a spread is slower.
  return Object.assign(
    responseDecoders<Response>(method, path, () => declared().responses),
    {
      decodeRequest: (message: FetchRequest) =>
        readRequest(declared().request, path, message),
      request: custom((input) =>
        decodeParsedRequest(declared().request, path, input),
      ),
    },
  );
}

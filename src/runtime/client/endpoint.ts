import type { Decoder } from "../core/decoder.js";
import type { DecodeError } from "../core/errors.js";
import { isAbort } from "../http/abort.js";
import type { ResponseDecoders } from "../http/operation.js";
import { readResponse, type FetchResponse } from "../http/response.js";
import type { Bytes } from "../schema/scalars.js";
import { abortable, unlessAborted } from "./aborting.js";
import type { Client, RequestOptions } from "./client.js";
import { chooseCredentials } from "./credentials.js";
import { reportMismatches } from "./mismatch.js";
import type { Abortable, WebSignal } from "./platform.js";
import {
  prepareRequest,
  type Call,
  type Prepared,
  type RequestPlan,
} from "./request/prepare.js";
import { Refusal } from "./request/refusal.js";
import { concealCause, concealIn } from "./secrets.js";
import { transmit } from "./transport.js";
import { callNotes } from "./unwrap.js";
import { successKeys, withDecoder, type WithBody } from "./views.js";

/** The last argument of a call. */
export type CallOptions = RequestOptions & { signal?: WebSignal | undefined };

/** What `decodeResponse` gives. Without a response, `code` is 0 and `cause` is what was thrown. */
export type CallResult<Response> =
  | { ok: true; value: Response }
  | {
      ok: false;
      errors: DecodeError[];
      status: number;
      code: number;
      body: string | Bytes;
      cause?: unknown;
    };

/** Calls one operation. It only rejects when the caller aborts. `Args` includes `void` if none is required. */
export interface Endpoint<in Args, in out Response> {
  /** `decoder` replaces that of the successful body, so a view checks only what it reads. */
  <Body>(
    client: Client,
    args: Args,
    options: CallOptions & { decoder: Decoder<Body> },
  ): Promise<CallResult<WithBody<Response, Body>>>;
  (
    client: Client,
    args: Args,
    options?: CallOptions & { decoder?: undefined },
  ): Promise<CallResult<Response>>;
  readonly method: string;
  /** The path template, such as `/pets/{id}`. */
  readonly path: string;
}

function noResponse(cause: unknown, found: string): CallResult<never> {
  const error =
    cause instanceof Refusal
      ? cause.error
      : { path: [], expected: "a response", found };
  return { ok: false, errors: [error], status: 0, code: 0, body: "", cause };
}

/** Node says only "fetch failed", and has the reason one cause further down. */
function reasonOf(cause: unknown): string {
  const { message = "an error", cause: inner } = Object(cause);
  const detail = Object(inner).code ?? Object(inner).message;
  return detail ? `${message} (${detail})` : String(message);
}

async function perform(
  operation: ResponseDecoders<unknown>,
  call: Call & { options: CallOptions & { decoder?: Decoder<unknown> } },
): Promise<CallResult<unknown>> {
  const { plan, service, settings, options } = call;
  const init: { signal?: Abortable; redirect?: unknown } = Object.assign(
    {},
    settings.init as object,
    options.init,
    options.signal && { signal: options.signal },
  );
  const { signal } = init;
  const notes = { operation: `${call.method} ${call.path}` };
  const failed = (result: CallResult<never>): CallResult<never> => {
    callNotes.set(result, notes);
    return result;
  };
  let prepared: Prepared | undefined;
  let message: FetchResponse;
  try {
    const security = plan.security ?? service.security ?? [];
    const credentials = await unlessAborted(
      chooseCredentials(security, service.schemes ?? {}, settings.auth),
      signal,
    );
    prepared = prepareRequest(call, credentials);
    message = await unlessAborted(transmit(call, prepared, init), signal);
  } catch (thrown) {
    if (signal?.aborted) throw signal.reason ?? thrown;
    if (isAbort(thrown, {})) throw thrown;
    const cause = concealCause(thrown, prepared?.secrets ?? []);
    // What a function of `auth` throws may hold a secret that is unknown here.
    const found = prepared ? reasonOf(cause) : "an error in auth or an option";
    return failed(noResponse(cause, found));
  }

  const declared = operation["~responses"]?.() ?? [];
  const { decoder } = options;
  const responses = decoder ? withDecoder(declared, decoder) : declared;
  let result = await readResponse(responses, abortable(message, signal), {
    signal,
  });
  if (settings.onMismatch) {
    const exchange = { call, prepared, message, responses };
    result = await reportMismatches(exchange, result);
  }
  const { secrets } = prepared;
  if (result.ok === false) return failed(concealIn(result, secrets));
  const value: { status: number | string } = Object(result.value);
  const isSuccess =
    String(message.status)[0] === "2" &&
    (value.status !== "default" || successKeys(declared).includes("default"));
  callNotes.set(value, { ...notes, isSuccess, secrets });
  return result;
}

/** The function that calls an operation. Its types are those that its variable is annotated with. */
export function endpoint<Args, Response>(
  operation: ResponseDecoders<Response>,
  build?: () => RequestPlan,
): Endpoint<Args, Response>;
export function endpoint(
  operation: ResponseDecoders<unknown>,
  build: () => RequestPlan = () => ({}),
): unknown {
  const { method, path } = operation;
  let built: RequestPlan | undefined;
  const send = (client: Client, args: unknown, options = {}): unknown => {
    const [service, settings] = client["~setup"]();
    built ??= build();
    const plan = built;
    const call = { method, path, plan, service, settings, args, options };
    return perform(operation, call);
  };
  return Object.assign(send, { method, path });
}

import type { DecodeError } from "../core/errors.js";
import { contentTypeOf } from "../http/body/content.js";
import { isJson } from "../http/body/media-type.js";
import { parsedJson } from "../http/parameters/shape.js";
import { headerLookup } from "../http/parameters/sources.js";
import {
  bareResponse,
  selectResponse,
  type DeclaredResponse,
  type FetchResponse,
  type ResponseResult,
} from "../http/response.js";
import type { Call, Prepared } from "./request/prepare.js";
import { carriesSecret, conceal, concealIn } from "./secrets.js";

/** A request with its response. */
export type Exchange = {
  call: Call;
  prepared: Prepared;
  message: FetchResponse;
  responses: readonly DeclaredResponse<unknown>[];
};

type Item = { errors?: DecodeError[]; "~texts"?: string[] };

function recordingOf(
  { call, prepared, message }: Exchange,
  body: unknown,
): string {
  const hide = (text: string): string => conceal(text, prepared.secrets);
  const headers: Record<string, string> = {};
  Object(message.headers).forEach?.((text: string, name: string) => {
    // Its name stays, so that `learn` does not take a declared header for missing.
    const secret = carriesSecret(call.service.schemes ?? {}, "headers", name);
    headers[name] =
      secret && !/^(\d+|true|false)$/.test(text) ? "[secret]" : hide(text);
  });
  return JSON.stringify({
    method: call.method,
    url: hide(prepared.publicUrl),
    status: message.status,
    headers,
    body: typeof body === "string" ? hide(body) : undefined,
  });
}

/** Tells `onMismatch`. Gives the value of the JSON in `text` if that is to go on, and otherwise `undefined`. */
async function report(
  exchange: Exchange,
  errors: DecodeError[],
  text: unknown,
  recorded: unknown,
): Promise<unknown> {
  const { method, path, settings } = exchange.call;
  try {
    const verdict = await settings.onMismatch?.({
      method,
      path,
      code: exchange.message.status,
      errors: concealIn(errors, exchange.prepared.secrets),
      recording: recordingOf(exchange, recorded),
    });
    return verdict === "accept" && typeof text === "string"
      ? parsedJson(text)
      : undefined;
  } catch {
    // A logger that fails must not hide the errors of the response.
    return undefined;
  }
}

/** An item as a stream of its own. */
function framedItem([data = "", event, id]: string[], type: string): string {
  if (!/event-stream/i.test(type))
    return `${/json-seq/i.test(type) ? "\u001e" : ""}${data}\n`;
  const head = (event ? `event: ${event}\n` : "") + (id ? `id: ${id}\n` : "");
  return `${head}data: ${data.split("\n").join("\ndata: ")}\n\n`;
}

async function* reportItems(
  exchange: Exchange,
  items: AsyncIterable<Item>,
): AsyncGenerator<unknown> {
  const type = exchange.message.headers.get("content-type") ?? "";
  for await (const item of items) {
    const { errors, "~texts": texts } = item;
    if (errors === undefined) {
      yield item;
      continue;
    }
    const json = exchange.call.plan.wholeEvents ? undefined : texts?.[0];
    const recorded = texts && framedItem(texts, type);
    const value = await report(exchange, errors, json, recorded);
    yield value === undefined ? item : { ok: true, value };
  }
}

/** The result, once `onMismatch` has heard of what is wrong with it. A stream tells as its items are read. */
export async function reportMismatches(
  exchange: Exchange,
  result: ResponseResult<unknown>,
): Promise<ResponseResult<unknown>> {
  if (result.ok === true) {
    const value: { body: unknown } = Object(result.value);
    const stream = Object(value.body);
    // A web stream is a body that `lenient` has left unread.
    if (stream[Symbol.asyncIterator] && !stream.getReader)
      value.body = reportItems(exchange, stream);
    return result;
  }
  const { code, errors, body } = result;
  const accepted = await report(exchange, errors, body, body);
  const lookup = headerLookup(exchange.message.headers);
  // Under another label, a text such as `404` is JSON only by chance.
  const isMeant = isJson(contentTypeOf(lookup)) || typeof accepted === "object";
  if (accepted === undefined || !isMeant) return result;
  const declared = selectResponse(exchange.responses, code);
  const typed = declared?.begin(code, lookup);
  const head = typed?.ok
    ? typed
    : bareResponse(declared?.status ?? code).begin(code, lookup);
  return head.ok ? { ok: true, value: head.value(accepted) } : result;
}

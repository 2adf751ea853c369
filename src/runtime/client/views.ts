import type { Decoder } from "../core/decoder.js";
import { jsonBody, textOrBytes } from "../http/body/bodies.js";
import { contentOf, type Content, type Format } from "../http/body/content.js";
import { isJson } from "../http/body/media-type.js";
import type { DeclaredResponse, DecodedResponse } from "../http/response.js";
import type { SuccessStatus } from "./unwrap.js";

/** The responses of an operation, with `Body` in place of each successful body. */
export type WithBody<Response, Body, All = Response> =
  Response extends DecodedResponse<infer Status, unknown, infer Headers>
    ? Status extends Exclude<SuccessStatus<All>, 204 | 205>
      ? DecodedResponse<Status, Body, Headers>
      : Response
    : never;

/** The keys of the 2xx responses, or `default` if there are none. Beside a 2xx, `default` describes errors. */
export function successKeys(
  responses: readonly DeclaredResponse<unknown>[],
): (number | string)[] {
  const keys = responses
    .map(({ status }) => status)
    .filter((status) => String(status)[0] === "2");
  return keys.length > 0 ? keys : ["default"];
}

/** Under the declared types, but for streams, which are no one value. JSON comes under many labels, so it is tried first. */
function contentFor(
  { absent: _absent, ...content }: Content<unknown>,
  decoder: Decoder<unknown>,
): Content<unknown> {
  const [json] = jsonBody(decoder).media;
  const read: Format<unknown>["read"] = (bytes, type) => {
    const result = json?.read?.(bytes, type);
    return result && (result.ok || isJson(type))
      ? result
      : decoder.decode(textOrBytes(bytes, type));
  };
  const declared = content.media.filter((each) => each.read);
  const unstated = content.media.length > 0 ? "application/json" : "*/*";
  const types = declared.map(({ type }) => type.essence);
  return {
    ...content,
    ...contentOf(types, unstated, { read, decode: decoder.decode }),
  };
}

/** The responses of an operation, with `decoder` for each successful body. */
export function withDecoder(
  responses: readonly DeclaredResponse<unknown>[],
  decoder: Decoder<unknown>,
): DeclaredResponse<unknown>[] {
  const keys = successKeys(responses);
  return responses.map((declared) =>
    keys.includes(declared.status) && !/20[45]/.test(String(declared.status))
      ? { ...declared, content: contentFor(declared.content, decoder) }
      : declared,
  );
}

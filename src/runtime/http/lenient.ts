import type { Decoder } from "../core/decoder.js";
import { textOrBytes } from "./body/bodies.js";
import {
  contentOf,
  noBody,
  type Content,
  type Format,
} from "./body/content.js";
import { isJson } from "./body/media-type.js";
import { parsedJson } from "./parameters/shape.js";
import type { DeclaredResponse } from "./response.js";

/** A header that is left out when it does not fit. */
export function missingIfInvalid<D extends Decoder<unknown>>(field: D): D {
  return { ...field, "~dispensable": true };
}

function keptBody(): Content<unknown> {
  const decode: Format<unknown>["decode"] = (value) => ({ ok: true, value });
  const whole = contentOf([], "*/*", {
    decode,
    read(bytes, type) {
      const body = textOrBytes(bytes, type);
      const parsed =
        typeof body === "string" && (!type || isJson(type))
          ? parsedJson(body)
          : undefined;
      return { ok: true, value: parsed === undefined ? body : parsed };
    },
  });
  // Events may never end, so they are left unread.
  const events = contentOf([], "text/event-stream", { decode });
  return { media: [...whole.media, ...events.media], absent: noBody.absent };
}

/** A body that is not declared: JSON, text or bytes, or `undefined` when there is none. */
export const unknownBody: Content<unknown> = /* @__PURE__ */ keptBody();

/** Frameworks send a string as bare text and null as no body, while their documents declare JSON. */
function orBareValue({ read, decode }: Format<unknown>): Format<unknown> {
  if (!read) return { decode };
  return {
    decode,
    read(bytes, type) {
      const result = read(bytes, type);
      if (result.ok) return result;
      const text = type && !isJson(type) && textOrBytes(bytes, type);
      const bare =
        typeof text === "string" ? decode(text, { type }) : undefined;
      if (bare?.ok) return bare;
      const none = bytes.length === 0 ? decode(null, { type }) : undefined;
      return none?.ok ? none : result;
    },
  };
}

function underAnyType({ media, absent }: Content<unknown>): Content<unknown> {
  return {
    media: media.map((each) =>
      isJson(each.type) ? { ...each, ...orBareValue(each) } : each,
    ),
    absent,
    anyType: true,
  };
}

/** A 2xx beside those that are declared has none of their types, and `unwrap` must be able to tell. */
function markUndeclared<R extends DeclaredResponse<unknown>>(declared: R): R {
  if (declared.status !== "2XX" || declared.content !== unknownBody)
    return declared;
  return {
    ...declared,
    begin(code, headers) {
      const head = declared.begin(code, headers);
      if (head.ok === false) return head;
      const value = (body: unknown): unknown =>
        Object.defineProperty(head.value(body), "~undeclared", { value: true });
      return { ok: true, value };
    },
  };
}

/** Reads each body whatever its media type, and an undeclared 2xx as the only declared one. */
export function lenientResponses<R extends DeclaredResponse<unknown>>(
  declared: readonly R[],
): R[] {
  const responses = declared.map((each): R =>
    each.content === unknownBody
      ? each
      : { ...each, content: underAnyType(each.content) },
  );
  const [only, another] = responses.filter(({ status }) =>
    String(status).startsWith("2"),
  );
  if (another) return responses.map(markUndeclared);
  if (!only || only.status === "2XX") return responses;
  const otherwise = responses.find(
    ({ status, content }) => status === "default" && content !== unknownBody,
  );
  // Its `begin` still gives the declared status.
  return [...responses, { ...only, status: "2XX", otherwise }];
}

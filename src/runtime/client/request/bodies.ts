import { encodeJson } from "../../core/encode.js";
import { kindOf } from "../../core/json.js";
import { bytesOf } from "../../http/body/chunks.js";
import { pairsOf } from "../../http/parameters/pairs.js";
import { platform } from "../platform.js";
import { joinPairs, writerFor, type Writers } from "./parameters.js";
import { Refusal, writeAt } from "./refusal.js";
import { writeText } from "./styles.js";

/** Writes the body of a request in one media type. */
export type Sender = {
  /** A media type, or a range. */
  type: string;
  /** Whether a value is meant for this type, where an operation has several. */
  claims?: (value: unknown) => boolean;
  /** Gives the body and its `Content-Type`, which is `stated` if the caller has set one. */
  write(value: unknown, stated: string | undefined): [unknown, string];
};

/** Whether it is bytes, or a `Blob` of any realm. */
export function isBinary(value: unknown): boolean {
  return (
    bytesOf(value) !== undefined ||
    typeof Object(value).arrayBuffer === "function"
  );
}

function sender(
  type: string,
  usual: string,
  write: (value: unknown) => unknown,
): Sender {
  const declared = type.includes("*") ? usual : type;
  return { type, write: (value, stated) => [write(value), stated ?? declared] };
}

/** A JSON body. */
export function sendJson(type: string = "application/json"): Sender {
  return sender(type, "application/json", encodeJson);
}

/** A text body, in UTF-8. */
export function sendText(type: string = "text/plain"): Sender {
  const utf8Type = type.replace(/charset=[^;]*/, "charset=utf-8");
  return {
    ...sender(utf8Type, "text/plain", writeText),
    claims: (value) => typeof value === "string",
  };
}

/** The media type of a `Blob`, or of an upload that was received. */
export function typeOfFile(file: unknown): string | undefined {
  const { type }: { type?: unknown } = Object(file);
  return typeof type === "string" && /^[ -~]+$/.test(type) ? type : undefined;
}

/** A binary body. Where the document leaves a choice of types, a `Blob` goes under its own. */
export function sendBytes(...types: string[]): Sender {
  const [type = "application/octet-stream"] = types;
  const open = types.some((each) => each.includes("*"));
  return {
    type,
    claims: isBinary,
    write(value, stated) {
      if (!isBinary(value)) throw new Refusal("a Blob or bytes", kindOf(value));
      const given = typeOfFile(value);
      const fits = given !== undefined && (open || types.includes(given));
      const usual = type.includes("*") ? "application/octet-stream" : type;
      const body = new platform.Blob([value]);
      return [body, stated ?? (fits ? given : usual)];
    },
  };
}

/** A list as JSON Lines, a JSON text sequence or server-sent events, by what stands `before` and `after` each item. */
export function sendItems(type: string, before: string, after: string): Sender {
  return sender(type, type, (items) =>
    Array.from(
      items as Iterable<unknown>,
      (item) => before + encodeJson(item) + after,
    ).join(""),
  );
}

/** A list of whole server-sent events. */
export function sendEvents(type: string = "text/event-stream"): Sender {
  const lines = (event: unknown): string[] =>
    pairsOf(event).flatMap(([field, value]) =>
      /^(event|data|id|retry)$/.test(field)
        ? writeText(value)
            .split(/\r\n?|\n/)
            .map((line) => `${field}: ${line}\n`)
        : [],
    );
  return sender(type, type, (events) =>
    Array.from(
      events as Iterable<unknown>,
      (event) => `${lines(event).join("")}\n`,
    ).join(""),
  );
}

/** A body of `application/x-www-form-urlencoded`. `styles` has the fields that are not written `asText`. */
export function sendForm(styles: Writers = {}): Sender {
  const type = "application/x-www-form-urlencoded";
  return sender(type, type, (fields) =>
    joinPairs(
      pairsOf(fields).flatMap(([name, value]) =>
        writeAt([name], () =>
          writerFor(styles, name)(name, value, encodeURIComponent),
        ),
      ),
    ),
  );
}

/** One of several media types: the one that the caller states, or else the one that claims the value, or the first. */
export function sendEither(first: Sender, ...others: Sender[]): Sender {
  const essence = (type: string): string =>
    type.replace(/\s*;.*/, "").toLowerCase();
  return {
    type: first.type,
    write(value, stated) {
      const chosen =
        [first, ...others].find(
          ({ type }) => essence(type) === essence(stated ?? ""),
        ) ??
        others.find(({ claims }) => claims?.(value)) ??
        first;
      return chosen.write(value, stated);
    },
  };
}

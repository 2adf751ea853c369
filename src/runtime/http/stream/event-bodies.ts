import type { Decoder } from "../../core/decoder.js";
import type { Result } from "../../core/errors.js";
import { hasOwn, isObject, type JsonObject } from "../../core/json.js";
import { intText } from "../../text/text.js";
import { parsedJson } from "../parameters/shape.js";
import { failed } from "../results.js";
import type { Content } from "../body/content.js";
import { serverEvents, type ServerEvent } from "./server-events.js";
import { streamBody, type Stream } from "./streams.js";

function serverEventsBody<Item>(
  types: readonly string[],
  decodePiece: (event: ServerEvent) => Result<Item> | "end",
): Content<Stream<Item>> {
  return streamBody(types, "text/event-stream", {
    framing: serverEvents,
    decodePiece,
    textsIn: ({ data, event = "", id = "" }) => [data, event, id],
  });
}

function isDone({ data }: ServerEvent): boolean {
  return data.trim() === "[DONE]";
}

/** Server-sent events whose `data` is the item, as JSON. `[DONE]` ends the stream. */
export function eventDataBody<Item>(
  item: Decoder<Item>,
  ...types: string[]
): Content<Stream<Item>> {
  return serverEventsBody(types, (event) =>
    isDone(event) ? "end" : item.decodeJson(event.data),
  );
}

/** Like `eventDataBody`, for a schema that admits a string: `data` that is no such JSON is taken as it stands. */
export function eventTextBody<Item>(
  item: Decoder<Item>,
  ...types: string[]
): Content<Stream<Item>> {
  return serverEventsBody(types, (event) => {
    if (isDone(event)) return "end";
    const result = item.decodeJson(event.data);
    return result.ok ? result : item.decode(event.data);
  });
}

/** An event without a name is `message`, as `EventSource` has it. `json` is the text of its data, and must be valid. */
function decodeEvent<Item>(
  item: Decoder<Item>,
  { event, data, ...others }: ServerEvent,
  json: string = JSON.stringify(data),
): Result<Item> {
  const fields: JsonObject = { event: event || "message", ...others };
  // Only a text has all the digits of a large integer.
  const attempt = (): Result<Item> =>
    item.decodeJson(
      `${JSON.stringify({ ...fields, data: 0 }).slice(0, -2)}${json}}`,
    );
  const result = attempt();
  if (result.ok === true) return result;
  const keys = result.errors.map(({ path }) => path[0]);
  // The schema may have no place for that name, and may take the id for a number.
  if (!event && keys.includes("event")) fields["event"] = undefined;
  const id = keys.includes("id") ? intText.decode(others.id) : undefined;
  if (id?.ok) fields["id"] = id.value;
  const other = attempt();
  return other.ok ? other : result;
}

/** Server-sent events as OpenAPI 3.2 describes them: the item is the event, and its `data` is a string. */
export function eventsBody<Item>(
  item: Decoder<Item>,
  ...types: string[]
): Content<Stream<Item>> {
  return serverEventsBody(types, (event) => decodeEvent(item, event));
}

/** Where the `data` of events is not simply JSON. */
export type EventData = {
  /** The names of the events whose data is text. */
  texts?: readonly string[];
  /** The data of any other event may be text too. */
  orText?: boolean;
  /** The schema may also be that of the data alone, which has a field named `data` itself. */
  orData?: boolean;
};

/** Server-sent events whose item is the event, with its `data` parsed as JSON. `[DONE]` ends the stream, unless it decodes. */
export function jsonEventsBody<Item>(
  item: Decoder<Item>,
  { texts = [], orText, orData }: EventData = {},
  ...types: string[]
): Content<Stream<Item>> {
  return serverEventsBody(types, (event) => {
    const asText = (): Result<Item> => decodeEvent(item, event);
    const data = parsedJson(event.data);
    const alone =
      orData && isObject(data) ? item.decodeJson(event.data) : undefined;
    if (alone?.ok) return alone;
    let result: Result<Item>;
    if (texts.includes(event.event || "message")) result = asText();
    else {
      result =
        data === undefined
          ? failed("valid JSON", "string", "data")
          : decodeEvent(item, event, event.data);
      // Quotes are part of a text.
      const text =
        orText && (!result.ok || typeof data === "string")
          ? asText()
          : undefined;
      if (text?.ok) result = text;
    }
    if (result.ok) return result;
    if (isDone(event)) return "end";
    return alone && isObject(data) && hasOwn(data, "data") ? alone : result;
  });
}

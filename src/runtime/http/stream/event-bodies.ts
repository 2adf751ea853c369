import type { Decoder } from "../../core/decoder.js";
import type { Result } from "../../core/errors.js";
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

/** An event without a name is `message`, as `EventSource` has it, unless the schema has no place for that name. */
function decodeEvent<Item>(
  item: Decoder<Item>,
  { event, ...fields }: ServerEvent,
  data: unknown,
): Result<Item> {
  const named = item.decode({ event: event || "message", ...fields, data });
  if (event || named.ok === true) return named;
  const unnamed =
    named.errors.every(({ path }) => path[0] === "event") &&
    item.decode({ ...fields, data });
  return unnamed && unnamed.ok ? unnamed : named;
}

/** Server-sent events as OpenAPI 3.2 describes them: the item is the event, and its `data` is a string. */
export function eventsBody<Item>(
  item: Decoder<Item>,
  ...types: string[]
): Content<Stream<Item>> {
  return serverEventsBody(types, (event) =>
    decodeEvent(item, event, event.data),
  );
}

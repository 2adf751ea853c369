import { oversized, splitting, type Framing } from "./framing.js";

/** An event, with the fields that it stated. */
export type ServerEvent = {
  event?: string;
  data: string;
  id?: string;
  retry?: number;
};

/**
 * Parses an event stream as the HTML standard does. An event without data is not dispatched, and neither is one that
 * the stream ends in.
 */
export function serverEvents(limit: number): Framing<ServerEvent> {
  const lines = splitting(/\r\n?|\n/g, limit + "data: ".length);
  let fields: Partial<ServerEvent> = {};
  let refused = false;
  return function* (text) {
    if (text === undefined) return;
    for (const line of lines(text)) {
      if (line === "") {
        const { data } = fields;
        if (data !== undefined) yield { ...fields, data };
        fields = {};
        refused = false;
      } else if (!refused) {
        if (line !== oversized) addField(fields, line);
        if (line === oversized || (fields.data?.length ?? 0) > limit) {
          fields = {};
          refused = true;
          yield oversized;
        }
      }
    }
  };
}

function addField(fields: Partial<ServerEvent>, line: string): void {
  const colon = line.indexOf(":");
  const name = colon < 0 ? line : line.slice(0, colon);
  const value = line.slice(name.length + (line[colon + 1] === " " ? 2 : 1));
  if (name === "data")
    fields.data =
      fields.data === undefined ? value : `${fields.data}\n${value}`;
  else if (name === "event") fields.event = value;
  else if (name === "id" && !value.includes("\0")) fields.id = value;
  else if (name === "retry" && /^\d+$/.test(value))
    fields.retry = Number(value);
}

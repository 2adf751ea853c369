import type { Origin } from "../diagnostics/diagnostic.js";
import type { Access } from "./access.js";
import { mapShared } from "./collections.js";
import type { Direction } from "./program.js";
import type { Notes, Schema } from "./schema.js";

/** Where a request carries parameters, by the key that they have in a decoded request. */
export const locations = ["path", "query", "headers", "cookies"] as const;
export type Location = (typeof locations)[number];

/** How a value is written as text. This covers the styles of OpenAPI 3 and the `collectionFormat` of 2.0. */
export type Style =
  /** `a=1&a=2`, and an object as `x=1&y=2`. */
  | { kind: "repeated" }
  /** `1,2`, and an object as `x,1,y,2` or, exploded, as `x=1,y=2`. */
  | { kind: "delimited"; separator: string; explode: boolean }
  | { kind: "label" | "matrix"; explode: boolean }
  /** `a[x]=1&a[y]=2` */
  | { kind: "deepObject" }
  | { kind: "json" }
  /** The whole query string is one value. */
  | { kind: "querystring"; format: "form" | "json" | "text" };

export type Serialization = {
  style: Style;
  /** From `allowEmptyValue`: an empty value counts as none. */
  allowEmpty?: true;
  /** From `style: cookie`: the value is not percent-encoded. */
  verbatim?: true;
  /** From `allowReserved`: characters such as `/` and `:` are sent as they are. */
  allowReserved?: true;
};

/** The parameters of one location, or the headers of a response. */
export type Parameters = {
  /** A record with a field for each, so that passes treat them as they treat any field. */
  schema: Schema;
  serializations: ReadonlyMap<string, Serialization>;
};

/** Which events have text for `data`, in a stream where others have JSON. */
export type EventData = {
  /** By name. */
  texts: readonly string[];
  /** Any other may too. */
  orText: boolean;
  /** The schema may also be that of the data alone. */
  orData?: boolean;
};

/** How the bytes of a body become a value. */
export type BodyFormat =
  | { kind: "json" | "text" | "bytes" }
  /** Nothing is known in advance: the type that is received decides. */
  | { kind: "any" }
  /** The schema describes each event's `data`, or with `whole` the event itself, whose `data` is text unless `json` is set. */
  | { kind: "events"; whole: boolean; json?: EventData | undefined }
  /** JSON Lines, or with `sequence` a JSON text sequence (RFC 7464). The schema describes an item. */
  | { kind: "lines"; sequence: boolean }
  | {
      kind: "form" | "multipart";
      /** For the fields whose encoding states one. */
      serializations: ReadonlyMap<string, Serialization>;
      /** The fields of a multipart body whose strings stand for files. */
      files: readonly string[];
      /** The fields with `contentEncoding: binary`. They are read as text, but a client sends files there. */
      sentFiles?: readonly string[];
      /** The media type of a multipart body's parts, for the fields whose encoding states one. */
      partTypes?: ReadonlyMap<string, string>;
    };

export type Media = {
  /** A media type or a range, in lower case, with its parameters. */
  type: string;
  format: BodyFormat;
  schema: Schema;
};

export type RequestBody = {
  required: boolean;
  /** Sorted by type, and never empty. */
  content: readonly Media[];
  notes: Notes;
};

/** A status code, a range such as `2XX`, or `default`. */
export type Status = number | string;

/** HTTP allows these no body, whatever the document says. */
export const bodilessStatuses: ReadonlySet<Status> = new Set([204, 205, 304]);

export type Response = {
  status: Status;
  headers: Parameters | undefined;
  /** Sorted by type. Empty for a response without a body. */
  content: readonly Media[];
};

export type Operation = {
  /** Unique among operations and definitions, and independent of the document's order. */
  id: string;
  /** The `operationId`, or words from the method and the path. The name is made from it. */
  key: string;
  /** What `rename` makes of the key. */
  renamed?: string | undefined;
  /** In upper case, but for one of `additionalOperations`, which stays as it is written. */
  method: string;
  /** The path template, the name of a webhook, or the URL expression of a callback. */
  path: string;
  /** The API sends this request: it is a webhook or a callback. */
  /** The path without a query or a fragment, with each parameter as `{key}`, however the document spells it. */
  template: string;
  /** For each parameter that spans segments, which ones: `*` stands for one, and `**` for any number. */
  spans: Readonly<Record<string, string>>;
  webhook: boolean;
  callback?: true;
  tags: readonly string[];
  notes: Notes;
  origin: Origin;
  /** What the servers put before `path`. A `{variable}` in one stands for any text within a segment. */
  basePaths: readonly string[];
  /** Set when a client is asked for, unless it is the API that sends this request. */
  access?: Access | undefined;
  parameters: Readonly<Partial<Record<Location, Parameters>>>;
  body: RequestBody | undefined;
  /** Codes in ascending order, then ranges, then `default`. */
  responses: readonly Response[];
  /** A body is read under any media type, one that is not declared is kept, and the only 2xx stands for the others. */
  lenient?: true;
};

/** The id of the callback at a place. */
export const callbackId = (place: string): string => `callback ${place}`;

/** Rebuilds an operation with each of its schemas replaced. Passes reach an operation only through this. */
export function mapOperationSchemas(
  operation: Operation,
  replace: (schema: Schema, direction: Direction) => Schema,
): Operation {
  let changed = false;
  const mapped = <Holder extends { schema: Schema }>(
    holder: Holder,
    direction: Direction,
  ): Holder => {
    const schema = replace(holder.schema, direction);
    if (schema === holder.schema) return holder;
    changed = true;
    return { ...holder, schema };
  };

  const parameters: Partial<Record<Location, Parameters>> = {};
  for (const location of locations) {
    const declared = operation.parameters[location];
    if (declared) parameters[location] = mapped(declared, "request");
  }
  const content =
    operation.body?.content.map((media) => mapped(media, "request")) ?? [];
  const received = (media: Media): Media => mapped(media, "response");
  const responses = mapShared(operation.responses, (response) => {
    const headers = response.headers && mapped(response.headers, "response");
    const bodies = mapShared(response.content, received);
    return headers === response.headers && bodies === response.content
      ? response
      : { status: response.status, headers, content: bodies };
  });
  if (!changed) return operation;
  return {
    ...operation,
    parameters,
    body: operation.body && { ...operation.body, content },
    responses,
  };
}

import type { BodyFormat, Media } from "../../ir/operation.js";
import type { Schema } from "../../ir/schema.js";
import {
  literal,
  object,
  runtimeCall,
  runtimeType,
  type Expression,
  type Property,
} from "../../printer/code.js";
import type { Printed } from "../operations/printing.js";
import { withUploads } from "../operations/wire-strings.js";
import { formsOf, isText } from "../operations/value-forms.js";
import { typeOf, unionOf } from "../schemas/types.js";
import type { Scope } from "../scope.js";
import { writerOf } from "./writers.js";

type FormFormat = Extract<BodyFormat, { files: unknown }>;

/** Of several media types, a body is sent in the first of these. */
const preference: readonly BodyFormat["kind"][] = [
  "json",
  "form",
  "multipart",
  "lines",
  "events",
  "text",
  "bytes",
  "any",
];

/** The sender of a request's body, and the type that it takes. */
export function printBody(content: readonly Media[], scope: Scope): Printed {
  const offered = sendable(content.flatMap(concrete), scope);
  const bytesTypes = content
    .flatMap(concrete)
    .filter(({ format }) => format.kind === "bytes")
    .map(({ type }) => type);
  const printed = offered.map((media) => printSender(media, bytesTypes, scope));
  const senders = printed.map(({ value }) => value);
  const [only] = senders;
  // Media types with one schema have one type, which is printed once.
  const types = new Map(
    printed.map(({ type }) => [JSON.stringify(type), type]),
  );
  return {
    value:
      only && senders.length === 1
        ? only
        : runtimeCall("sendEither", ...senders),
    type: unionOf([...types.values()]),
  };
}

/** A body of which nothing is declared is JSON, unless it is a file. */
function concrete(media: Media): Media[] {
  return media.format.kind === "any"
    ? (["json", "bytes"] as const).map((kind) => ({
        ...media,
        format: { kind },
      }))
    : [media];
}

/**
 * The preferred media type, and then one of each other kind that is safe to offer: a value tells that it is meant,
 * or it has the preferred one's schema, and the caller can choose it with `Content-Type`.
 */
function sendable(content: readonly Media[], { program }: Scope): Media[] {
  const [first, ...others] = preference.flatMap((kind) => {
    const alike = content.filter(({ format }) => format.kind === kind);
    const exact = alike.filter(({ type }) => !type.includes("*"));
    return (
      exact.find(({ type }) => type === "application/json") ??
      exact[0] ??
      alike[0] ??
      []
    );
  });
  if (first === undefined) return [];
  const { scalars } = formsOf([first.schema], program.definitions);
  const isOffered = ({ format, schema }: Media): boolean => {
    if (format.kind === "bytes") return true;
    if (format.kind === "text") return !scalars.some(isText);
    if (format.kind !== "form" && format.kind !== "multipart") return false;
    return filesOf(format).length > 0 || isSame(schema, first.schema);
  };
  return [first, ...others.filter(isOffered)];
}

function filesOf({ files, sentFiles = [] }: FormFormat): string[] {
  return [...files, ...sentFiles];
}

function isSame(a: Schema, b: Schema): boolean {
  return a === b || (a.kind === "ref" && b.kind === "ref" && a.id === b.id);
}

function printSender(
  { type, format, schema }: Media,
  bytesTypes: readonly string[],
  scope: Scope,
): Printed {
  const unless = (usual: string, types = [type]): Expression[] =>
    types.join() === usual ? [] : types.map(literal);
  const whole = (name: string, ...args: Expression[]): Printed => ({
    value: runtimeCall(name, ...args),
    type: typeOf(schema, scope),
  });
  const items = (name: string, ...texts: string[]): Printed => ({
    value: runtimeCall(name, ...[type, ...texts].map(literal)),
    type: { kind: "arrayType", item: typeOf(schema, scope) },
  });
  switch (format.kind) {
    case "json":
    case "any":
      return whole("sendJson", ...unless("application/json"));
    case "text":
      return whole("sendText", ...unless("text/plain"));
    case "bytes":
      return {
        value: runtimeCall(
          "sendBytes",
          ...unless("application/octet-stream", [...bytesTypes]),
        ),
        type: runtimeType("Binary"),
      };
    case "lines":
      return items("sendItems", format.sequence ? "\u001e" : "", "\n");
    case "events":
      return format.whole
        ? items("sendEvents")
        : items("sendItems", "data: ", "\n\n");
    case "form":
    case "multipart":
      return printForm(format, schema, scope);
  }
}

function printForm(format: FormFormat, schema: Schema, scope: Scope): Printed {
  const { definitions } = scope.program;
  const { kind, serializations, partTypes = [] } = format;
  const files = filesOf(format);
  const fields = formsOf([schema], definitions).records.flatMap(
    (record) => record.fields,
  );
  const styles = [...serializations].flatMap(([key, serialization]) => {
    const schemas = fields
      .filter((field) => field.key === key)
      .map((field) => field.schema);
    const value = writerOf(
      serialization,
      formsOf(schemas, definitions),
      kind === "form" ? "query" : kind,
    );
    return value && !files.includes(key) ? [{ key, value }] : [];
  });
  const types = [...partTypes].map(([key, type]) => ({
    key,
    value: literal(type),
  }));
  const layout: Property[] =
    kind === "form"
      ? styles
      : Object.entries({ styles, types })
          .filter(([, properties]) => properties.length > 0)
          .map(([key, properties]) => ({ key, value: object(properties) }));
  return {
    value: runtimeCall(
      kind === "form" ? "sendForm" : "sendMultipart",
      ...(layout.length > 0 ? [object(layout)] : []),
    ),
    type: typeOf(withUploads(schema, files, definitions), {
      ...scope,
      fileType: runtimeType("Binary"),
    }),
  };
}

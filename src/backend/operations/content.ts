import type { BodyFormat, EventData, Media } from "../../ir/operation.js";
import type { Direction } from "../../ir/program.js";
import type { Schema } from "../../ir/schema.js";
import {
  array,
  literal,
  object,
  runtimeCall,
  runtimeType,
  type Expression,
  type Property,
} from "../../printer/code.js";
import { decoderOf } from "../schemas/decoders.js";
import { typeOf, unionOf } from "../schemas/types.js";
import { styleOf } from "./parameters.js";
import type { Printed, Printing } from "./printing.js";
import { withUploads } from "./wire-strings.js";
import { isPlainText, isText } from "./value-forms.js";

/** The type that each of the runtime's bodies has when none is given. */
const usualTypes: Record<BodyFormat["kind"], string> = {
  json: "application/json",
  text: "text/plain",
  bytes: "application/octet-stream",
  any: "*/*",
  events: "text/event-stream",
  lines: "application/jsonl",
  form: "application/x-www-form-urlencoded",
  multipart: "multipart/form-data",
};

type Group = { format: BodyFormat; schema: Schema; types: string[] };

/** The body of a request or a response that has at least one media type. */
export function printContent(
  content: readonly Media[],
  printing: Printing,
  direction: Direction = "response",
): Printed {
  const printed = groupsOf(content).map((group) =>
    printGroup(group, printing, direction),
  );
  const [only] = printed;
  if (only !== undefined && printed.length === 1) return only;
  return {
    value: runtimeCall("eitherBody", ...printed.map(({ value }) => value)),
    type: unionOf(printed.map(({ type }) => type)),
  };
}

/** The bare decoder of a body that is `application/json` and nothing else, as most are. */
export function printPlainJson(
  content: readonly Media[],
  { scope }: Printing,
): Printed | undefined {
  const [only] = content;
  return content.length === 1 &&
    only?.format.kind === "json" &&
    only.type === usualTypes.json
    ? { value: decoderOf(only.schema, scope), type: typeOf(only.schema, scope) }
    : undefined;
}

/** Media types that are read alike share one call. */
function groupsOf(content: readonly Media[]): Group[] {
  const groups: Group[] = [];
  for (const { type, format, schema } of content) {
    const alike = groups.find(
      (group) =>
        JSON.stringify(group.format) === JSON.stringify(format) &&
        (group.schema === schema ||
          (group.schema.kind === "ref" &&
            schema.kind === "ref" &&
            group.schema.id === schema.id)),
    );
    if (alike) alike.types.push(type);
    else groups.push({ format, schema, types: [type] });
  }
  return groups;
}

function printGroup(
  { format, schema, types }: Group,
  printing: Printing,
  direction: Direction,
): Printed {
  const { scope, shapes } = printing;
  const usual =
    format.kind === "lines" && format.sequence
      ? "application/json-seq"
      : usualTypes[format.kind];
  const stated =
    types.length === 1 && types[0] === usual ? [] : types.map(literal);
  const body = (
    name: string,
    decoder: Expression = decoderOf(schema, scope),
  ): Printed => ({
    value: runtimeCall(name, decoder, ...stated),
    type: typeOf(schema, scope),
  });
  const stream = (name: string): Printed => {
    const { value, type } = body(name);
    return { value, type: runtimeType("Stream", type) };
  };

  switch (format.kind) {
    case "json":
    case "any":
      return body(`${format.kind}Body`);
    case "text": {
      const forms = shapes.formsOf(schema);
      if (isPlainText(forms)) return body("textBody");
      return body(
        "textBody",
        runtimeCall(
          "fromText",
          shapes.readerOf(forms),
          decoderOf(schema, scope),
        ),
      );
    }
    case "bytes":
      return {
        value: runtimeCall("bytesBody", ...stated),
        type: runtimeType("Bytes"),
      };
    case "events":
      if (format.json) {
        const data = eventDataOf(format.json);
        const rest =
          data.length + stated.length > 0 ? [object(data), ...stated] : [];
        return {
          value: runtimeCall(
            "jsonEventsBody",
            decoderOf(schema, scope),
            ...rest,
          ),
          type: runtimeType("Stream", typeOf(schema, scope)),
        };
      }
      if (format.whole) return stream("eventsBody");
      return stream(
        shapes.formsOf(schema).scalars.some(isText)
          ? "eventTextBody"
          : "eventDataBody",
      );
    case "lines":
      return stream(format.sequence ? "jsonSequenceBody" : "jsonLinesBody");
    case "form":
    case "multipart":
      return printForm(format, schema, printing, direction);
  }
}

function eventDataOf({ texts, orText, orData }: EventData): Property[] {
  return [
    ...(texts.length > 0
      ? [{ key: "texts", value: array(texts.map(literal)) }]
      : []),
    ...(orText ? [{ key: "orText", value: literal(true) }] : []),
    ...(orData ? [{ key: "orData", value: literal(true) }] : []),
  ];
}

function printForm(
  format: Extract<BodyFormat, { files: unknown }>,
  declared: Schema,
  { scope, shapes }: Printing,
  direction: Direction,
): Printed {
  const schema = withUploads(
    declared,
    format.files,
    scope.program.definitions,
    direction,
  );
  const forms = shapes.formsOf(declared);
  const fields = forms.records.flatMap((record) => record.fields);
  const styles: Property[] = [];
  for (const [key, serialization] of format.serializations) {
    // The runtime reads brackets in any form.
    if (serialization.style.kind === "deepObject" || format.files.includes(key))
      continue;
    const schemas = fields
      .filter((field) => field.key === key)
      .map((field) => field.schema);
    const style = styleOf(serialization, shapes.formsOf(...schemas));
    if (style !== undefined) styles.push({ key, value: style });
  }

  const layout: Property[] = [];
  const everyField = format.kind === "multipart" || styles.length > 0;
  const shape =
    forms.records.length > 0 ? shapes.shapeOf(forms, everyField) : undefined;
  if (shape && !saysNothing(shape)) layout.push({ key: "shape", value: shape });
  if (styles.length > 0) layout.push({ key: "styles", value: object(styles) });
  if (format.files.length > 0)
    layout.push({ key: "files", value: array(format.files.map(literal)) });
  return {
    value: runtimeCall(
      `${format.kind}Body`,
      decoderOf(schema, scope),
      ...(layout.length > 0 ? [object(layout)] : []),
    ),
    type: typeOf(schema, scope),
  };
}

/** `{ fields: {} }`: a form of nothing but texts. */
function saysNothing(shape: Expression): boolean {
  return (
    shape.kind === "object" &&
    shape.properties.every(
      ({ key, value }) =>
        key === "fields" &&
        value.kind === "object" &&
        value.properties.length === 0,
    )
  );
}

import type { Media, RequestBody } from "../../ir/operation.js";
import type { Notes } from "../../ir/schema.js";
import { child, stringAt, valueAt, type Node } from "../json-schema/node.js";
import { offersIn, readContent, type Offer } from "./content.js";
import { essenceOf, isForm, isMultipartForm } from "./media-types.js";
import { holdsFiles } from "./body-kind.js";
import type { Reading } from "./operation.js";
import { gather, readParameter, type Declared } from "./parameters.js";
import { sharedName } from "./shared-names.js";
import { objectAt, warnMalformed } from "./structure.js";
import { listedTypes, swaggerOffers } from "./swagger-types.js";

export function readRequestBody(reading: Reading): RequestBody | undefined {
  const { node, key, reader } = reading;
  const place = child(node, "requestBody");
  const body = objectAt(place, "A request body", reader);
  return (
    body &&
    bodyOf(
      body,
      offersIn(body, reader),
      sharedName(place, body) ?? key,
      reading,
    )
  );
}

function bodyOf(
  node: Node,
  offers: readonly Offer[],
  stem: string,
  { reader }: Reading,
): RequestBody | undefined {
  const content = readContent(
    offers,
    { stem, noun: "Body", direction: "request" },
    reader,
  );
  if (content.length > 0)
    return {
      required: valueAt(node, "required") === true,
      content,
      notes: notesOf(node),
    };
  warnMalformed(
    reader,
    node,
    "This request body has no media type, and is left out",
    `List one under "content".`,
  );
  return undefined;
}

function notesOf(node: Node): Notes {
  const description = stringAt(node, "description")?.trim();
  return description ? { description } : {};
}

/** OpenAPI 2.0 describes a body as one parameter `in: body`, or as several `in: formData`. */
export function readSwaggerBody(
  declared: readonly Declared[],
  reading: Reading,
): RequestBody | undefined {
  const body = declared.find(({ place }) => place === "body")?.node;
  const fields = declared.filter(({ place }) => place === "formData");
  if (body === undefined)
    return fields.length > 0 ? readFormData(fields, reading) : undefined;
  for (const { node } of fields) {
    warnMalformed(
      reading.reader,
      node,
      "A form field cannot stand beside a body parameter, and is left out",
      "Keep one of the two.",
    );
  }
  const shared =
    body.parent?.key === "parameters" && !Array.isArray(body.parent.value);
  const stem =
    (shared ? sharedName(reading.node, body) : undefined) ?? reading.key;
  return bodyOf(
    body,
    swaggerOffers(body, listedTypes("consumes", reading), reading),
    stem,
    reading,
  );
}

function readFormData(
  fields: readonly Declared[],
  reading: Reading,
): RequestBody {
  const { reader } = reading;
  const parameters = fields.map(({ name, node }) =>
    readParameter(name, node, "query", reader),
  );
  const { schema, serializations } = gather(parameters);
  const files = fields
    .filter(({ node }) => holdsFiles(node, reader))
    .map(({ name }) => name);
  const listed = listedTypes("consumes", reading).map(({ value }) =>
    essenceOf(String(value)),
  );
  const unstated = !listed.some(isForm) && !listed.some(isMultipartForm);

  const content: Media[] = [];
  // Only a multipart body can carry a file.
  if (files.length === 0 && (unstated || listed.some(isForm))) {
    content.push({
      type: "application/x-www-form-urlencoded",
      format: { kind: "form", serializations, files },
      schema,
    });
  }
  if (files.length > 0 || unstated || listed.some(isMultipartForm)) {
    content.push({
      type: "multipart/form-data",
      format: { kind: "multipart", serializations, files },
      schema,
    });
  }
  return {
    required: parameters.some(({ field }) => field.required),
    content,
    notes: {},
  };
}

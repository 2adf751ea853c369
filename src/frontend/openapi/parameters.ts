import { suggest } from "../../diagnostics/nearest.js";
import {
  locations,
  type Location,
  type Operation,
  type Parameters,
  type Serialization,
  type Style,
} from "../../ir/operation.js";
import type { Field, Notes, Schema } from "../../ir/schema.js";
import { child, stringAt, valueAt, type Node } from "../json-schema/node.js";
import type { Reader } from "./reader.js";
import { isForm, isJson } from "./media-types.js";
import type { Reading } from "./operation.js";
import type { Placeholder } from "./path-template.js";
import { entriesAt, itemsAt, objectAt, warnMalformed } from "./structure.js";
import { serializationOf } from "./styles.js";

/** A parameter of an operation. `place` is the value of its `in`. */
export type Declared = { name: string; place: string; node: Node };

export type Parameter = { field: Field; serialization: Serialization };

const locationsByPlace: ReadonlyMap<string, Location> = new Map([
  ["path", "path"],
  ["query", "query"],
  ["querystring", "query"],
  ["header", "headers"],
  ["cookie", "cookies"],
]);
const places = [...locationsByPlace.keys(), "body", "formData"];

/** OpenAPI 3 says that parameters for these are ignored, since media types and security schemes describe them. */
const ignoredHeaders = /^(accept|content-type|authorization)$/i;

const text: Schema = { kind: "string", rules: [] };

/** The parameters of the path item and of the operation, which overrides those of the same name and place. */
export function declaredParameters({
  node,
  route,
  reader,
}: Reading): Declared[] {
  const declared = new Map<string, Declared>();
  for (const item of [route.parameters, node].flatMap((holder) =>
    itemsAt(holder, "parameters", reader),
  )) {
    const parameter = objectAt(item, "A parameter", reader);
    if (parameter === undefined) continue;
    const place = stringAt(parameter, "in") ?? "";
    const name = String(valueAt(parameter, "name") ?? "");
    if (!places.includes(place)) {
      const remedy = suggest(
        place,
        places,
        `Set "in" to path, query, header or cookie.`,
      );
      warnMalformed(
        reader,
        child(parameter, "in"),
        `This parameter has no valid "in", and is left out`,
        remedy,
      );
    } else if (name === "" && place !== "body") {
      warnMalformed(
        reader,
        parameter,
        "This parameter has no name, and is left out",
        `Give it a "name".`,
      );
    } else {
      const identity =
        place === "body" ? "" : place === "header" ? name.toLowerCase() : name;
      declared.set(`${place} ${identity}`, { name, place, node: parameter });
    }
  }
  return [...declared.values()];
}

export function readParameters(
  declared: readonly Declared[],
  placeholders: readonly Placeholder[],
  reading: Reading,
): Operation["parameters"] {
  const { reader } = reading;
  const parameters: Partial<Record<Location, Parameters>> = {};
  for (const location of locations) {
    const here = declared.filter(
      ({ place }) => locationsByPlace.get(place) === location,
    );
    const read =
      location === "path"
        ? readPathParameters(here, placeholders, reading)
        : here
            .filter(
              ({ name }) =>
                location !== "headers" ||
                reader.version === "2.0" ||
                !ignoredHeaders.test(name),
            )
            .map(({ name, node }) =>
              readParameter(name, node, location, reader),
            );
    if (read.length > 0) parameters[location] = gather(read);
  }
  return parameters;
}

/** The template decides which path parameters there are, and each is required. */
function readPathParameters(
  declared: readonly Declared[],
  placeholders: readonly Placeholder[],
  { node: operation, reader }: Reading,
): Parameter[] {
  const names = placeholders.map(({ key }) => key);
  for (const { name, node } of declared) {
    if (placeholders.some((placeholder) => placeholder.node === node)) continue;
    warnMalformed(
      reader,
      node,
      `The path has no {${name}}, so this parameter is left out`,
      suggest(name, names, "Add it to the path, or remove it."),
    );
  }
  return placeholders.map(({ key: name, node, implied }): Parameter => {
    if (node !== undefined) {
      const { field, serialization } = readParameter(
        name,
        node,
        "path",
        reader,
      );
      return { field: { ...field, required: true }, serialization };
    }
    if (!implied)
      warnMalformed(
        reader,
        operation,
        `No parameter describes {${name}} of the path, so it is a string`,
        `Declare it with "in: path".`,
      );
    return {
      field: { key: name, schema: text, required: true, notes: {} },
      serialization: { style: { kind: "repeated" } },
    };
  });
}

/** Reads a parameter, or a response header, which has the same fields. */
export function readParameter(
  name: string,
  node: Node,
  location: Location,
  reader: Reader,
): Parameter {
  return reader.once(node, `${location} ${name}`, () =>
    lowerParameter(name, node, location, reader),
  );
}

function lowerParameter(
  name: string,
  node: Node,
  location: Location,
  reader: Reader,
): Parameter {
  const [media] = entriesAt(node, "content", reader);
  const holder = media === undefined ? node : (reader.follow(media) ?? media);
  const nested = child(holder, "schema");
  // In 2.0 a parameter is its own schema. Documents of either version get that wrong, and mean the obvious.
  const own = nested.value === undefined && valueAt(node, "type") !== undefined;
  const schema = own
    ? reader.schema(node, true)
    : nested.value === undefined
      ? text
      : reader.schema(nested);
  const notes = notesOf({ ...reader.notes(nested), ...reader.notes(node) });
  return {
    field: {
      key: name,
      schema,
      required: valueAt(node, "required") === true,
      notes,
    },
    serialization:
      media === undefined
        ? serializationOf(node, location, reader)
        : { style: contentStyle(media.key, node) },
  };
}

function contentStyle(type: string, parameter: Node): Style {
  if (valueAt(parameter, "in") !== "querystring")
    return { kind: isJson(type) ? "json" : "repeated" };
  return {
    kind: "querystring",
    format: isForm(type) ? "form" : isJson(type) ? "json" : "text",
  };
}

/** A parameter travels where it is declared, even if it borrows the schema of a read-only property. */
function notesOf(notes: Notes): Notes {
  const { readOnly: _readOnly, writeOnly: _writeOnly, ...kept } = notes;
  return kept;
}

export function gather(parameters: readonly Parameter[]): Parameters {
  return {
    schema: {
      kind: "record",
      fields: parameters.map(({ field }) => field),
      patterns: [],
      rest: undefined,
      rules: [],
    },
    serializations: new Map(
      parameters.map(({ field, serialization }) => [field.key, serialization]),
    ),
  };
}

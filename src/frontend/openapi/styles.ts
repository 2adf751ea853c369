import { suggest } from "../../diagnostics/nearest.js";
import type { Location, Serialization, Style } from "../../ir/operation.js";
import { child, stringAt, valueAt, type Node } from "../json-schema/node.js";
import type { Reader } from "./reader.js";
import { warnMalformed, warnUnenforced } from "./structure.js";

/** The styles that each place allows, the default first. A field of a form is written as in a query. */
const allowedStyles: Record<Location, readonly [string, ...string[]]> = {
  path: ["simple", "label", "matrix"],
  query: ["form", "spaceDelimited", "pipeDelimited", "deepObject"],
  headers: ["simple"],
  cookies: ["form", "cookie"],
};

const separators: ReadonlyMap<string, string> = new Map([
  ["csv", ","],
  ["ssv", " "],
  ["tsv", "\t"],
  ["pipes", "|"],
  ["spaceDelimited", " "],
  ["pipeDelimited", "|"],
]);

/** How a parameter, a header or the encoding of a form's field says that it is written. */
export function serializationOf(
  node: Node,
  location: Location,
  reader: Reader,
): Serialization {
  return {
    style:
      reader.version === "2.0"
        ? collectionFormatOf(node, reader)
        : styleOf(node, location, reader),
    ...(valueAt(node, "allowEmptyValue") === true && { allowEmpty: true }),
    ...(valueAt(node, "allowReserved") === true && { allowReserved: true }),
    ...(location === "cookies" &&
      valueAt(node, "style") === "cookie" && { verbatim: true }),
  };
}

function styleOf(node: Node, location: Location, reader: Reader): Style {
  const allowed = allowedStyles[location];
  let style = stringAt(node, "style") ?? allowed[0];

  if (!allowed.includes(style)) {
    const remedy = suggest(style, allowed, `Use one of ${allowed.join(", ")}.`);
    const meant = style === "simple" ? "simple" : allowed[0];
    warnMalformed(
      reader,
      child(node, "style"),
      `${JSON.stringify(style)} is no style for this place, so it is read as "${meant}"`,
      remedy,
    );
    style = meant;
  }
  const stated = valueAt(node, "explode");
  const explode =
    typeof stated === "boolean"
      ? stated
      : style === "form" || style === "cookie";
  if (style === "label" || style === "matrix") return { kind: style, explode };
  if (style === "deepObject") return { kind: style };
  if (style === "simple") return { kind: "delimited", separator: ",", explode };
  return explode
    ? { kind: "repeated" }
    : { kind: "delimited", separator: separators.get(style) ?? ",", explode };
}

function collectionFormatOf(node: Node, reader: Reader): Style {
  const items = child(node, "items");
  if (valueAt(items, "type") === "array") {
    warnUnenforced(
      reader,
      items,
      "A list inside a list is not split, so each inner list has one item",
      "Describe the inner list as a string.",
    );
  }
  const format = stringAt(node, "collectionFormat") ?? "csv";
  if (format === "multi") return { kind: "repeated" };
  const separator = separators.get(format);
  if (separator === undefined) {
    const message = `${JSON.stringify(format)} is no collection format, so it is read as "csv"`;
    warnMalformed(
      reader,
      child(node, "collectionFormat"),
      message,
      "Use csv, ssv, tsv, pipes or multi.",
    );
  }
  return { kind: "delimited", separator: separator ?? ",", explode: false };
}

import {
  child,
  children,
  isObject,
  valueAt,
  type Node,
} from "../json-schema/node.js";
import type { Reader } from "./reader.js";
import { warnUnenforced } from "./structure.js";

/** What a schema describes, as far as it decides how a body is read. */
export type BodyKind = "binary" | "scalar" | "structured" | "anything";

/** A schema with all that it refers to or is composed of, and with `throughItems` its items too. */
export function partsOf(
  start: Node,
  reader: Reader,
  throughItems: boolean = false,
): Node[] {
  const parts = [start];
  const seen = new Set<unknown>([start.value]);
  // The list grows while it is walked.
  for (const part of parts) {
    const next = ["allOf", "oneOf", "anyOf"].flatMap((key) =>
      children(child(part, key)),
    );
    next.push(reader.follow(part) ?? part);
    if (throughItems) next.push(child(part, "items"));
    for (const node of next) {
      if (!isObject(node.value) || seen.has(node.value)) continue;
      seen.add(node.value);
      parts.push(node);
    }
  }
  return parts;
}

/** 2.0 says `type: file`, 3.0 `format: binary`, and 3.1 names a media type without an encoding. */
function isBinary(node: Node): boolean {
  const type = valueAt(node, "type");
  const content = valueAt(node, "contentMediaType");
  const raw =
    typeof content === "string" &&
    valueAt(node, "contentEncoding") === undefined;
  return (
    type === "file" ||
    valueAt(node, "format") === "binary" ||
    (raw && (type === undefined || !/^text\/|json|xml/.test(content)))
  );
}

export function isStructured(node: Node): boolean {
  const type = valueAt(node, "type");
  const types = Array.isArray(type) ? type : [type];
  return (
    types.includes("object") ||
    types.includes("array") ||
    ["properties", "additionalProperties", "items"].some(
      (key) => valueAt(node, key) !== undefined,
    )
  );
}

export function bodyKindOf(schema: Node, reader: Reader): BodyKind {
  // Most bodies are a record or refer to one, and need no search.
  if (isStructured(reader.follow(schema) ?? schema)) return "structured";
  const parts = partsOf(schema, reader);
  if (parts.some(isStructured)) return "structured";
  if (parts.some(isBinary)) return "binary";
  return parts.some((part) =>
    ["type", "enum", "const"].some((key) => valueAt(part, key) !== undefined),
  )
    ? "scalar"
    : "anything";
}

/** Reports the limits of a binary schema, which count characters and so cannot apply to bytes. */
export function warnOfLimits(schema: Node, reader: Reader): void {
  const limits = partsOf(schema, reader, true)
    .filter(isBinary)
    .flatMap((part) =>
      ["minLength", "maxLength", "pattern"].map((key) => child(part, key)),
    )
    .filter(({ value }) => value !== undefined && value !== 0);
  for (const limit of limits) {
    warnUnenforced(
      reader,
      limit,
      `"${limit.key}" is not checked on binary data`,
      "Check the bytes after decoding.",
    );
  }
}

export function holdsFiles(schema: Node, reader: Reader): boolean {
  return partsOf(schema, reader, true).some(isBinary);
}

/** The schemas of the properties of an object, from all its parts. */
export function propertiesOf(schema: Node, reader: Reader): Node[] {
  return partsOf(schema, reader).flatMap((part) =>
    children(child(part, "properties")),
  );
}

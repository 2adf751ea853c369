import type { BodyFormat, Serialization } from "../../ir/operation.js";
import { child, stringAt, valueAt, type Node } from "../json-schema/node.js";
import type { Reader } from "./reader.js";
import { isBinary, isJson, isMultipartForm } from "./media-types.js";
import {
  holdsFiles,
  bodyKindOf,
  partsOf,
  propertiesOf,
  warnOfLimits,
} from "./body-kind.js";
import { entriesAt, warnUnenforced } from "./structure.js";
import { serializationOf } from "./styles.js";

/** How the fields of a form or a multipart body are written, by the `schema` and the `encoding` in `holder`. */
export function formFormat(
  type: string,
  holder: Node,
  reader: Reader,
): BodyFormat {
  const multipart = isMultipartForm(type);
  const serializations = new Map<string, Serialization>();
  const properties = propertiesOf(child(holder, "schema"), reader);
  const partTypes = new Map<string, string>();
  const files = new Set<string>();
  for (const property of multipart ? properties : []) {
    if (!holdsFiles(property, reader) && !isRawPart(property, holder, reader))
      continue;
    files.add(property.key);
    warnOfLimits(property, reader);
  }
  for (const encoding of entriesAt(holder, "encoding", reader)) {
    const { key } = encoding;
    const contentType =
      stringAt(encoding, "contentType")?.replace(/,.*/, "") ?? "";
    // A list or a range leaves the choice to the file.
    if (/^[^*,]+\/[^*,]+$/.test(stringAt(encoding, "contentType") ?? ""))
      partTypes.set(key, contentType.trim());
    const property = properties.find((each) => each.key === key);
    const structured =
      property !== undefined && bodyKindOf(property, reader) === "structured";
    if (
      ["style", "explode", "allowReserved"].some(
        (name) => valueAt(encoding, name) !== undefined,
      )
    ) {
      serializations.set(key, serializationOf(encoding, "query", reader));
    } else if (isJson(contentType) && (structured || !multipart)) {
      // A part that is a string of this type holds a JSON text, and is not one.
      serializations.set(key, { style: { kind: "json" } });
    } else if (multipart && !structured && isBinary(contentType))
      files.add(key);
    if (valueAt(encoding, "headers") !== undefined) {
      warnUnenforced(
        reader,
        child(encoding, "headers"),
        "The headers of a part are not checked",
        "Send the value as a field of its own.",
      );
    }
  }
  return {
    kind: multipart ? "multipart" : "form",
    serializations,
    files: [...files].toSorted(),
    sentFiles: (multipart ? properties : [])
      .filter((property) => isUnencoded(property, reader))
      .map(({ key }) => key),
    partTypes,
  };
}

function isUnencoded(property: Node, reader: Reader): boolean {
  return partsOf(property, reader, true).some(
    (part) => valueAt(part, "contentEncoding") === "binary",
  );
}

/** Since 3.1, a part whose schema has no type is binary, unless its encoding says that it is JSON. */
function isRawPart(property: Node, holder: Node, reader: Reader): boolean {
  const encoding = child(child(holder, "encoding"), property.key);
  if (
    reader.version === "3.0" ||
    isJson(stringAt(encoding, "contentType") ?? "")
  )
    return false;
  const part =
    valueAt(property, "type") === "array" ? child(property, "items") : property;
  return bodyKindOf(part, reader) === "anything";
}

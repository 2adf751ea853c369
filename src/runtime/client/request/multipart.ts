import { isPlain, own } from "../../core/json.js";
import { pairsOf } from "../../http/parameters/pairs.js";
import { platform } from "../platform.js";
import { isBinary, typeOfFile, type Sender } from "./bodies.js";
import { writerFor, type Writers } from "./parameters.js";
import { writeAt } from "./refusal.js";
import { asJson, isGiven, itemsIn } from "./styles.js";

/** How the fields of a multipart body are written, where their encoding says. */
export type PartLayout = {
  styles?: Writers;
  /** The media types of parts. */
  types?: { readonly [name: string]: string };
};

/** The headers of a part, and its content. */
type WrittenPart = [head: string, content: unknown];

function holdsFile(value: unknown): boolean {
  return Array.isArray(value) || isPlain(value)
    ? Object.values(value).some(holdsFile)
    : isBinary(value);
}

function partHead(name: string, type?: string, filename?: string): string {
  // As browsers escape them, but for the backslash, which would otherwise escape the closing quote.
  const quoted = (text: string): string =>
    `"${text.replace(/["\r\n]/g, encodeURIComponent).replace(/\\/g, "\\\\")}"`;
  const file = filename === undefined ? "" : `; filename=${quoted(filename)}`;
  const typeLine = type === undefined ? "" : `\r\nContent-Type: ${type}`;
  return `Content-Disposition: form-data; name=${quoted(name)}${file}${typeLine}`;
}

function writeParts(
  name: string,
  value: unknown,
  layout: PartLayout,
): WrittenPart[] {
  const { styles = {}, types = {} } = layout;
  const stated = own(types, name) ? types[name] : undefined;
  const write = writerFor(styles, name);
  if (isBinary(value)) {
    const filename = String(Object(value).name || "blob");
    const type = typeOfFile(value) ?? stated ?? "application/octet-stream";
    return [[partHead(name, type, filename), value]];
  }
  if (holdsFile(value)) {
    // JSON cannot hold a file, so brackets lead to one that lies deeper.
    const keyOf = (key: string, held: unknown): string =>
      Array.isArray(value) && isBinary(held) ? name : `${name}[${key}]`;
    return Object.entries(Object(value))
      .filter(([, held]) => isGiven(held))
      .flatMap(([key, held]) => writeParts(keyOf(key, held), held, layout));
  }
  const isJsonText =
    write === asJson || (!own(styles, name) && itemsIn(value).some(isPlain));
  const type = stated ?? (isJsonText ? "application/json" : undefined);
  return write(name, value, String).map(([key, text]) => [
    partHead(key, type),
    text,
  ]);
}

/** A body of `multipart/form-data`. `FormData` could not give a part a type without making it a file. */
export function sendMultipart(layout: PartLayout = {}): Sender {
  const type = "multipart/form-data";
  return {
    type,
    claims: (value) => isPlain(value) && holdsFile(value),
    write(fields) {
      const random = platform.crypto.getRandomValues(new Uint32Array(4));
      const boundary = `decodegen-${random.join("-")}`;
      const pieces = pairsOf(fields)
        .flatMap(([name, value]) =>
          writeAt([name], () => writeParts(name, value, layout)),
        )
        .flatMap(([head, content]) => [
          `--${boundary}\r\n${head}\r\n\r\n`,
          content,
          "\r\n",
        ]);
      return [
        new platform.Blob([...pieces, `--${boundary}--\r\n`]),
        `${type}; boundary=${boundary}`,
      ];
    },
  };
}

import type { Bytes } from "../../schema/scalars.js";
import { textOf, utf8Of, westernOf } from "./charset.js";
import { parseMediaType, type MediaType } from "./media-type.js";

export type Part = {
  name: string;
  filename: string | undefined;
  type: MediaType | undefined;
  bytes: Bytes;
};

function indexOf(bytes: Uint8Array, ascii: string, from: number): number {
  const first = ascii.charCodeAt(0);
  let at = bytes.indexOf(first, from);
  while (at >= 0 && !standsAt(bytes, ascii, at))
    at = bytes.indexOf(first, at + 1);
  return at;
}

function standsAt(bytes: Uint8Array, ascii: string, at: number): boolean {
  for (let index = 0; index < ascii.length; index++)
    if (bytes[at + index] !== ascii.charCodeAt(index)) return false;
  return true;
}

/** Browsers escape these three characters in a name, and no others. */
function unescapedName(name: string): string {
  return name.replace(/%(22|0D|0A)/g, decodeURIComponent);
}

/** Reads `UTF-8''na%C3%AFve.txt` (RFC 8187), or gives `undefined`. */
function extendedValue(text: string = ""): string | undefined {
  const [, charset, escaped] = /^([^']+)'[^']*'([ -~]*)$/.exec(text) ?? [];
  if (escaped === undefined) return undefined;
  const bytes = Uint8Array.from(
    escaped.match(/%[\da-f]{2}|./gi) ?? [],
    (unit) =>
      unit.length > 1 ? Number.parseInt(unit.slice(1), 16) : unit.charCodeAt(0),
  );
  return textOf(bytes, parseMediaType(`text/plain; charset=${charset}`));
}

/** `bytes` begins at the line end that follows a boundary. */
function parsePart(bytes: Bytes): Part | undefined {
  const end = indexOf(bytes, "\r\n\r\n", 0);
  if (end < 0) return undefined;
  const raw = bytes.subarray(0, end);
  const head = utf8Of(raw) ?? westernOf(raw);
  const disposition = /\ncontent-disposition:(.*)/i.exec(head)?.[1] ?? "";
  const parameters = parseMediaType(disposition)?.parameters;
  const name = parameters?.get("name");
  if (name === undefined) return undefined;
  const filename = parameters?.get("filename");
  return {
    name: unescapedName(name),
    filename:
      extendedValue(parameters?.get("filename*")) ??
      (filename && unescapedName(filename)),
    type: parseMediaType(/\ncontent-type:(.*)/i.exec(head)?.[1] ?? ""),
    bytes: bytes.subarray(end + 4),
  };
}

/** The parts of `multipart/form-data` (RFC 7578), or `undefined` if it is malformed or cut off. */
export function parseParts(bytes: Bytes, boundary: string): Part[] | undefined {
  const delimiter = `\r\n--${boundary}`;
  const nextDelimiter = (from: number): number => {
    let at = indexOf(bytes, delimiter, from);
    // Content may hold a line that merely begins like the boundary.
    while (at >= 0 && !endsDelimiter(bytes, at + delimiter.length))
      at = indexOf(bytes, delimiter, at + 1);
    return at;
  };
  // The first delimiter needs no line end before it.
  const opens = standsAt(bytes, `--${boundary}`, 0);
  const first = opens ? -2 : nextDelimiter(0);
  if (first === -1) return undefined;

  const parts: Part[] = [];
  for (let at = first + delimiter.length; !standsAt(bytes, "--", at);) {
    const end = nextDelimiter(at);
    const part = end < 0 ? undefined : parsePart(bytes.subarray(at, end));
    if (part === undefined) return undefined;
    parts.push(part);
    at = end + delimiter.length;
  }
  return parts;
}

function endsDelimiter(bytes: Uint8Array, at: number): boolean {
  return ["\r\n", "--", " ", "\t"].some((end) => standsAt(bytes, end, at));
}

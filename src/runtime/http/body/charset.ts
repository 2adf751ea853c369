import type { MediaType } from "./media-type.js";

type Charset = {
  readonly encoding: string;
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
};

// Declared here, so that the runtime compiles with the types of the DOM, of Node, or of neither.
declare const TextDecoder: new (
  label: string,
  options: { fatal: boolean; ignoreBOM?: boolean },
) => Charset;

/** A character for each number. A call takes only so many arguments. */
export function charactersOf(codes: Uint8Array | Uint16Array): string {
  let text = "";
  for (let at = 0; at < codes.length; at += 8192)
    text += String.fromCharCode(...codes.subarray(at, at + 8192));
  return text;
}

let utf8Decoder: Charset | undefined;

/** Node reads ASCII several times faster than the rest, but only up to the first other character of each call. */
function inPieces(charset: Charset, bytes: Uint8Array): string {
  let text = "";
  for (let at = 0, end = 0; at < bytes.length; at = end) {
    end += 16384;
    // A byte of the form 10xxxxxx is inside a character.
    while ((bytes[end] ?? 0) >> 6 === 2) end++;
    text += charset.decode(
      at === 0 && end >= bytes.length ? bytes : bytes.subarray(at, end),
    );
  }
  return text;
}

/** Bytes as UTF-8, with any byte-order mark, or `undefined` if they are something else. */
export function utf8Of(bytes: Uint8Array): string | undefined {
  try {
    // Jest with jsdom and Hermes have no `TextDecoder`.
    if (typeof TextDecoder === "undefined")
      return decodeURIComponent(
        charactersOf(bytes).replace(
          /[%\x80-\xff]/g,
          (byte) => `%${byte.charCodeAt(0).toString(16)}`,
        ),
      );
    utf8Decoder ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
    return inPieces(utf8Decoder, bytes);
  } catch {
    return undefined;
  }
}

export function withoutMark(text: string): string {
  return text[0] === "\ufeff" ? text.slice(1) : text;
}

/** Whether it has half of a surrogate pair, which no encoding can give. */
export function isIllFormed(text: string): boolean {
  return /[\ud800-\udfff]/u.test(text);
}

/** The Encoding standard reads ASCII and ISO-8859-1 as Windows-1252. */
const westernLabel =
  /^((us-)?ascii|ansi_x3.4-1968|(csiso)?l(atin)?1|iso[-_]?8859-?1(:1987)?|iso-ir-100|(x-cp|cp|windows-)1252|(cp|ibm)819)$/;

/** Windows-1252. Some versions of Node read its bytes from 0x80 to 0x9F as control characters. */
export function westernOf(bytes: Uint8Array): string {
  return charactersOf(bytes).replace(/[\x80-\x9f]/g, (byte) =>
    "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ".charAt(
      byte.charCodeAt(0) - 0x80,
    ),
  );
}

function utf16Of(bytes: Uint8Array, little: boolean): string | undefined {
  if (bytes.length % 2 === 1) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const text = charactersOf(
    new Uint16Array(bytes.length / 2).map((_, at) =>
      view.getUint16(at * 2, little),
    ),
  );
  return isIllFormed(text) ? undefined : text;
}

/** The other encodings need the platform's tables. A label that it does not know stands for UTF-8. */
function legacyOf(bytes: Uint8Array, name: string): string | undefined {
  let charset: Charset;
  try {
    charset = new TextDecoder(name, { fatal: true });
    // The standard has one decoder for both, and Node's for GBK is the smaller.
    if (charset.encoding === "gbk")
      charset = new TextDecoder("gb18030", { fatal: true });
  } catch {
    // The escapes of ISO-2022 are valid UTF-8, and would come out as noise.
    return /2022|^hz/.test(name) ? undefined : utf8Of(bytes);
  }
  try {
    const text = charset.decode(bytes);
    // Where Node's tables for these two lack a character, it gives a control or a private one.
    return /^(euc-kr|big5)$/.test(charset.encoding) &&
      /[\x80-\x9f\ue000-\uf8ff]/.test(text)
      ? undefined
      : text;
  } catch {
    return undefined;
  }
}

function charsetOf(bytes: Uint8Array, type: MediaType | undefined): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf)
    return "utf-8";
  return type?.parameters.get("charset")?.trim().toLowerCase() ?? "utf-8";
}

/**
 * Bytes as text, as the Encoding standard reads them: by their byte-order mark, else by the type's `charset`, else as
 * UTF-8. Bytes that are no text in that encoding give `undefined`.
 */
export function textOf(
  bytes: Uint8Array,
  type: MediaType | undefined,
): string | undefined {
  const name = charsetOf(bytes, type);
  if (westernLabel.test(name)) return westernOf(bytes);
  const text =
    name === "utf-8"
      ? utf8Of(bytes)
      : /^utf-16([bl]e)?$/.test(name)
        ? utf16Of(bytes, name !== "utf-16be")
        : legacyOf(bytes, name);
  return text && withoutMark(text);
}

/** JSON and forms are UTF-8 whatever their label. That only counts for bytes that cannot be: UTF-16 has zeros. */
export function utf8FirstOf(
  bytes: Uint8Array,
  type: MediaType | undefined,
): string | undefined {
  const text = bytes[0] === 0 || bytes[1] === 0 ? undefined : utf8Of(bytes);
  return text === undefined ? textOf(bytes, type) : withoutMark(text);
}

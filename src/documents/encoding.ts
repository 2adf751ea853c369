import { isAscii, isUtf8 } from "node:buffer";

export type DecodedText = {
  /** Without a byte-order mark, and with every line ending in LF. */
  text: string;
  /** When the bytes were not UTF-8 and Windows-1252 was assumed: the offset of the first character in doubt. */
  guessedAt?: number;
};

/**
 * Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Other bytes are read as `charset`, else as
 * Windows-1252. Valid UTF-8 wins over `charset`, because many servers declare ISO-8859-1 for every text.
 */
export function decodeText(bytes: Uint8Array, charset?: string): DecodedText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const wide = decodeWide(buffer);
  if (wide !== undefined) return { text: normalize(wide) };
  if (isAscii(buffer)) return { text: normalize(buffer.toString("latin1")) };
  if (isUtf8(buffer)) return { text: normalize(buffer.toString("utf8")) };

  const body = buffer.subarray(
    buffer.toString("hex", 0, 3) === "efbbbf" ? 3 : 0,
  );
  const declared = charset === undefined ? undefined : decodeAs(charset, body);
  return declared === undefined ? guess(body) : { text: normalize(declared) };
}

/** In bytes read as Latin-1: a UTF-8 sequence, or else one stray byte. */
const NOT_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

function guess(body: Buffer): DecodedText {
  const raw = body.toString("latin1");
  let utf8Majority = 0;
  let firstStray: number | undefined;
  for (const { 0: sequence, index } of raw.matchAll(NOT_ASCII)) {
    utf8Majority += sequence.length === 1 ? -1 : 1;
    if (sequence.length === 1) firstStray ??= index;
  }
  if (utf8Majority <= 0) {
    const text = normalize(windows1252(body));
    return { text, guessedAt: text.search(/[^\p{ASCII}]/u) };
  }
  // Mostly UTF-8: a piece was pasted in from another encoding, and only that piece is in doubt.
  const mend = (part: string): string =>
    normalize(
      part.replace(NOT_ASCII, (sequence) => {
        const each = Buffer.from(sequence, "latin1");
        return sequence.length === 1
          ? windows1252(each)
          : each.toString("utf8");
      }),
    );
  return { text: mend(raw), guessedAt: mend(raw.slice(0, firstStray)).length };
}

function windows1252(bytes: Buffer): string {
  return decodeAs("windows-1252", bytes) ?? bytes.toString("latin1");
}

function normalize(text: string): string {
  const unmarked = text.startsWith("\uFEFF")
    ? text.replace(/^\uFEFF+/, "")
    : text;
  return unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
}

/** YAML 1.2, section 5.2: a document starts with a mark or with ASCII, so its zero bytes tell the encoding. */
function decodeWide(bytes: Buffer): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0 && b === 0) return d ? decodeUtf32(bytes, false) : undefined;
  const littleEndian = (a === 0xff && b === 0xfe) || b === 0;
  if (littleEndian && c === 0 && d === 0) return decodeUtf32(bytes, true);
  if (littleEndian) return bytes.toString("utf16le");
  if ((a === 0xfe && b === 0xff) || a === 0)
    return Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString("utf16le");
  return undefined;
}

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string | undefined {
  const utf16 = Buffer.alloc(bytes.length);
  let size = 0;
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = littleEndian
      ? bytes.readUInt32LE(at)
      : bytes.readUInt32BE(at);
    if (point > 0x10ffff) return undefined;
    size += utf16.write(String.fromCodePoint(point), size, "utf16le");
  }
  return utf16.toString("utf16le", 0, size);
}

function decodeAs(charset: string, bytes: Buffer): string | undefined {
  try {
    const decoder = new TextDecoder(charset, { fatal: true });
    // Without `stream`, some versions of Node read Windows-1252 as ISO-8859-1 and lose "€" and curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

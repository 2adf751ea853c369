import {
  charactersOf,
  isIllFormed,
  utf8Of,
  withoutMark,
} from "../body/charset.js";
import { bytesOf, chunkReader, joinChunks, release } from "../body/chunks.js";

/** Stands for bytes that are no UTF-8. No valid text has it, so the item that it lands in can be refused. */
const strayBytes = "\udc80";

export function hasStrayBytes(text: string): boolean {
  return text.includes(strayBytes) && isIllFormed(text);
}

function markedUtf8Of(bytes: Uint8Array): string {
  return (
    utf8Of(bytes) ??
    charactersOf(bytes).replace(
      /[\x80-\xff]+/g,
      (run, at: number) =>
        utf8Of(bytes.subarray(at, at + run.length)) ?? strayBytes,
    )
  );
}

/** Where a last character begins whose other bytes are yet to come, or else the length. */
function endOfCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    // A first byte begins with as many ones as the character has bytes.
    if (byte >= 0xc0)
      return bytes.length - (Math.clz32(~(byte << 24)) > back ? back : 0);
  }
  return bytes.length;
}

/** The text of a body, piece by piece, and then `undefined`. Leaving early cancels the body. */
export async function* streamTexts(
  body: unknown,
): AsyncGenerator<string | undefined> {
  const reader = chunkReader(body);
  let rest = new Uint8Array(0);
  let begun = false;
  try {
    for (;;) {
      const { done, value } = await reader.read();
      if (done) break;
      const chunk = bytesOf(value);
      let text: string;
      if (chunk) {
        const bytes =
          rest.length === 0
            ? chunk
            : joinChunks([rest, chunk], rest.length + chunk.length);
        const end = endOfCharacters(bytes);
        text = markedUtf8Of(bytes.subarray(0, end));
        rest = new Uint8Array(bytes.subarray(end));
      } else if (typeof value === "string") text = value;
      else throw new TypeError("A chunk is neither text nor binary");
      yield begun ? text : withoutMark(text);
      begun ||= text !== "";
    }
  } finally {
    release(reader);
  }
  yield markedUtf8Of(rest);
  yield undefined;
}

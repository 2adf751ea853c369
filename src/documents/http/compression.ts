/** `fetch` takes a compressed body that is cut off for a whole one. zlib's own defaults report it. */
import { pipeline, type Transform } from "node:stream";
import * as zlib from "node:zlib";

export const ACCEPT_ENCODING = "gzip, deflate, br";

/** Each coding multiplies what a small body can cost, and no server applies more than two. */
const MAX_CODINGS = 5;

/** A body with its content codings undone. Reading it throws if one is cut off or damaged. */
export function decompressed(
  body: AsyncIterable<Uint8Array>,
  contentEncoding: string | null,
): AsyncIterable<Uint8Array> {
  const codings = contentEncoding?.toLowerCase().match(/[^\s,]+/g) ?? [];
  return codings.slice(-MAX_CODINGS).reduceRight(undo, body);
}

function decompressorFor(
  coding: string,
  firstByte: number,
): Transform | undefined {
  if (coding === "gzip" || coding === "x-gzip") return zlib.createGunzip();
  if (coding === "br") return zlib.createBrotliDecompress();
  // Some servers leave out the zlib wrapper, whose first byte names method 8.
  if (coding === "deflate")
    return firstByte % 16 === 8
      ? zlib.createInflate()
      : zlib.createInflateRaw();
  // Servers also write "none" or a charset here.
  return undefined;
}

async function* undo(
  body: AsyncIterable<Uint8Array>,
  coding: string,
): AsyncIterable<Uint8Array> {
  const chunks = body[Symbol.asyncIterator]();
  const first = await chunks.next();
  if (first.done === true) return;
  async function* whole(): AsyncIterable<Uint8Array> {
    yield first.value;
    yield* { [Symbol.asyncIterator]: () => chunks };
  }
  const decompressor = decompressorFor(coding, first.value[0] ?? 0);
  // An error of either stream is thrown where the last is read.
  yield* decompressor === undefined
    ? whole()
    : pipeline(whole, decompressor, () => {});
}

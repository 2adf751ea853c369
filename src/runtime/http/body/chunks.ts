type Step = Promise<{ done?: boolean | undefined; value?: unknown }>;
type WebStream = {
  getReader(): { read(): Step; cancel(): Promise<unknown> };
};

/** What `Response` and `Request` have in common, whichever library made them. */
export type Message = {
  readonly headers: { get(name: string): string | null | undefined };
  readonly body?: unknown;
  readonly bodyUsed?: boolean;
  arrayBuffer(): Promise<ArrayBufferLike>;
};

/** A view of any kind of binary data, from any realm. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  if (value instanceof Uint8Array) return value;
  if (ArrayBuffer.isView(value))
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return isBuffer(value) ? new Uint8Array(value) : undefined;
}

function isBuffer(value: unknown): value is ArrayBuffer {
  return Object.prototype.toString.call(value) === "[object ArrayBuffer]";
}

function isWebStream(body: unknown): body is WebStream {
  return typeof body === "object" && body !== null && "getReader" in body;
}

export function isStream(
  body: unknown,
): body is WebStream | AsyncIterable<unknown> {
  return (
    isWebStream(body) ||
    (typeof body === "object" && body !== null && Symbol.asyncIterator in body)
  );
}

function ignore(): void {}

/** The chunks of a web stream, of a Node stream, or of a body that is whole already. Leaving early cancels it. */
export async function* chunksOf(body: unknown): AsyncGenerator<unknown> {
  if (isWebStream(body)) {
    // Not every browser can iterate over a stream.
    const reader = body.getReader();
    try {
      let step = await reader.read();
      for (; !step.done; step = await reader.read()) yield step.value;
    } finally {
      // Not awaited: cancelling one branch of a cloned response only settles with the other.
      reader.cancel().catch(ignore);
    }
  } else if (isStream(body)) yield* body as AsyncIterable<unknown>;
  else if (body !== null && body !== undefined) yield body;
}

/** The body of a message, as `chunksOf` takes it. Some platforms have no stream to offer. */
export function bodyOf(message: Message): unknown {
  return message.body === undefined ? buffered(message) : message.body;
}

async function* buffered(message: Message): AsyncGenerator<unknown> {
  yield await message.arrayBuffer();
}

/** Frees the connection of a body that nobody will read. */
export function discard({ body }: Message): void {
  try {
    if (isWebStream(body)) body.getReader().cancel().catch(ignore);
  } catch {
    // It is locked, so its reader is in charge of it.
  }
}

/** What arrived of a body, and what stopped it if it did not end by itself. */
export type Received = { bytes: Uint8Array; broken?: { cause: unknown } };

/** Reads a body to its end, or until `enough` bytes have come. */
export async function receive(
  message: Message,
  enough: number = Infinity,
): Promise<Received> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of chunksOf(bodyOf(message))) {
      const bytes = bytesOf(chunk);
      if (bytes === undefined) throw new TypeError("A chunk is not binary");
      chunks.push(bytes);
      size += bytes.length;
      if (size >= enough) break;
    }
    return { bytes: joined(chunks, size) };
  } catch (cause) {
    return { bytes: joined(chunks, size), broken: { cause } };
  }
}

function joined(chunks: readonly Uint8Array[], size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

import type { Bytes } from "../../schema/scalars.js";

// Declared here, so that the runtime compiles with the types of the DOM, of Node, or of neither.
declare function setTimeout(run: () => void, delay: number): unknown;
declare function clearTimeout(timer: unknown): void;

type Chunk = { done?: boolean | undefined; value?: unknown };

/** Gives the chunks of a body, one at a time. */
type ChunkReader = { read(): Promise<Chunk>; cancel(): Promise<unknown> };

type WebStream = { getReader(): ChunkReader };

type NodeStream = {
  prependOnceListener?(
    event: "unpipe",
    listener: (source: NodeStream) => void,
  ): unknown;
  emit?(event: "drain"): unknown;
  listenerCount?(event: "data"): number;
  destroy?(): unknown;
};

/** A `Blob`, or a message on a platform that has no stream to offer. */
type Buffered = { arrayBuffer(): Promise<ArrayBufferLike> };

/** What `Response` and `Request` have in common, whichever library made them. */
export type Message = Buffered & {
  readonly headers: { get(name: string): string | null | undefined };
  readonly body?: unknown;
  readonly bodyUsed?: boolean;
};

/** The part of a message that holds its body. */
export type BodyHolder = Pick<Message, "body" | "bodyUsed">;

function isArrayBuffer(value: unknown): value is ArrayBuffer {
  return (
    value instanceof ArrayBuffer ||
    Object.prototype.toString.call(value) === "[object ArrayBuffer]"
  );
}

/** A view of any kind of binary data, from any realm. Shared memory is copied, since no `Blob` takes it. */
export function bytesOf(value: unknown): Bytes | undefined {
  if (!ArrayBuffer.isView(value))
    return isArrayBuffer(value) ? new Uint8Array(value) : undefined;
  const view =
    value instanceof Uint8Array
      ? value
      : new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return isArrayBuffer(view.buffer) ? (view as Bytes) : new Uint8Array(view);
}

export function hasMethod(value: unknown, key: PropertyKey): boolean {
  return typeof Object(value)[key] === "function";
}

function isWebStream(body: unknown): body is WebStream {
  return hasMethod(body, "getReader");
}

function isNodeStream(
  body: unknown,
): body is AsyncIterable<unknown> & NodeStream {
  return hasMethod(body, Symbol.asyncIterator);
}

export function isBuffered(body: unknown): body is Buffered {
  return hasMethod(body, "arrayBuffer");
}

/** Whether the bytes of a body are still to be awaited. */
export function isUnread(body: unknown): boolean {
  return isWebStream(body) || isNodeStream(body) || isBuffered(body);
}

/** The body of a message, as `chunkReader` takes it. */
export function bodyOf(message: BodyHolder): unknown {
  const { body } = message;
  return body === null || isUnread(body) || !isBuffered(message)
    ? body
    : message;
}

/** node-fetch 2 pipes the socket through other streams, and destroying the last leaves the rest open. */
function destroyPipes(stream: NodeStream): void {
  stream.prependOnceListener?.("unpipe", (source) => {
    // A second reader is a clone of the response, which must not wait for this one.
    if (source.listenerCount?.("data") === 1) destroyPipes(source);
    else stream.emit?.("drain");
  });
  stream.destroy?.();
}

/** Reads a web stream, a Node stream, or a body that comes whole. It needs no support for `for await`. */
export function chunkReader(body: unknown): ChunkReader {
  if (isWebStream(body)) return body.getReader();
  if (isNodeStream(body)) {
    const chunks = body[Symbol.asyncIterator]();
    return {
      read: () => chunks.next(),
      async cancel() {
        destroyPipes(body);
        await chunks.return?.();
      },
    };
  }
  let done = body === null || body === undefined;
  return {
    async read() {
      if (done) return { done };
      done = true;
      return { value: isBuffered(body) ? await body.arrayBuffer() : body };
    },
    cancel: () => Promise.resolve(),
  };
}

/** Frees the connection. It is not awaited: cancelling one branch of a cloned response only settles with the other. */
export function release(reader: ChunkReader): void {
  reader.cancel().catch(() => undefined);
}

/** Frees the connection of a body that nobody will read. */
export function discard({ body }: BodyHolder): void {
  try {
    release(chunkReader(body));
  } catch {
    // It is locked, so its reader is in charge of it.
  }
}

/** What arrived of a body, and what stopped it if it did not end by itself. */
export type Received = { bytes: Bytes; broken?: { cause: unknown } };

/** When to stop reading a body that will not be decoded: at a size in bytes, or after a time in milliseconds. */
export type Patience = { size: number; time?: number };

/** Reads a body to its end, or as far as `patience` goes. */
export async function receive(
  message: BodyHolder,
  { size: enough, time }: Patience = { size: Infinity },
): Promise<Received> {
  const chunks: Bytes[] = [];
  let size = 0;
  let timer: unknown;
  try {
    const reader = chunkReader(bodyOf(message));
    // A stream that is never idle would keep the timer from running.
    const end = time && Date.now() + time;
    const late =
      time &&
      new Promise<undefined>((resolve) => {
        timer = setTimeout(() => resolve(undefined), time);
      });
    for (;;) {
      const chunk = await (late
        ? Promise.race([late, reader.read()])
        : reader.read());
      if (chunk?.done) break;
      const bytes = bytesOf(chunk?.value);
      if (bytes) {
        chunks.push(bytes);
        size += bytes.length;
        if (size < enough && !(end && Date.now() > end)) continue;
      }
      release(reader);
      if (chunk && !bytes) throw new TypeError("A chunk is not binary");
      break;
    }
    return { bytes: joinChunks(chunks, size) };
  } catch (cause) {
    return { bytes: joinChunks(chunks, size), broken: { cause } };
  } finally {
    if (time) clearTimeout(timer);
  }
}

/** A plain `Uint8Array` that fills its buffer, so that `bytes.buffer` is the body and nothing else. */
export function joinChunks(chunks: readonly Bytes[], size: number): Bytes {
  const [first] = chunks;
  if (first?.length === size && first.buffer.byteLength === size)
    return new Uint8Array(first.buffer);
  const bytes = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

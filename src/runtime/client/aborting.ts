import type { FetchResponse, RawResponse } from "../http/response.js";
import { platform, type Abortable } from "./platform.js";

/**
 * The client watches the signal itself. A function of `auth` knows nothing of it, and Node forgets the signal of a
 * request that has been collected, such as the clone that a retrying `fetch` makes.
 */
export function unlessAborted<T>(
  work: Promise<T>,
  signal: Abortable | undefined,
): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener("abort", abort);
    work
      .then(resolve, reject)
      .then(() => signal?.removeEventListener("abort", abort));
  });
}

/** The response with a body that fails at an abort, and then closes its connection. */
export function abortable(
  message: FetchResponse,
  signal: Abortable | undefined,
): FetchResponse | RawResponse {
  const { status, type = "default", headers } = message;
  const stream = Object(message.body);
  if (!signal || !stream.pipeThrough || stream.locked || message.bodyUsed)
    return message;
  const body = stream.pipeThrough(new platform.TransformStream(), { signal });
  return { status, type, headers, body };
}

/** What tells an abort from a dropped connection. */
export type Watch = {
  signal?: { readonly aborted: boolean } | undefined;
  /** The body comes from `fetch`, and not from a stream of the caller's. */
  fetched?: boolean;
};

/**
 * Whether the caller's abort is what made the read of a body fail. `fetch` fails a body with the signal's reason, and
 * with a `TypeError` (or on some platforms an error with a system code) when the network fails.
 */
export function isAbort(cause: unknown, { signal, fetched }: Watch): boolean {
  if (signal?.aborted) return true;
  const { name, code }: { name?: unknown; code?: unknown } = Object(cause);
  return (
    name === "AbortError" ||
    name === "TimeoutError" ||
    code === "ERR_CANCELED" ||
    (fetched === true && name !== "TypeError" && typeof code !== "string")
  );
}

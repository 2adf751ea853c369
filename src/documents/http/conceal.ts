import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Loaded } from "../document.js";
import { decodeText } from "../encoding.js";
import { secretsOf } from "./access.js";

const noExcerpt = { text: "", column: 1 };

/** A server may repeat a request's headers in its answer. No line of such an answer is quoted in a message. */
export function concealHeaders(
  loaded: Loaded,
  bytes: Uint8Array,
  headers: Readonly<Record<string, string>>,
): Loaded {
  if (loaded.status === "unavailable") return loaded;
  const { text } = decodeText(bytes);
  const echoed = secretsOf(headers).filter((secret) => text.includes(secret));
  if (echoed.length === 0) return loaded;

  const diagnostics = loaded.diagnostics.map(
    ({ excerpt: _excerpt, message, ...rest }): Diagnostic => ({
      ...rest,
      message: echoed.reduce(
        (shown, secret) => shown.replaceAll(secret, "***"),
        message,
      ),
    }),
  );
  if (loaded.status === "broken") return { ...loaded, diagnostics };
  const { document } = loaded;
  return {
    status: "loaded",
    diagnostics,
    document: {
      ...document,
      locate: (pointers, part) =>
        document
          .locate(pointers, part)
          .map(({ line, column }) => ({ line, column, excerpt: noExcerpt })),
    },
  };
}

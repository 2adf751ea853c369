/** A server may repeat a request's headers in its answer. Their values stay out of messages and comments. */
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Loaded } from "../document.js";
import { decodeText } from "../encoding.js";
import { secretsOf } from "./access.js";

type Templates = Readonly<Record<string, string>>;

const noExcerpt = { text: "", column: 1 };

function masked(text: string, secrets: readonly string[]): string {
  return secrets.reduce(
    (shown, secret) =>
      shown
        .replaceAll(secret, "***")
        .replaceAll(encodeURIComponent(secret), "***"),
    text,
  );
}

/** The function that masks the headers' values in a text. */
export function maskOf(headers: Templates): (text: string) => string {
  const secrets = secretsOf(headers);
  return (text) => masked(text, secrets);
}

export function concealInDiagnostics(
  diagnostics: readonly Diagnostic[],
  headers: Templates,
): Diagnostic[] {
  const whole = secretsOf(headers);
  // A message may quote one step of a path or a pointer.
  const steps = whole.flatMap((secret) => secret.match(/[^/]{7,}/g) ?? []);
  const secrets = [...whole, ...steps];
  return diagnostics.map((diagnostic) => {
    const shown = { ...diagnostic };
    for (const key of ["message", "remedy", "file", "pointer"] as const) {
      const text = diagnostic[key];
      if (text !== undefined) shown[key] = masked(text, secrets);
    }
    return shown;
  });
}

/** No line of an answer that holds a header's value is quoted, since an excerpt may cut the value in two. */
export function concealInDocument(
  loaded: Loaded,
  bytes: Uint8Array,
  headers: Templates,
): Loaded {
  const secrets = secretsOf(headers);
  if (loaded.status === "unavailable" || secrets.length === 0) return loaded;
  // JSON may escape a slash.
  const plain = decodeText(bytes).text.replaceAll("\\/", "/");
  if (masked(plain, secrets) === plain) return loaded;

  const diagnostics = concealInDiagnostics(loaded.diagnostics, headers).map(
    ({ excerpt: _excerpt, ...rest }) => rest,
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

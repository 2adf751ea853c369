import type { Failed } from "./results.js";

/** The response headers that a page of another origin may always read. */
const safelistedHeader =
  /^(cache-control|content-(language|length|type)|expires|last-modified|pragma)$/i;

function whyHidden(name: string, type: string | undefined): string | undefined {
  if (/^set-cookie2?$/i.test(name)) return "browsers hide Set-Cookie";
  // Other clients do not say whether a response crossed origins.
  const mayCross = type ? type === "cors" : "XMLHttpRequest" in globalThis;
  return mayCross && !safelistedHeader.test(name)
    ? "under CORS, browsers hide a header unless Access-Control-Expose-Headers lists it"
    : undefined;
}

/** Names the cause where a missing header may have been sent. `type` is that of a `Response`. */
export function explainHidden(
  { errors }: Failed,
  type: string | undefined,
): Failed {
  return {
    ok: false,
    errors: errors.map((error) => {
      const { path, expected, found } = error;
      const cause =
        path.length === 2 &&
        found === "missing" &&
        whyHidden(String(path[1]), type);
      return cause
        ? {
            ...error,
            expected: `${expected} (${cause}; the option lenient makes it optional)`,
          }
        : error;
    }),
  };
}

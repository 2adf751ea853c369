/** Why a recording was not used. */
export const skipReasons = {
  unmatched: "matched no operation",
  "left-out": "an operation that `only` or `exclude` leaves out",
  incomplete: "no method, URL or status",
  failed: "a request that got no complete response",
  preflight: "a CORS preflight",
  redirect: "a redirect",
  "not-modified": "304 Not Modified, which has no body",
  "no-body": "a body that is empty or was not recorded",
  "broken-body":
    "a body that is cut off, or is not the JSON that it claims to be",
  page: "a web page, an image or a proxy's error in place of the API's answer",
} as const;

export type SkipReason = keyof typeof skipReasons;

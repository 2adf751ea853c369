import { discard } from "../http/body/chunks.js";
import type { FetchResponse } from "../http/response.js";
import { platform } from "./platform.js";
import type { Call, Prepared } from "./request/prepare.js";
import { carriesSecret } from "./secrets.js";

const maxRedirects = 20;

/** A browser hides where a redirect leads. It is told by this, that it lets no script set a cookie. */
function showsRedirects(url: string): boolean {
  const probe = new platform.Request(url, { headers: { cookie: "a=b" } });
  return probe.headers.has("cookie");
}

/**
 * Sends a request. On a redirect to another origin, `fetch` drops `Authorization` but keeps an API key's own header.
 * So a request with such a header follows redirects here, by the rules of the Fetch standard.
 */
export async function transmit(
  { service, settings }: Call,
  prepared: Prepared,
  init: { redirect?: unknown },
): Promise<FetchResponse> {
  let { method, url, body } = prepared;
  const headers = new Map(prepared.headers);
  const secret = Array.from(headers.keys()).filter((name) =>
    carriesSecret(service.schemes ?? {}, "headers", name),
  );
  const follows =
    (init.redirect ?? "follow") === "follow" &&
    secret.some((name) => name !== "authorization") &&
    showsRedirects(url);
  // Detached, because a browser's `fetch` refuses to be the method of another object.
  const send = settings.fetch ?? platform.fetch;

  for (let count = 0; count <= maxRedirects; count++) {
    const request = new platform.Request(url, {
      ...init,
      ...(follows && { redirect: "manual" }),
      method,
      headers: Array.from(headers),
      body,
    });
    const response = await send(request);
    const { status } = response;
    const isRedirect = follows && [301, 302, 303, 307, 308].includes(status);
    const location = isRedirect && response.headers.get("location");
    if (!location) return response;

    discard(response);
    const next = new platform.URL(location, url);
    if (!/^https?:/.test(next.href)) break;
    if (next.origin !== new platform.URL(url).origin)
      for (const name of secret) headers.delete(name);
    if (
      status === 303 ? method !== "HEAD" : status < 303 && method === "POST"
    ) {
      [method, body] = ["GET", undefined];
      headers.delete("content-type");
    }
    url = next.href;
  }
  throw new TypeError("The redirects do not end at an HTTP URL");
}

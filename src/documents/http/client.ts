import type { Content, Unavailable } from "../content.js";
import { decodeText } from "../encoding.js";
import { MAX_BYTES, readWithinLimit, tooLarge } from "../limits.js";
import { redactUrl } from "../urls.js";
import { wrongContent } from "../wrong-content.js";
import { createAccess, isHttp, type Access } from "./access.js";
import {
  badRedirect,
  busy,
  isDropped,
  loginPage,
  viewerPage,
  networkFailure,
  originRefused,
  statusFailure,
  timedOut,
} from "./failures.js";
import { ACCEPT_ENCODING, decompressed } from "./compression.js";
import { isBusy, retryAfterOf, retrying } from "./retries.js";
import {
  createTransport,
  proxyVariableFor,
  type Answer,
  type Transport,
} from "./transport.js";

const SILENCE_SECONDS = 20;
/** A longer timer would fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;
/** A server that keeps sending gets this many times as long as a silent one. */
const PATIENCE = 6;
const MAX_REDIRECTS = 10;
const MAX_CONCURRENT_REQUESTS = 16;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const ACCEPT = "application/json, application/yaml, */*;q=0.8";

export type HttpOptions = {
  allowRemote?: readonly string[] | undefined;
  headers?: Readonly<Record<string, string>> | undefined;
  /** How long a server may stay silent, in seconds. */
  timeout?: number | undefined;
};

/** Gets a URL, and gives `previous` back when the server says that it is current. It never rejects. */
export type HttpClient = (
  url: URL,
  previous: Content | undefined,
) => Promise<Content | Unavailable>;

type Download = {
  url: URL;
  file: string;
  access: Access;
  send: Transport;
  previous: Content | undefined;
};

export function createHttpClient(
  input: URL | undefined,
  options: HttpOptions,
): HttpClient {
  const access = createAccess(
    input,
    options.allowRemote ?? [],
    options.headers ?? {},
  );
  const timeout = Math.min(
    (options.timeout ?? SILENCE_SECONDS) * 1000,
    Math.floor(MAX_TIMER_MS / PATIENCE),
  );
  const send = createTransport(timeout, options.timeout !== undefined);
  const waiting: (() => void)[] = [];
  let running = 0;
  return async (url, previous) => {
    if (running < MAX_CONCURRENT_REQUESTS) running++;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    const download = { url, file: redactUrl(url.href), access, send, previous };
    const result = await retrying(
      () => downloadInTime(download, timeout),
      timeout,
    );
    const next = waiting.shift();
    if (next) next();
    else running--;
    return result;
  };
}

async function downloadInTime(
  download: Download,
  timeout: number,
): Promise<Content | Unavailable> {
  const controller = new AbortController();
  let expired: number | undefined;
  const expireAfter = (milliseconds: number): NodeJS.Timeout =>
    setTimeout(() => {
      expired = milliseconds;
      controller.abort();
    }, milliseconds);
  const silence = expireAfter(timeout);
  const deadline = expireAfter(timeout * PATIENCE);
  const attempt = (): Promise<Content | Unavailable> =>
    follow(download, controller.signal, () => silence.refresh());
  try {
    // A connection that was kept alive is dead once its server has restarted, which only using it shows.
    return await attempt().catch((error: unknown) =>
      isDropped(error) ? attempt() : Promise.reject(error),
    );
  } catch (error) {
    return expired === undefined
      ? networkFailure(download.file, error, proxyVariableFor(download.url))
      : timedOut(download.file, expired);
  } finally {
    clearTimeout(silence);
    clearTimeout(deadline);
  }
}

/** Follows redirects one at a time, so that each origin is checked before it is asked, and gets only its own headers. */
async function follow(
  { url: start, file, access, send, previous }: Download,
  signal: AbortSignal,
  onProgress: () => void,
): Promise<Content | Unavailable> {
  let url = start;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    if (!access.allows(url)) return originRefused(file, url, redirects > 0);
    const headers = access.headersFor(url);
    if (!(headers instanceof Headers)) return headers;
    if (!headers.has("accept")) headers.set("accept", ACCEPT);
    if (!headers.has("accept-encoding"))
      headers.set("accept-encoding", ACCEPT_ENCODING);
    if (!headers.has("user-agent")) headers.set("user-agent", "decodegen");
    const shown = redactUrl(url.origin + url.pathname + url.search);
    const known =
      previous?.response?.url === shown ? previous.response : undefined;
    if (known?.etag) headers.set("if-none-match", known.etag);
    else if (known?.lastModified)
      headers.set("if-modified-since", known.lastModified);

    const answer = await send(url, headers, signal);
    if ("code" in answer) return answer;
    onProgress();
    const { status } = answer;
    if (status < 300) return receive(answer, file, shown, onProgress);
    answer.body.destroy();
    if (status === 304 && known && previous) return previous;
    if (isBusy(status)) return busy(file, status, retryAfterOf(answer.headers));
    const location = answer.headers.get("location");
    if (!REDIRECTS.has(status) || location === null)
      return statusFailure(file, status);
    const next = URL.parse(percentEncoded(location), url.href) ?? undefined;
    if (next === undefined || !isHttp(next))
      return badRedirect(file, "to something that is not an HTTP URL");
    url = next;
  }
  return badRedirect(file, `more than ${MAX_REDIRECTS} times`);
}

/** A header arrives as one character for each byte. The URL parser would take those for text, and encode UTF-8 twice. */
function percentEncoded(header: string): string {
  return header.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

async function receive(
  { headers, body }: Answer,
  file: string,
  url: string,
  onProgress: () => void,
): Promise<Content | Unavailable> {
  if (Number(headers.get("content-length")) > MAX_BYTES) {
    body.destroy();
    return tooLarge(file);
  }
  const bytes = await readWithinLimit(
    decompressed(body, headers.get("content-encoding")),
    onProgress,
  );
  if (bytes === undefined) return tooLarge(file);
  // The body decides, since many servers call every file text/html.
  const head = decodeText(bytes.subarray(0, 1024)).text;
  if (wrongContent(head)?.code === "html-page")
    return /swagger[- ]ui|\bredoc\b|rapidoc/i.test(head)
      ? viewerPage(file)
      : loginPage(file);
  return {
    status: "read",
    bytes,
    response: {
      url,
      charset: /;\s*charset="?([\w-]+)/i.exec(
        headers.get("content-type") ?? "",
      )?.[1],
      etag: headers.get("etag") ?? undefined,
      lastModified: settledTime(headers),
    },
  };
}

/** RFC 9110, section 8.8.2.2: `Last-Modified` counts seconds, so it misses a second edit within the one it was sent in. */
function settledTime(headers: Headers): string | undefined {
  const modified = headers.get("last-modified");
  const sent = Date.parse(headers.get("date") ?? "") || Date.now();
  return modified !== null && sent - Date.parse(modified) >= 1000
    ? modified
    : undefined;
}

import { STATUS_CODES } from "node:http";
import { errorCode, unavailable, type Unavailable } from "../content.js";

// No message quotes a body, a header or a status text: a server may repeat a credential in any of them.

const SEND_CREDENTIALS =
  'Give credentials in the option "headers", such as Authorization: "Bearer ${TOKEN}". They are sent to the input\'s origin only.';

function statusText(status: number): string {
  return `${status} ${STATUS_CODES[status] ?? "(an unknown status)"}`;
}

/** `retryAfter` is the wait that the server asked for, in milliseconds, or 0. */
export function busy(
  file: string,
  status: number,
  retryAfter: number,
): Unavailable {
  const wait =
    retryAfter > 0
      ? `, and asks for a wait of ${Math.ceil(retryAfter / 1000)} s (Retry-After)`
      : "";
  return {
    ...unavailable(
      "http-status",
      `${file} answered ${statusText(status)}${wait}.`,
      "Try again later, or download the document and use the file.",
    ),
    retryAfter,
  };
}

export function statusFailure(file: string, status: number): Unavailable {
  const message = `${file} answered ${statusText(status)}.`;
  if (status === 401)
    return unavailable("http-unauthorized", message, SEND_CREDENTIALS);
  if (status === 403)
    return unavailable(
      "http-unauthorized",
      message,
      `Check that the credentials may read it. ${SEND_CREDENTIALS}`,
    );
  if (status === 404 || status === 410)
    return unavailable(
      "http-not-found",
      message,
      "Check the URL. Some servers also answer so when a private document is asked for without credentials.",
    );
  return unavailable(
    "http-status",
    message,
    "Check the URL and the server, then try again.",
  );
}

/** Swagger UI and its like. Theirs is the URL that people know, and the document's is seldom shown. */
export function viewerPage(file: string): Unavailable {
  return unavailable(
    "html-page",
    `${file} is an HTML page that shows a document, not the document itself.`,
    "Use the URL that the page loads. NestJS adds -json to the page's path, FastAPI has /openapi.json, Spring /v3/api-docs, and ASP.NET /swagger/v1/swagger.json.",
  );
}

export function loginPage(file: string): Unavailable {
  return unavailable(
    "html-page",
    `${file} answered with an HTML page, such as a login page or a viewer, not with JSON or YAML.`,
    `Use the URL of the raw document. Does it need a login? ${SEND_CREDENTIALS}`,
  );
}

export function originRefused(
  file: string,
  target: URL,
  redirected: boolean,
): Unavailable {
  const allow = `If you trust it, add ${target.origin} to allowRemote (--allow-remote)`;
  return redirected
    ? unavailable(
        "remote-not-allowed",
        `${file} redirects to ${target.origin}, which is neither the input's origin nor in allowRemote.`,
        `${allow}. If that is a login page, give credentials in the option "headers".`,
      )
    : unavailable(
        "remote-not-allowed",
        `${file} is not loaded: ${target.origin} is neither the input's origin nor in allowRemote.`,
        `${allow}, or map the URL to a local folder with refMap.`,
      );
}

export function badRedirect(file: string, how: string): Unavailable {
  return unavailable(
    "bad-redirect",
    `${file} redirects ${how}.`,
    'Use the final URL of the document. If it needs a login, give credentials in the option "headers".',
  );
}

export function timedOut(file: string, milliseconds: number): Unavailable {
  return unavailable(
    "http-timeout",
    `The request for ${file} timed out after ${milliseconds / 1000} s.`,
    'Give a slow server more seconds with the option "timeout" (--timeout), or check the server and the network.',
  );
}

export function isDropped(error: unknown): boolean {
  return [
    "UND_ERR_SOCKET",
    "ECONNRESET",
    "EPIPE",
    "UND_ERR_RES_CONTENT_LENGTH_MISMATCH",
  ].includes(errorCode(error) ?? "");
}

export function unusableProxy(variable: string): Unavailable {
  return unavailable(
    "network-error",
    `${variable} is not the URL of an HTTP, HTTPS or SOCKS5 proxy.`,
    "Give it a value such as http://proxy.example:3128, or unset it.",
  );
}

/** `proxyVariable` names the environment variable that gives a proxy for the URL, if one does. */
export function networkFailure(
  file: string,
  error: unknown,
  proxyVariable: string | undefined,
): Unavailable {
  const [cause, remedy] = causeOf(error);
  return unavailable(
    "network-error",
    `${file} cannot be loaded: ${cause}.`,
    proxyVariable === undefined
      ? remedy
      : `${remedy} Requests go through the proxy in ${proxyVariable}, unless NO_PROXY lists the host.`,
  );
}

function causeOf(error: unknown): [cause: string, remedy: string] {
  const code = errorCode(error) ?? "";
  // undici has no code for a proxy's answer.
  const refusal = /Proxy [\w ]*\((\d{3})\)/.exec(String(error))?.[1];
  if (refusal !== undefined)
    return [
      `the proxy answered ${statusText(Number(refusal))}`,
      "Check that the proxy allows this host. A login goes into its URL, as user:password@.",
    ];
  if (code === "ECONNREFUSED")
    return [
      "the connection was refused",
      "Check that the server is running, and the port.",
    ];
  if (code === "ENOTFOUND" || code === "EAI_AGAIN")
    return ["the host was not found", "Check the host's name and the network."];
  if (code === "UND_ERR_CONNECT_TIMEOUT")
    return [
      "connecting timed out",
      'Check the server and the network, or allow more seconds with the option "timeout" (--timeout).',
    ];
  if (isDropped(error))
    return [
      "the connection closed before the document was complete",
      "Check the server, then try again.",
    ];
  // The codes of zlib, Brotli and Zstandard.
  if (/^(?:Z_|ERR__ERROR_|ERR_BROTLI|ZSTD_)/.test(code))
    return [
      code === "Z_BUF_ERROR"
        ? "its compressed body is cut off, so the document is incomplete"
        : "its body is damaged, or is not compressed as Content-Encoding says",
      'Check the server, then try again. The header "Accept-Encoding: identity" asks for no compression.',
    ];
  if (/CERT|SIGNATURE/.test(code))
    return [
      `the server's certificate is not trusted (${code})`,
      "For a private authority, name its certificate in NODE_EXTRA_CA_CERTS.",
    ];
  return [
    `the request failed${code && ` (${code})`}`,
    "Check the URL, its scheme and the network, then try again.",
  ];
}

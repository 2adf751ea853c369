import { STATUS_CODES } from "node:http";
import { errorCode, unavailable, type Unavailable } from "../content.js";

// No message quotes a body, a header or a status text: a server may repeat a credential in any of them.

const SEND_CREDENTIALS =
  'Give credentials in the option "headers", such as Authorization: "Bearer ${TOKEN}". They are sent to the input\'s origin only.';

export function statusFailure(file: string, status: number): Unavailable {
  const message = `${file} answered ${status} ${STATUS_CODES[status] ?? "(an unknown status)"}.`;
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
    "Check the server and the network, or download the document and use the file.",
  );
}

/** `fetch` wraps what went wrong in a TypeError. */
export function causeCode(error: unknown): string | undefined {
  return (
    errorCode(error instanceof Error ? error.cause : undefined) ??
    errorCode(error)
  );
}

export function isDropped(error: unknown): boolean {
  return [
    "UND_ERR_SOCKET",
    "ECONNRESET",
    "EPIPE",
    "UND_ERR_RES_CONTENT_LENGTH_MISMATCH",
  ].includes(causeCode(error) ?? "");
}

export function networkFailure(file: string, error: unknown): Unavailable {
  const code = causeCode(error) ?? "";
  const failure = (cause: string, remedy: string): Unavailable =>
    unavailable("network-error", `${file} cannot be loaded: ${cause}.`, remedy);
  if (code === "ECONNREFUSED")
    return failure(
      "the connection was refused",
      "Check that the server is running, and the port.",
    );
  if (code === "ENOTFOUND" || code === "EAI_AGAIN")
    return failure(
      "the host was not found",
      "Check the host's name and the network.",
    );
  if (isDropped(error))
    return failure(
      "the connection closed before the document was complete",
      "Check the server, then try again.",
    );
  if (/CERT|SIGNATURE/.test(code))
    return failure(
      `the server's certificate is not trusted (${code})`,
      "For a private authority, name its certificate in NODE_EXTRA_CA_CERTS.",
    );
  if (
    error instanceof Error &&
    error.cause instanceof Error &&
    error.cause.message === "bad port"
  )
    return failure(
      "fetch does not connect to this port, which belongs to another protocol",
      "Serve the document on another port.",
    );
  return failure(
    `the request failed${code && ` (${code})`}`,
    "Check the URL, its scheme and the network, then try again.",
  );
}

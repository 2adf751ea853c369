import { isJsonObject, type JsonObject } from "../reading.js";
import type { Exchange } from "./exchange.js";

function objectAt(holder: JsonObject, key: string): JsonObject {
  const value = holder[key];
  return isJsonObject(value) ? value : {};
}

/** Takes an object, or a list of pairs or of `{ name, value }`. */
function headersOf(given: unknown): Map<string, string> {
  const pairs: unknown[] = Array.isArray(given)
    ? given.map((it: unknown) =>
        isJsonObject(it) ? [it["name"], it["value"]] : it,
      )
    : Object.entries(isJsonObject(given) ? given : {});
  const headers = new Map<string, string>();
  for (const pair of pairs) {
    const [name, value]: unknown[] = Array.isArray(pair) ? pair : [];
    if (typeof name !== "string") continue;
    const key = name.toLowerCase();
    const texts = [headers.get(key), value]
      .flat()
      .filter((it) => typeof it === "string" || typeof it === "number");
    if (texts.length > 0) headers.set(key, texts.join(", "));
  }
  return headers;
}

function headOf(
  { method, url }: JsonObject,
  response: JsonObject,
): Omit<Exchange, "body"> | undefined {
  const { status } = response;
  const code = typeof status === "string" ? Number(status) : status;
  if (typeof method !== "string" || typeof url !== "string") return undefined;
  const address = URL.parse(url, "http://localhost");
  if (address === null || typeof code !== "number" || !Number.isInteger(code))
    return undefined;
  const headers = headersOf(response["headers"]);
  return {
    method: method.toUpperCase(),
    path: address.pathname,
    query: address.searchParams,
    status: code,
    headers,
    hasHeaders: headers.size > 0,
    isPreflight:
      method.toUpperCase() === "OPTIONS" &&
      headers.has("access-control-allow-methods"),
  };
}

function withType(head: Omit<Exchange, "body">, type: unknown): typeof head {
  // Chrome and Playwright write `x-unknown` where there was no type.
  return typeof type === "string" &&
    type.includes("/") &&
    !head.headers.has("content-type")
    ? { ...head, headers: new Map(head.headers).set("content-type", type) }
    : head;
}

/** A body that is nested too deeply to be written is as good as none. */
function textOfValue(body: unknown): string | undefined {
  try {
    return JSON.stringify(body);
  } catch {
    return undefined;
  }
}

/** Reads `{ method, url, status, headers, body }`. */
export function readLine(line: unknown): Exchange | undefined {
  if (!isJsonObject(line)) return undefined;
  const head = headOf(line, line);
  if (head === undefined) return undefined;
  // Loggers write null for a body that they do not have, far more often than an API sends it.
  const body = line["body"] ?? undefined;
  return body === undefined ||
    typeof body === "string" ||
    body instanceof Uint8Array
    ? { ...head, body }
    : { ...withType(head, "application/json"), body: textOfValue(body) };
}

/** The entries of a HAR file, if the value is one. */
export function harEntriesOf(value: unknown): unknown[] | undefined {
  const entries = isJsonObject(value) && objectAt(value, "log")["entries"];
  return Array.isArray(entries) ? entries : undefined;
}

/** Reads an entry of a HAR file. `attachment` gives a file that Playwright has put beside it. */
export function readHarEntry(
  entry: unknown,
  attachment: (name: string) => Uint8Array | undefined,
): Exchange | undefined {
  if (!isJsonObject(entry)) return undefined;
  const request = objectAt(entry, "request");
  const response = objectAt(entry, "response");
  // Chrome and Playwright keep the status of a response that broke off.
  const failed = Boolean(response["_error"] ?? response["_failureText"]);
  const status = failed ? 0 : (response["status"] ?? 0);
  const head = headOf(request, { headers: response["headers"], status });
  if (head === undefined) return undefined;

  const { text, encoding, size, mimeType, _file } = objectAt(
    response,
    "content",
  );
  let body: Exchange["body"];
  if (typeof text === "string" && text !== "")
    body = encoding === "base64" ? Buffer.from(text, "base64") : text;
  else if (typeof _file === "string") body = attachment(_file);
  else if (size === 0) body = "";
  return {
    ...withType(head, mimeType),
    body,
    isPreflight:
      head.method === "OPTIONS" &&
      (head.isPreflight ||
        headersOf(request["headers"]).has("access-control-request-method")),
  };
}

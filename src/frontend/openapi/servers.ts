import { child, stringAt, valueAt, type Node } from "../json-schema/node.js";
import type { Reader } from "./reader.js";
import { itemsAt } from "./structure.js";

/** The URL that a client puts before a path. `holders` may state their own, and the first that does wins. */
export function serverOf(
  root: Node,
  holders: readonly Node[],
  reader: Reader,
): string | undefined {
  const home = /^https?:/i.test(root.resource.base)
    ? root.resource.base
    : undefined;
  if (reader.version === "2.0")
    return resolved(swaggerUrl(root, holders), home);
  const servers = [...holders, root]
    .map((holder) => itemsAt(holder, "servers", reader))
    .find((list) => list.length > 0);
  const url = (servers?.map(withDefaults) ?? ["/"]).find(
    (each) => each !== undefined && !/[{}]|:\/\/$/.test(each),
  );
  if (url === undefined) return undefined;
  // A file has no origin, but an operation's `/v2` can only mean that of the document's server.
  return resolved(
    url,
    home ?? (holders.length > 0 ? serverOf(root, [], reader) : undefined),
  );
}

function withDefaults(server: Node): string | undefined {
  return stringAt(server, "url")
    ?.trim()
    .replaceAll(/\{([^{}]*)\}/g, (placeholder, name: string) => {
      const variable = child(child(server, "variables"), name);
      return String(valueAt(variable, "default") ?? placeholder);
    });
}

function swaggerUrl(root: Node, holders: readonly Node[]): string {
  const path = (stringAt(root, "basePath") ?? "").replace(/^\/*/, "/");
  const host = stringAt(root, "host")?.trim().replace(/\/+$/, "");
  if (!host) return path;
  if (host.includes("://")) return host + path;
  const schemes = [...holders, root]
    .map((holder) => valueAt(holder, "schemes"))
    .find(Array.isArray);
  const scheme = ["https", "http"].find((each) => schemes?.includes(each));
  return `${scheme ? `${scheme}:` : ""}//${host}${path}`;
}

/** Without the user and password that the document's own URL may have. */
function resolved(written: string, base: string | undefined): string {
  // A URL that lacks its scheme still begins with a host.
  const url = /^(?:[\w-]+(?:\.[\w-]+)+(?::\d+)?|[\w-]+:\d+)(?:\/|$)/.test(
    written.replace(/^v\d+\.\d+/, ""),
  )
    ? `//${written}`
    : written;
  const known = base !== undefined && URL.canParse(base) ? base : undefined;
  const whole = known === undefined ? url.replace(/^\/\//, "https://") : url;
  if (!URL.canParse(whole || ".", known)) return url || "/";
  const { protocol, host, pathname, search } = new URL(whole || ".", known);
  const query = /^[^#]*\?/.test(url) && !url.startsWith("?") ? search : "";
  return `${protocol}//${host}${pathname.replace(/\/+$/, "")}${query}`;
}

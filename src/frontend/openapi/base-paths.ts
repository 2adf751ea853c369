import {
  child,
  children,
  stringAt,
  valueAt,
  type Node,
} from "../json-schema/node.js";
import type { Reading } from "./operation.js";
import { itemsAt } from "./structure.js";

/** The values of a server's variables multiply; past this many URLs, only defaults are tried. */
const maxUrls = 64;

/** The paths that the servers of an operation put before its own. The empty one is left out. */
export function basePathsOf({ node, route, reader }: Reading): string[] {
  const servers = [node, route.servers, route.root]
    .map((holder) => itemsAt(holder, "servers", reader))
    .find((list) => list.length > 0);
  const urls = servers?.flatMap(urlsOf) ?? [
    stringAt(route.root, "basePath")?.replace(/^\/*/, "/") ?? "",
  ];
  return [...new Set(urls.map(pathOf))]
    .filter((path) => path !== "")
    .toSorted();
}

function urlsOf(server: Node): string[] {
  let urls = [stringAt(server, "url") ?? ""];
  for (const variable of children(child(server, "variables"))) {
    const placeholder = `{${variable.key}}`;
    const members = valueAt(variable, "enum");
    const values: unknown[] = [valueAt(variable, "default") ?? placeholder];
    // A variable without an `enum` may be anything, unless it stands for the origin.
    if (!Array.isArray(members))
      values.push(...(urls[0]?.startsWith(placeholder) ? [] : [placeholder]));
    else if (urls.length * members.length <= maxUrls) values.push(...members);
    const tried = urls.length > maxUrls ? values.slice(0, 1) : values;
    urls = [
      ...new Set(
        urls.flatMap((url) =>
          tried.map((value) => url.split(placeholder).join(String(value))),
        ),
      ),
    ];
  }
  return urls;
}

function pathOf(url: string): string {
  const path = url
    .replace(/[?#].*/, "")
    // A URL that lacks its scheme still begins with a host.
    .replace(/^(?:[^/]*:)?\/\/[^/]*|^[^/]*[^/.][.:][^/]*|^\{[^/]*/, "");
  const segments = path
    .split("/")
    .filter((segment) => !/^\.{0,2}$/.test(segment));
  return segments.map((segment) => `/${segment}`).join("");
}

/** How an overlay names a place: to a machine, and to its reviewer. */
import { posix } from "node:path";
import { keysOf, pointerOf } from "../../diagnostics/diagnostic.js";
import type { Node } from "../json-schema/node.js";

/** A string of RFC 9535, in single quotes. */
export function quoted(text: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replaceAll(/\\.|'/g, (it) =>
      it === "'" ? "\\'" : it === '\\"' ? '"' : it,
    );
  return `'${escaped}'`;
}

export function stepOf(key: string): string {
  return /^[A-Za-z_]\w*$/.test(key) ? `.${key}` : `[${quoted(key)}]`;
}

export function jsonPathOf({ parent, key }: Node): string {
  if (parent === undefined) return "$";
  const step = Array.isArray(parent.value) ? `[${key}]` : stepOf(key);
  return jsonPathOf(parent) + step;
}

/** One URL as seen from another, so that an overlay holds on any machine. */
export function relativeUrl(from: string, to: string): string {
  const [start, end] = [new URL(from), new URL(to)];
  if (start.protocol !== end.protocol || start.host !== end.host) return to;
  const path = posix.relative(posix.dirname(start.pathname), end.pathname);
  return (/^[^/]*:/.test(path) ? `./${path}` : path) + end.search;
}

/** A `$ref` to `target` that holds at `from`. */
export function referenceTo(target: Node, from: Node): string {
  const file = target.url === from.url ? "" : relativeUrl(from.url, target.url);
  const pointer = encodeURI(pointerOf(target)).replaceAll("#", "%23");
  return file !== "" && pointer === "" ? file : `${file}#${pointer}`;
}

/** For each key of the document: how many keys after it belong to it, and what they add to a name. */
const wording: Readonly<
  Record<string, readonly [number, (...keys: string[]) => string]>
> = {
  components: [2, (_, name) => `${name}`],
  definitions: [1, (name) => ` ${name}`],
  $defs: [1, (name) => ` ${name}`],
  paths: [2, (path, method) => `${method?.toUpperCase()} ${path}`],
  responses: [1, (status) => ` ${status}`],
  headers: [1, (name) => ` ${name}`],
  content: [1, () => " body"],
  schema: [0, () => ""],
  itemSchema: [0, () => "[]"],
  properties: [1, (name) => `.${name}`],
  additionalProperties: [0, () => ".*"],
  patternProperties: [1, () => ".*"],
  items: [0, () => "[]"],
  prefixItems: [1, (index) => `[${index}]`],
  allOf: [1, () => ""],
  anyOf: [1, () => ""],
  oneOf: [1, () => ""],
};

/** What a person calls a place, such as `Pet.tags[].name` or `GET /pets 200 body`. */
export function nameOf(node: Node, input: string): string {
  const keys = keysOf(node);
  let name = "";
  for (let key = keys.shift(); key !== undefined; key = keys.shift()) {
    const [count, spell] = (Object.hasOwn(wording, key) && wording[key]) || [];
    name += spell ? spell(...keys.splice(0, count)) : ` ${key}`;
  }
  const needsFile = node.url !== input && !/^ ?[a-z]/i.test(name);
  const file = posix.parse(new URL(node.url).pathname).name;
  return ((needsFile ? file : "") + name).trim();
}

/** Text as CommonMark code. */
export function code(text: unknown): string {
  const plain = String(text);
  const shown = /^\S(?:[^\p{C}\p{Zl}\p{Zp}]*\S)?$/u.test(plain)
    ? plain
    : JSON.stringify(plain);
  return shown.includes("`") ? `\`\` ${shown} \`\`` : `\`${shown}\``;
}

/** `a, b and c` */
export function inWords(items: readonly string[], joint: string): string {
  const others = items.slice(0, -1).join(", ");
  return `${others && `${others} ${joint} `}${items.at(-1)}`;
}

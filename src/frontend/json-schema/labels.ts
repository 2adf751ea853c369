import type { Definition } from "../../ir/program.js";
import { stringAt, type Node } from "./node.js";

/** What a schema is called, going by where it stands. */
export type Label = Pick<
  Definition,
  "key" | "role" | "qualifiers" | "title" | "tellingKey" | "derived"
>;

/** Steps of a pointer that say nothing about the schema at its end. */
const scaffolding = new Set([
  "components",
  "schemas",
  "definitions",
  "$defs",
  "properties",
  "paths",
  "content",
  "schema",
  "allOf",
  "anyOf",
  "oneOf",
]);

const singular = new Map([
  ["items", "item"],
  ["responses", "response"],
  ["parameters", "parameter"],
  ["headers", "header"],
  ["requestBodies", "body"],
  ["requestBody", "body"],
  ["additionalProperties", "value"],
]);

/** The folders and the file of a URL, last first, without the file's extensions. */
function segmentsOf(url: string): string[] {
  const segments = new URL(url).pathname
    .split("/")
    .filter((segment) => segment !== "")
    .map((segment) => {
      try {
        return segment.includes("%") ? decodeURIComponent(segment) : segment;
      } catch {
        return segment;
      }
    });
  const file = (segments.pop() ?? "schema").replace(
    /(?<=.)(?:\.schema)?\.[A-Za-z]\w*$/,
    "",
  );
  return [file, ...segments.toReversed()];
}

export function fileNameOf(url: string): string {
  return segmentsOf(url)[0] ?? "";
}

function isListed({ parent }: Node): boolean {
  if (parent === undefined || parent.parent?.key === "properties") return false;
  return (
    parent.key === "$defs" ||
    parent.key === "definitions" ||
    (parent.key === "schemas" && parent.parent?.key === "components")
  );
}

/** `entry` is the root of the input, and `rootKey` is what it is called. */
export function labelOf(node: Node, entry: Node, rootKey: string): Label {
  const local = node.url === entry.url;
  if (local && node.parent === undefined)
    return { key: rootKey, role: "declared", qualifiers: [] };
  if (local && isListed(node)) {
    const holder = node.parent?.parent;
    const nested = holder?.parent !== undefined && holder.key !== "components";
    return {
      key: node.key,
      role: "declared",
      qualifiers: nested ? [holder.key] : [],
    };
  }
  const [file = "", ...folders] = segmentsOf(node.url);
  // Only folders below the input's count: where the project lies must not show in a name.
  const shared = segmentsOf(entry.url).slice(1).toReversed();
  const own = folders
    .toReversed()
    .filter((_, depth, all) =>
      all.slice(0, depth + 1).some((folder, at) => folder !== shared[at]),
    );
  const qualifiers = own.toReversed();
  if (node.parent === undefined)
    return { key: file, role: "external", qualifiers };
  if (!local && (isListed(node) || node.parent.parent === undefined)) {
    return {
      key: node.key,
      role: "external",
      qualifiers: [file, ...qualifiers],
    };
  }
  return {
    key: wordsTo(node, local ? rootKey : file).join(" "),
    role: "nested",
    qualifiers: local ? [] : [file, ...qualifiers],
  };
}

/**
 * A body's `key` has the name of its shared response or request body, unless that name begins with a digit, as the
 * status in `503Cooling` does. Then it has that of an operation, and this gives a key such as `Status 503Cooling Response`.
 */
export function tellingKeyOfBody(node: Node, key: string): string | undefined {
  const content = node.parent?.parent;
  const holder = content?.key === "content" ? content.parent : node.parent;
  const container = holder?.parent;
  if (holder === undefined || container === undefined) return undefined;
  const isShared =
    container.parent?.parent === undefined ||
    container.parent.key === "components";
  if (!isShared || !/^\d/.test(holder.key)) return undefined;
  const own = holder.key.replace(/[\s_-]*(?:response|body)$/i, "");
  const stem = /^[1-5](?:\d\d|XX)(?!\d)/i.test(own) ? `Status ${own}` : own;
  return `${stem} ${key.split(" ").at(-1)}`;
}

export function wordsTo(node: Node, rootKey: string): string[] {
  const { parent, key } = node;
  if (parent === undefined)
    return stringAt(node, "openapi") === undefined &&
      stringAt(node, "swagger") === undefined
      ? [rootKey]
      : [];
  if (isListed(node)) return [key];
  const operationId = stringAt(node, "operationId");
  if (operationId !== undefined) return [operationId];
  const before = wordsTo(parent, rootKey);
  if (parent.key === "properties" && parent.parent?.key !== "properties")
    return [...before, key];
  if (scaffolding.has(key) || parent.key === "content") return before;
  return [
    ...before,
    (parent.key === "parameters"
      ? stringAt(node, "name")
      : singular.get(key)) ?? key,
  ];
}

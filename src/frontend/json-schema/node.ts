import type { Dialect } from "./dialects.js";

export type JsonObject = Readonly<Record<string, unknown>>;

/** A document, or a schema in it that has an `$id`. References and anchors are relative to one. */
export type Resource = {
  readonly base: string;
  readonly dialect: Dialect;
  readonly root: Node;
};

/** A value in a document. It is an `Origin` too, so a problem can point at it. */
export type Node = {
  readonly value: unknown;
  readonly url: string;
  readonly parent: Node | undefined;
  readonly key: string;
  readonly resource: Resource;
};

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The own property or item `key` of a node's value, if there is one. */
export function valueAt(node: Node, key: string): unknown {
  const { value } = node;
  return typeof value === "object" &&
    value !== null &&
    Object.hasOwn(value, key)
    ? (value as JsonObject)[key]
    : undefined;
}

export function stringAt(node: Node, key: string): string | undefined {
  const value = valueAt(node, key);
  return typeof value === "string" ? value : undefined;
}

/** The node under `key`. Its value is undefined when there is none. */
export function child(node: Node, key: string): Node {
  return {
    value: valueAt(node, key),
    url: node.url,
    parent: node,
    key,
    resource: node.resource,
  };
}

/** The properties of an object or the items of an array; nothing for any other value. */
export function children(node: Node): Node[] {
  const { value } = node;
  if (typeof value !== "object" || value === null) return [];
  const { url, resource } = node;
  return Object.keys(value).map((key) => ({
    value: (value as JsonObject)[key],
    url,
    parent: node,
    key,
    resource,
  }));
}

/** Makes a node the root of a new resource. */
export function resourceAt(
  place: Omit<Node, "resource">,
  base: string,
  dialect: Dialect,
): Node {
  const { value, url, parent, key } = place;
  // The two refer to each other. A getter would need no cast, but is slower to create and to read.
  const resource = { base, dialect } as { root: Node } & Omit<Resource, "root">;
  const node: Node = { value, url, parent, key, resource };
  resource.root = node;
  return node;
}

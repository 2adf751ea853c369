import { child, children, isObject, type Node } from "../json-schema/node.js";
import type { Reader } from "./reader.js";

/** Reports a part of an operation that breaks the rules of OpenAPI. */
export function warnMalformed(
  reader: Reader,
  origin: Node,
  message: string,
  remedy: string,
): void {
  reader.report({
    severity: "warning",
    code: "malformed-operation",
    message,
    remedy,
    origin,
  });
}

/** Reports a part of an operation that is valid, but that no decoder will check. */
export function warnUnenforced(
  reader: Reader,
  origin: Node,
  message: string,
  remedy: string,
): void {
  reader.report({
    severity: "warning",
    code: "unenforced-operation",
    message,
    remedy,
    origin,
  });
}

/** The object at a node, behind any references. Anything else that stands there is reported as not being `what`. */
export function objectAt(
  node: Node,
  what: string,
  reader: Reader,
): Node | undefined {
  const target = reader.follow(node);
  if (target?.value === undefined) return undefined;
  if (isObject(target.value)) return target;
  warnMalformed(
    reader,
    target,
    `${what} must be an object, and is left out`,
    "Write an object, or remove it.",
  );
  return undefined;
}

/** The entries of the map under `key`, sorted by name, so that nothing depends on their order in the document. */
export function entriesAt(holder: Node, key: string, reader: Reader): Node[] {
  const map = objectAt(child(holder, key), `"${key}"`, reader);
  return map === undefined
    ? []
    : children(map).toSorted((a, b) => (a.key < b.key ? -1 : 1));
}

/** The items of the list under `key`. */
export function itemsAt(holder: Node, key: string, reader: Reader): Node[] {
  const list = reader.follow(child(holder, key));
  if (list?.value === undefined || list.value === null) return [];
  if (Array.isArray(list.value)) return children(list);
  warnMalformed(
    reader,
    list,
    `"${key}" must be a list, and is left out`,
    "Write a list, or remove it.",
  );
  return [];
}

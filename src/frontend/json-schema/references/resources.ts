import { draftOf } from "../dialects.js";
import { heldBy } from "../keywords/vocabulary.js";
import {
  child,
  children,
  isObject,
  resourceAt,
  stringAt,
  valueAt,
  type Node,
} from "../node.js";

/** The name under which `$recursiveAnchor` is kept among the dynamic anchors. No real anchor is empty. */
export const recursiveAnchor = "";

/** What a document declares with `$id` and the anchor keywords. */
export type Identifiers = {
  /** Resources by URL, and anchors by `URL#name`. */
  nodes: Map<string, Node>;
  /** The dynamic anchors of each resource, by its URL. */
  dynamic: Map<string, Map<string, Node>>;
};

/** Resolves a reference, and splits off its fragment, which stays encoded. */
export function resolveUri(
  reference: string,
  base: string,
): { url: string; fragment: string } | undefined {
  const hash = reference.indexOf("#");
  const address = hash === -1 ? reference : reference.slice(0, hash);
  const fragment = hash === -1 ? "" : reference.slice(hash + 1);
  if (address === "") return { url: base, fragment };
  const url = URL.parse(address, base)?.href;
  return url === undefined ? undefined : { url, fragment };
}

function idOf(node: Node, draft: number): string | undefined {
  // OpenAPI 2.0 and 3.0 have no `id`, and before 2019-09 a `$ref` hides its siblings.
  if (draft === 4 && node.resource.dialect.openapi) return undefined;
  if (draft <= 7 && valueAt(node, "$ref") !== undefined) return undefined;
  return stringAt(node, draft === 4 ? "id" : "$id");
}

/** A schema's node as its own keywords see it: inside the resource that its `$id` begins, if it has one. */
export function enter(node: Node): Node {
  const { value, resource } = node;
  if (
    !isObject(value) ||
    (value["$id"] === undefined &&
      value["id"] === undefined &&
      value["$schema"] === undefined)
  )
    return node;
  if (resource.root === node) return node;
  const declared = draftOf(stringAt(node, "$schema") ?? "");
  const dialect =
    declared === undefined
      ? resource.dialect
      : { draft: declared, openapi: resource.dialect.openapi };
  const id = idOf(node, dialect.draft);
  const base =
    id === undefined || id.startsWith("#")
      ? undefined
      : resolveUri(id, resource.base)?.url;
  if (base !== undefined) return resourceAt(node, base, dialect);
  return dialect === resource.dialect
    ? node
    : {
        ...node,
        resource: { base: resource.base, dialect, root: resource.root },
      };
}

/** The root of a document, at the base that its `$id` or `$self` gives it. */
export function enterRoot(node: Node): Node {
  const { base, dialect } = node.resource;
  const id = stringAt(node, "$self") ?? idOf(node, dialect.draft);
  return resourceAt(node, resolveUri(id ?? "", base)?.url ?? base, dialect);
}

/** Finds the identifiers in a document. */
export function indexDocument(root: Node, identifiers: Identifiers): void {
  const { nodes, dynamic } = identifiers;
  const declare = (url: string, node: Node): void => {
    if (!nodes.has(url)) nodes.set(url, node);
  };
  const declareDynamic = (name: string, node: Node): void => {
    const anchors = dynamic.get(node.resource.base) ?? new Map<string, Node>();
    dynamic.set(node.resource.base, anchors.set(name, node));
  };

  const visit = (place: Node): void => {
    const { value } = place;
    if (Array.isArray(value)) return children(place).forEach(visit);
    if (!isObject(value)) return;
    const node = enter(place);
    const { base, dialect, root: top } = node.resource;
    if (top === node) declare(base, node);
    const anchor =
      dialect.draft <= 7
        ? idOf(node, dialect.draft)?.split("#")[1]
        : value["$anchor"];
    if (typeof anchor === "string" && anchor !== "")
      declare(`${base}#${anchor}`, node);
    const dynamicAnchor = value["$dynamicAnchor"];
    if (dialect.draft === 2020 && typeof dynamicAnchor === "string") {
      declare(`${base}#${dynamicAnchor}`, node);
      declareDynamic(dynamicAnchor, node);
    }
    if (
      dialect.draft === 2019 &&
      top === node &&
      value["$recursiveAnchor"] === true
    )
      declareDynamic(recursiveAnchor, node);

    for (const key in value) {
      if (typeof value[key] !== "object") continue;
      const held =
        key === "schemas" || key === "responses"
          ? "named schemas"
          : heldBy(key);
      if (held === "named schemas") children(child(node, key)).forEach(visit);
      // In OpenAPI, schemas sit under keys that are no keywords. In JSON Schema, what sits there is data.
      else if (
        held === "schemas" ||
        (held === undefined && dialect.openapi && !key.startsWith("x-"))
      )
        visit(child(node, key));
    }
  };
  const { openapi, draft } = root.resource.dialect;
  if (!openapi || draft !== 4) visit(root);
}

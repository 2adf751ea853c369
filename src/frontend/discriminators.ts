import type { Discriminator } from "../ir/schema.js";
import type { Lowering } from "./lowering.js";
import {
  child,
  children,
  isObject,
  stringAt,
  valueAt,
  type Node,
} from "./node.js";

/** Reads a schema's `discriminator`: an object, or in OpenAPI 2.0 the name of the property. */
export function readDiscriminator(
  schema: Node,
  lowering: Lowering,
): Discriminator | undefined {
  const node = child(schema, "discriminator");
  const key =
    typeof node.value === "string"
      ? node.value
      : stringAt(node, "propertyName");
  if (key === undefined) {
    lowering.report({
      severity: "warning",
      code: "malformed-keyword",
      message: `This "discriminator" has no "propertyName", and is not used`,
      remedy: `Name the property that holds the tag.`,
      origin: node,
    });
    return undefined;
  }
  const mapping = children(child(node, "mapping")).flatMap((entry) => {
    const id = variantAt(entry, lowering);
    return id === undefined ? [] : [{ tag: entry.key, id }];
  });
  const fallback =
    valueAt(node, "defaultMapping") === undefined
      ? undefined
      : variantAt(child(node, "defaultMapping"), lowering);
  return { key, mapping, fallback, origin: node };
}

/** The discriminator that makes a definition a parent: one without a union, on it or on a member of its `allOf`. */
export function readParentDiscriminator(
  node: Node,
  lowering: Lowering,
): Discriminator | undefined {
  const has = (keyword: string): boolean =>
    valueAt(node, keyword) !== undefined;
  if (!node.resource.dialect.openapi) return undefined;
  if (has("discriminator") && !has("oneOf") && !has("anyOf"))
    return readDiscriminator(node, lowering);
  const members = has("allOf") ? children(child(node, "allOf")) : [];
  return members
    .map((member) => readParentDiscriminator(member, lowering))
    .find((found) => found !== undefined);
}

/** A mapping names a component, or holds a reference. */
function variantAt(entry: Node, lowering: Lowering): string | undefined {
  const text = String(
    isObject(entry.value) ? entry.value["$ref"] : entry.value,
  );
  const named = /[#/]/.test(text) ? undefined : lowering.component(text, entry);
  const isName = !/[#/]|\.(?:ya?ml|json)$/.test(text);
  const target =
    named ??
    lowering.references.resolve(
      entry,
      isName ? `#/components/schemas/${text}` : text,
    );
  return target === undefined ? undefined : lowering.define(target);
}

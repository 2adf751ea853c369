import type { Discriminator } from "../../../ir/schema.js";
import type { Lowering } from "../lowering.js";
import {
  child,
  children,
  isObject,
  stringAt,
  valueAt,
  type Node,
} from "../node.js";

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
  const entries = children(child(node, "mapping"));
  const ids = entries.map((entry) => variantAt(entry, lowering));
  const mapping = entries.flatMap(({ key: tag }, index) =>
    ids[index] === undefined ? [] : [{ tag, id: ids[index] }],
  );
  // With a tag missing from the mapping, valid values would be rejected.
  if (mapping.length < entries.length) return undefined;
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

/** OpenAPI 2.0 has no `mapping`, so documents give a child its tag in an extension. */
export function readOwnTags(node: Node): string[] | undefined {
  const tag =
    stringAt(node, "x-discriminator-value") ??
    stringAt(node, "x-ms-discriminator-value");
  return tag === undefined ? undefined : [tag];
}

/** A mapping names a component, or holds a reference. */
function variantAt(entry: Node, lowering: Lowering): string | undefined {
  const text = String(
    isObject(entry.value) ? entry.value["$ref"] : entry.value,
  );
  const isName = !/[#/]|\.(?:ya?ml|json)$/.test(text);
  const reference = isName ? `#/components/schemas/${text}` : text;
  const named = /[#/]/.test(text) ? undefined : lowering.component(text, entry);
  const { references } = lowering;
  const target =
    named ??
    (reference.startsWith("#/components/")
      ? references.resolve(entry, reference)
      : (references.peek(entry, reference) ??
        movedTarget(entry, text, lowering)));
  return target === undefined ? undefined : lowering.define(target);
}

/** Tools that bundle a document into one file rewrite each `$ref`, but often leave a mapping as it was. */
function movedTarget(
  entry: Node,
  text: string,
  lowering: Lowering,
): Node | undefined {
  const name = text.replace(/^.*[#/]|\.(?:ya?ml|json)$/g, "");
  const component = lowering.component(name, entry);
  lowering.report({
    severity: "warning",
    code: "unusable-discriminator",
    message: `The mapping's target ${JSON.stringify(text)} is not there, so ${component === undefined ? "the discriminator is not used" : `the component ${JSON.stringify(name)} stands for it`}`,
    remedy: "Point the mapping at one of the variants.",
    origin: entry,
  });
  return component;
}

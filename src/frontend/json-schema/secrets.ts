import { child, children, isObject, type Node } from "./node.js";
import type { References } from "./references/resolve.js";
import { enter } from "./references/resources.js";

/** Properties are not among them, because each has notes of its own. */
const holders = [
  "allOf",
  "anyOf",
  "oneOf",
  "then",
  "else",
  "items",
  "prefixItems",
  "additionalItems",
  "unevaluatedItems",
  "patternProperties",
  "additionalProperties",
  "unevaluatedProperties",
];

/** Whether `writeOnly` or `format: password` marks a schema, one of its alternatives, its items or a map's values. */
export function holdsSecret(start: Node, references: References): boolean {
  const nodes = [start];
  const seen = new Set<unknown>();
  // The list grows while it is walked.
  for (const node of nodes) {
    if (!isObject(node.value) || seen.has(node.value)) continue;
    seen.add(node.value);
    const { writeOnly, format, $ref } = node.value;
    if (writeOnly === true || format === "password") return true;
    const inside = enter(node);
    const target =
      typeof $ref === "string" && references.peek(child(inside, "$ref"));
    if (target) nodes.push(target);
    for (const keyword of holders) {
      const held = child(inside, keyword);
      const isMany =
        keyword === "patternProperties" || Array.isArray(held.value);
      for (const inner of isMany ? children(held) : [held]) nodes.push(inner);
    }
  }
  return false;
}

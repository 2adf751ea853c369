/** A rule that is not checked lets more values fit. Where fitting counts against a value, that would reject valid ones. */
import { heldBy } from "./keywords/vocabulary.js";
import type { Lowering } from "./lowering.js";
import {
  child,
  children,
  isObject,
  stringAt,
  valueAt,
  type Node,
} from "./node.js";
import { patternOf } from "./keywords/patterns.js";
import { enter } from "./references/resources.js";
import { formatOf } from "./keywords/scalars.js";

function followed(node: Node, { references }: Lowering): Node {
  return stringAt(node, "$ref") === undefined
    ? node
    : (references.peek(child(enter(node), "$ref")) ?? node);
}

function mayBeString(node: Node): boolean {
  return (valueAt(node, "type") ?? "string") === "string";
}

function hasUncheckedPattern(node: Node): boolean {
  const pattern = stringAt(node, "pattern");
  return (
    pattern !== undefined && patternOf(pattern, node, () => {}) === undefined
  );
}

/** In JSON Schema, a format that is not checked means nothing. */
function hasUncheckedFormat(node: Node, lowering: Lowering): boolean {
  const format = stringAt(node, "format");
  return (
    format !== undefined &&
    node.resource.dialect.openapi &&
    formatOf(node, { format }, lowering) === undefined
  );
}

function stringsDiffer(nodes: readonly Node[], lowering: Lowering): boolean {
  const strings = nodes.filter(mayBeString);
  const formats = new Set(
    strings.flatMap((node) => stringAt(node, "format") ?? []),
  );
  return (
    strings.length > 1 &&
    strings.some(
      (node) =>
        hasUncheckedPattern(node) ||
        (formats.size > 1 && hasUncheckedFormat(node, lowering)),
    )
  );
}

/** Whether the members of a `oneOf`, or a property that they share, differ by an unchecked rule, as `ipv4` and `ipv6` do. */
export function differByUncheckedRule(
  members: readonly Node[],
  lowering: Lowering,
): boolean {
  const targets = members.map((member) => followed(member, lowering));
  const namesakes = new Map<string, Node[]>();
  for (const target of targets)
    for (const property of children(child(enter(target), "properties"))) {
      const own = followed(property, lowering);
      if (valueAt(own, "format") ?? valueAt(own, "pattern"))
        namesakes.set(property.key, [
          ...(namesakes.get(property.key) ?? []),
          own,
        ]);
    }
  return [targets, ...namesakes.values()].some((nodes) =>
    stringsDiffer(nodes, lowering),
  );
}

/** Whether `not` or `if` cannot be decided, which is reported. It looks at what the test holds or directly refers to. */
export function isUndecidable(test: Node, lowering: Lowering): boolean {
  const nodes = [test];
  const seen = new Set<unknown>();
  // The list grows while it is walked.
  for (const place of nodes) {
    if (!isObject(place.value) || seen.has(place.value)) continue;
    seen.add(place.value);
    const node = followed(place, lowering);
    const isUnchecked =
      hasUncheckedPattern(node) || hasUncheckedFormat(node, lowering);
    if (isUnchecked && mayBeString(node)) {
      lowering.report({
        severity: "warning",
        code: "ignored-keyword",
        message: `"${test.key}" is not enforced, because it tests a pattern or a format that is not checked`,
        remedy: `Test with a "pattern" that JavaScript compiles.`,
        origin: test,
      });
      return true;
    }
    for (const held of children(enter(place))) {
      const holds = heldBy(held.key);
      if (holds === undefined) continue;
      const isMany = holds === "named schemas" || Array.isArray(held.value);
      for (const inner of isMany ? children(held) : [held]) nodes.push(inner);
    }
  }
  return false;
}

import type { Expression } from "../code.js";
import { runtimeText } from "./expression.js";
import type { Page } from "./page.js";
import { identifierText, literalText } from "./tokens.js";

/** No line is this long, and it keeps the search shallow. */
const maxDepth = 8;

/**
 * The text on one line of a plain call into the runtime, such as `d.optional(d.string)`. Most properties of an output
 * are that and fit, and so need no document. Anything that could force a break gives undefined.
 */
export function oneLineText(
  node: Expression,
  page: Page,
  depth: number = 0,
): string | undefined {
  switch (node.kind) {
    case "literal":
      return literalText(node, page.style);
    case "identifier":
      return identifierText(node.name);
    case "member":
      return runtimeText(node, page);
    case "array":
      return node.items.every((item) => item.kind !== "array")
        ? listText("[", node.items, "]", page, depth)
        : undefined;
    case "call": {
      if (node.pure || node.typeArgument !== undefined) return undefined;
      const callee = runtimeText(node.callee, page);
      return callee && listText(`${callee}(`, node.args, ")", page, depth);
    }
    default:
      return undefined;
  }
}

function listText(
  open: string,
  items: readonly Expression[],
  close: string,
  page: Page,
  depth: number,
): string | undefined {
  if (depth > maxDepth) return undefined;
  let text = open;
  let separator = "";
  for (const item of items) {
    const part = oneLineText(item, page, depth + 1);
    if (part === undefined || text.length > page.style.printWidth)
      return undefined;
    text += separator + part;
    separator = ", ";
  }
  return text + close;
}

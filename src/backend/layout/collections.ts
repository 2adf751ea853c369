/** Array and object literals. */
import { builders } from "prettier/doc";
import type { Expression } from "../code.js";
import { propertyDoc } from "./assignment.js";
import { binaryDoc } from "./binary.js";
import { expressionDoc, type Of } from "./expression.js";
import { commaSeparated, enclosed, list, trailingComma } from "./lists.js";
import { overflows, type Doc } from "./lines.js";
import { block, braces, brokenGroup, type Page } from "./page.js";
import { keyText, quotesEveryKey, stringText } from "./tokens.js";

const { fill, group, ifBreak, line } = builders;

export function isNumber(node: Expression): boolean {
  return node.kind === "literal" && Number.isFinite(node.value);
}

export function isNumberArray(node: Expression): boolean {
  return (
    node.kind === "array" && node.items.length > 0 && node.items.every(isNumber)
  );
}

/** The number of entries of an array or object literal, else 0. */
export function sizeOf(node: Expression): number {
  if (node.kind === "array") return node.items.length;
  return node.kind === "object" ? node.properties.length : 0;
}

/** Numbers fill their lines like words. */
function filledDoc(items: readonly Doc[], page: Page): Doc {
  const id = Symbol("array");
  const comma =
    page.style.trailingComma === "none"
      ? ""
      : ifBreak(",", "", { groupId: id });
  const parts = items.flatMap((item, index): Doc[] =>
    index < items.length - 1 ? [[item, ","], line] : [[item, comma]],
  );
  return group(enclosed("[", fill(parts), "]"), { id });
}

export function arrayDoc(node: Of<"array">, page: Page): Doc {
  const { items } = node;
  const docs: Doc[] = [];
  for (const item of items) docs.push(expressionDoc(item, page));
  if (isNumberArray(node)) return filledDoc(docs, page);
  const doc = list("[", docs, trailingComma("es5", page.style), "]");
  const isTable =
    items.length > 1 &&
    items.every((item) => item.kind === items[0]?.kind && sizeOf(item) > 1);
  return isTable ? brokenGroup(doc, page) : group(doc);
}

export function objectDoc(node: Of<"object">, page: Page): Doc {
  if (node.properties.length === 0) return "{}";
  const { style, forcedBreaks } = page;
  const quoted = quotesEveryKey(node.properties, style);
  const docs: Doc[] = [];
  for (const { key, value } of node.properties) {
    // Any other spelling of `__proto__` would set the prototype.
    const left =
      key === "__proto__"
        ? `[${stringText(key, style)}]`
        : keyText(key, quoted, style);
    const right =
      value.kind === "binary"
        ? binaryDoc(value, "aligned", page)
        : expressionDoc(value, page);
    docs.push(propertyDoc(left, value, right, style));
  }
  const expanded = node.expanded === true && style.objectWrap === "preserve";
  if (!expanded && page.forcedBreaks === forcedBreaks) {
    const comma = trailingComma("es5", style);
    const doc = braces([commaSeparated(docs), comma], style);
    if (!overflows(doc, style)) return doc;
  }
  const commas = docs.length - (style.trailingComma === "none" ? 1 : 0);
  const rows = docs.map((doc, index) => ({
    doc: index < commas ? [doc, ","] : doc,
    comment: undefined,
  }));
  return block(rows, page);
}

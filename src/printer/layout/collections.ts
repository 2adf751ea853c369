/** Array and object literals. */
import { builders } from "prettier/doc";
import type { Expression, Property } from "../code.js";
import { propertyDoc } from "./assignment.js";
import { binaryDoc } from "./binary.js";
import { commentLines } from "./comment.js";
import { expressionDoc, type Of } from "./expression.js";
import { commaSeparated, enclosed, list, trailingComma } from "./lists.js";
import { overflows, type Doc } from "./lines.js";
import { oneLineText } from "./one-line.js";
import {
  block,
  braces,
  brokenGroup,
  type LikelyLine,
  type Page,
  type Row,
} from "./page.js";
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
  const { properties } = node;
  if (properties.length === 0) return "{}";
  const { style, forcedBreaks } = page;
  const quoted = quotesEveryKey(properties, style);
  // Any other spelling of `__proto__` would set the prototype.
  const leftOf = (key: string): string =>
    key === "__proto__"
      ? `[${stringText(key, style)}]`
      : keyText(key, quoted, style);
  const docOf = ({ key, value }: Property): Doc => {
    const right =
      value.kind === "binary"
        ? binaryDoc(value, "aligned", page)
        : expressionDoc(value, page);
    return propertyDoc(leftOf(key), value, right, style);
  };
  const commas = properties.length - (style.trailingComma === "none" ? 1 : 0);
  const commaAt = (index: number): string => (index < commas ? "," : "");

  if (properties.some(({ doc }) => doc))
    return block(
      properties.map((property, index) => ({
        doc: [docOf(property), commaAt(index)],
        comment: commentLines(property.doc ?? ""),
      })),
      page,
    );
  if (node.expanded === true && style.objectWrap === "preserve") {
    const rows: (Row | LikelyLine)[] = [];
    for (const property of properties) {
      const comma = commaAt(rows.length);
      const text = oneLineText(property.value, page);
      rows.push(
        text === undefined
          ? { doc: [docOf(property), comma] }
          : {
              line: `${leftOf(property.key)}: ${text}${comma}`,
              otherwise: () => [docOf(property), comma],
            },
      );
    }
    return block(rows, page);
  }
  const docs: Doc[] = [];
  for (const property of properties) docs.push(docOf(property));
  if (page.forcedBreaks === forcedBreaks) {
    const doc = braces(
      [commaSeparated(docs), trailingComma("es5", style)],
      style,
    );
    if (!overflows(doc, style)) return doc;
  }
  return block(
    docs.map((doc, index) => ({ doc: [doc, commaAt(index)] })),
    page,
  );
}

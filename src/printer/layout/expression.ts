import { builders } from "prettier/doc";
import { literal, runtimeNamespace, type Expression } from "../code.js";
import { arrowDocs } from "./arrow.js";
import { binaryDoc } from "./binary.js";
import { callDoc } from "./call.js";
import { arrayDoc, isNumber, objectDoc } from "./collections.js";
import { enclosed, list, trailingComma } from "./lists.js";
import type { Doc } from "./lines.js";
import type { Page } from "./page.js";
import { literalPattern } from "./regex.js";
import {
  identifierText,
  isBareKey,
  literalText,
  stringText,
} from "./tokens.js";
import { typeDoc } from "./type.js";

const { group, indent, softline } = builders;

/** The expression of one kind. */
export type Of<Kind> = Extract<Expression, { kind: Kind }>;

export type Lookup = Of<"member" | "index">;

export function isLookup(node: Expression): node is Lookup {
  return node.kind === "member" || node.kind === "index";
}

/** A negative number is an operator and its operand. */
export function isUnary(node: Expression): boolean {
  if (node.kind !== "literal") return node.kind === "unary";
  const { value } = node;
  return typeof value === "number" && (value < 0 || Object.is(value, -0));
}

function regexDoc({ source, flags }: Of<"regex">, page: Page): Doc {
  const pattern = literalPattern(source, flags);
  const sorted = [...flags].toSorted().join("");
  if (pattern !== undefined) return `/${pattern}/${sorted}`;
  const args = [stringText(source, page.style)];
  if (flags !== "") args.push(stringText(sorted, page.style));
  return group(
    list("new RegExp(", args, trailingComma("all", page.style), ")"),
  );
}

/** An expression beside an operator, in parentheses if it binds less tightly than every operator. */
export function operandDoc(node: Expression, page: Page): Doc {
  // Prettier moves a comment that it finds here.
  if (node.kind === "call" && node.pure) page.modelled = false;
  const doc = expressionDoc(node, page);
  return node.kind === "arrow" || node.kind === "as" || node.kind === "binary"
    ? ["(", doc, ")"]
    : doc;
}

/** What stands before the dot, bracket or parenthesis of a lookup or a call. */
export function targetDoc(parent: Lookup | Of<"call">, page: Page): Doc {
  const node = parent.kind === "call" ? parent.callee : parent.object;
  if (node.kind === "identifier") {
    if (node.name === runtimeNamespace && parent.kind === "member")
      page.runtimeValues.set(
        parent.key,
        isDotted(parent) ? `${node.name}.${parent.key}` : undefined,
      );
    return identifierText(node.name);
  }
  if (node.kind === "as")
    return group(enclosed("(", expressionDoc(node, page), ")"));
  if (node.kind === "binary" && (parent.kind === "call" || isDotted(parent)))
    return binaryDoc(node, "parenthesized", page);
  if (isUnary(node) || (isNumber(node) && parent.kind !== "call"))
    return ["(", expressionDoc(node, page), ")"];
  return isLookup(node) ? lookupDoc(node, true, page) : operandDoc(node, page);
}

function isDotted(node: Lookup): boolean {
  return node.kind === "member" && isBareKey(node.key);
}

/** `.key` or `[index]` */
export function accessorDoc(node: Lookup, page: Page): Doc {
  if (node.kind === "member" && isBareKey(node.key)) return `.${node.key}`;
  const index = node.kind === "member" ? literal(node.key) : node.index;
  const doc = isLookup(index)
    ? lookupDoc(index, true, page)
    : expressionDoc(index, page);
  return isNumber(index) && !isUnary(index)
    ? ["[", doc, "]"]
    : group(enclosed("[", doc, "]"));
}

/** `d.name`, if the node is that. Most nodes of a module are, or call one, so each is spelt only once. */
export function runtimeText(node: Expression, page: Page): string | undefined {
  if (node.kind !== "member" || node.object.kind !== "identifier")
    return undefined;
  return node.object.name === runtimeNamespace
    ? page.runtimeValues.get(node.key)
    : undefined;
}

/** A lookup outside a callee. It may break before its dot, unless it is `name.key` and no part of another. */
function lookupDoc(node: Lookup, inLookup: boolean, page: Page): Doc {
  const target = targetDoc(node, page);
  const accessor = accessorDoc(node, page);
  if (typeof accessor !== "string") return [target, accessor];
  return node.object.kind === "identifier" && !inLookup
    ? `${target}${accessor}`
    : [target, group(indent([softline, accessor]))];
}

export function expressionDoc(node: Expression, page: Page): Doc {
  switch (node.kind) {
    case "literal":
      return literalText(node, page.style);
    case "identifier":
      return identifierText(node.name);
    case "regex":
      return regexDoc(node, page);
    case "array":
      return arrayDoc(node, page);
    case "object": {
      if (node !== page.leadingObject) return objectDoc(node, page);
      page.leadingObject = undefined;
      return ["(", objectDoc(node, page), ")"];
    }
    case "member":
    case "index":
      return runtimeText(node, page) ?? lookupDoc(node, false, page);
    case "call":
      return callDoc(node, page);
    case "arrow":
      return arrowDocs(node, page).plain;
    case "as":
      return [
        node.value.kind === "as"
          ? expressionDoc(node.value, page)
          : operandDoc(node.value, page),
        " as ",
        node.type === "const"
          ? "const"
          : typeDoc(node.type, "annotation", page),
      ];
    case "unary":
      return [
        node.operator === "!" ? "!" : "typeof ",
        node.operand.kind === "binary"
          ? binaryDoc(node.operand, "parenthesized", page)
          : operandDoc(node.operand, page),
      ];
    case "binary":
      return binaryDoc(node, "hanging", page);
  }
}

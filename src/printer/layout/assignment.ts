/** `left = right` and `key: value`: whether a line that is too long breaks after the operator or further on. */
import { builders, utils } from "prettier/doc";
import type { Expression, Type } from "../code.js";
import { binaryDoc } from "./binary.js";
import { isNumber } from "./collections.js";
import {
  accessorDoc,
  expressionDoc,
  isLookup,
  isUnary,
  targetDoc,
} from "./expression.js";
import { fitsIn, fluid, type Doc } from "./lines.js";
import type { Page } from "./page.js";
import { literalPattern } from "./regex.js";
import type { Style } from "./style.js";
import { identifierText, stringText } from "./tokens.js";
import { hasArguments, isHuggedUnion, simplified, typeDoc } from "./type.js";

const { group, indent, line } = builders;

function breakAfter(left: Doc, operator: string, right: Doc): Doc {
  return group([left, operator, group(indent([line, right]))]);
}

function isShortArgument(node: Expression, style: Style): boolean {
  const limit = style.printWidth / 4;
  switch (node.kind) {
    case "identifier":
      return node.name.length <= limit;
    case "literal":
      return (
        typeof node.value !== "string" ||
        stringText(node.value, style).length <= limit
      );
    case "regex":
      return (literalPattern(node.source, node.flags)?.length ?? NaN) <= limit;
    case "unary":
      return isShortArgument(node.operand, style);
    case "call":
      return (
        node.args.length === 0 &&
        !node.pure &&
        node.callee.kind === "identifier" &&
        node.callee.name.length <= limit - 2
      );
    default:
      return false;
  }
}

/** A string, or a chain such as `d.list(item)` that has no good place for a break. */
function breaksPoorly(value: Expression, style: Style): boolean {
  let node = value;
  while (node.kind === "unary") node = node.operand;
  if (node.kind === "literal") return typeof node.value === "string";
  if (node.kind === "identifier") return false;
  for (;;) {
    if (isLookup(node)) node = node.object;
    else if (node.kind !== "call") return node.kind === "identifier";
    else {
      const [only] = node.args;
      if (node.args.length > 1 || (only && !isShortArgument(only, style)))
        return false;
      node = node.callee;
    }
  }
}

function isAtom(node: Expression): boolean {
  return (
    node.kind === "literal" &&
    (typeof node.value === "boolean" || (isNumber(node) && !isUnary(node)))
  );
}

/** `key: value`, from the value's node and its document. */
export function propertyDoc(
  key: string,
  value: Expression,
  right: Doc,
  style: Style,
): Doc {
  if (value.kind === "binary") return breakAfter(key, ":", right);
  // A break after a short key would gain no room.
  if (isAtom(value) || fitsIn(key, style.tabWidth + 2, style))
    return group([key, ": ", right]);
  return breaksPoorly(value, style)
    ? breakAfter(key, ":", right)
    : fluid(key, ":", right);
}

function assignedDoc(value: Expression, page: Page): Doc {
  if (value.kind === "binary") return binaryDoc(value, "aligned", page);
  // A variable keeps `call(argument).key` together.
  return isLookup(value) &&
    value.object.kind === "call" &&
    value.object.args.length > 0
    ? [targetDoc(value, page), accessorDoc(value, page)]
    : expressionDoc(value, page);
}

/** `left = value`, or another assignment operator with its leading space. */
export function assignmentDoc(
  left: Doc,
  operator: string,
  value: Expression,
  page: Page,
): Doc {
  const right = assignedDoc(value, page);
  if (value.kind === "binary" || breaksPoorly(value, page.style))
    return breakAfter(left, operator, right);
  return isAtom(value) && !utils.canBreak(left)
    ? group([left, operator, " ", right])
    : fluid(left, operator, right);
}

/** `name: type = value` */
export function variableDoc(
  variable: { name: string; type?: Type | undefined; value: Expression },
  page: Page,
): Doc {
  const { value } = variable;
  const name = identifierText(variable.name);
  if (variable.type === undefined)
    return assignmentDoc(name, " =", value, page);
  const type = simplified(variable.type);
  const left = [name, ": ", typeDoc(type, "annotation", page)];
  const args = type.kind === "name" ? (type.args ?? []) : [];
  if (value.kind === "arrow" && args.length === 1) page.modelled = false;
  const typeBreaksFirst =
    (args.length > 1 && args.map(simplified).some(hasArguments)) ||
    (value.kind === "arrow" && utils.canBreak(left));
  return typeBreaksFirst
    ? group([left, " = ", group(assignedDoc(value, page))])
    : assignmentDoc(group(left), " =", value, page);
}

/** `left = type`. A type parameter and its constraint break in the same way. */
export function typeAliasDoc(
  left: Doc,
  written: Type,
  page: Page,
  operator: string = " =",
): Doc {
  const type = simplified(written);
  const right = typeDoc(type, "indented", page);
  return type.kind === "unionType" && !isHuggedUnion(type)
    ? breakAfter(left, operator, right)
    : fluid(left, operator, right);
}

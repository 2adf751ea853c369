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
import type { Doc, Page } from "./page.js";
import { literalPattern } from "./regex.js";
import type { Style } from "./style.js";
import { stringText } from "./tokens.js";
import { isHuggedUnion, simplified, typeDoc } from "./type.js";

const { group, indent, indentIfBreak, line } = builders;

/** A `shortKey` is too short for a break after it to gain room. A `wideVariable` has a type that breaks first. */
type Left = "key" | "shortKey" | "variable" | "wideVariable";

function breakAfter(left: Doc, operator: string, right: Doc): Doc {
  return group([left, operator, group(indent([line, right]))]);
}

// One id serves every assignment, because it is read straight after it is set.
const id = Symbol("assignment");
const gap = group(indent(line), { id });

/** Breaks after the operator only if the right side does not fit up to its own first break. */
function fluid(left: Doc, operator: string, right: Doc): Doc {
  return group([left, operator, gap, indentIfBreak(right, { groupId: id })]);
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

function rightDoc(value: Expression, left: Left, page: Page): Doc {
  if (value.kind === "binary") return binaryDoc(value, "aligned", page);
  const ofVariable = left === "variable" || left === "wideVariable";
  // A variable keeps `call(argument).key` together.
  return ofVariable &&
    isLookup(value) &&
    value.object.kind === "call" &&
    value.object.args.length > 0
    ? [targetDoc(value, page), accessorDoc(value, page)]
    : expressionDoc(value, page);
}

export function assignmentDoc(
  target: Doc,
  operator: string,
  value: Expression,
  kind: Left,
  page: Page,
): Doc {
  const right = rightDoc(value, kind, page);
  if (kind === "wideVariable")
    return group([target, operator, " ", group(right)]);
  const left = typeof target === "string" ? target : group(target);
  if (
    value.kind === "binary" ||
    (kind !== "shortKey" && breaksPoorly(value, page.style))
  )
    return breakAfter(left, operator, right);
  const isAtom =
    value.kind === "literal" &&
    (typeof value.value === "boolean" || (isNumber(value) && !isUnary(value)));
  return kind === "shortKey" || (isAtom && !utils.canBreak(left))
    ? group([left, operator, " ", right])
    : fluid(left, operator, right);
}

export function typeAliasDoc(left: string, written: Type, page: Page): Doc {
  const type = simplified(written);
  const right = typeDoc(type, "indented", page);
  return type.kind === "unionType" && !isHuggedUnion(type)
    ? breakAfter(left, " =", right)
    : fluid(left, " =", right);
}

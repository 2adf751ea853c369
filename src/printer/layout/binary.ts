/** Chains of binary operators. */
import { builders } from "prettier/doc";
import type { BinaryOperator, Expression } from "../code.js";
import { sizeOf } from "./collections.js";
import { expressionDoc, isUnary, operandDoc, type Of } from "./expression.js";
import { enclosed } from "./lists.js";
import type { Doc } from "./lines.js";
import type { Page } from "./page.js";

const { group, indent, line } = builders;

/**
 * How a broken chain sits: `hanging` indents all lines but the first, `aligned` none, `parenthesized` moves between
 * parentheses of its own, and a `condition` breaks with those of its statement.
 */
type Shape = "hanging" | "aligned" | "parenthesized" | "condition";

type Link = { operator: BinaryOperator; operand: Expression };

const precedence: Record<BinaryOperator, number> = {
  "||": 1,
  "&&": 2,
  "|": 3,
  "&": 4,
  "===": 5,
  "!==": 5,
  "<": 6,
  "<=": 6,
  ">": 6,
  ">=": 6,
  in: 6,
  "+": 7,
  "-": 7,
  "*": 8,
  "%": 8,
};

function isLogicalOperator(operator: BinaryOperator): boolean {
  return operator === "&&" || operator === "||";
}

export function isLogical(node: Expression): boolean {
  return node.kind === "binary" && isLogicalOperator(node.operator);
}

/** Whether `a inner b outer c` is printed as one chain, without parentheses. */
function continues(outer: BinaryOperator, inner: BinaryOperator): boolean {
  return (
    precedence[outer] === precedence[inner] &&
    precedence[outer] !== precedence["==="] &&
    outer !== "%" &&
    inner !== "%" &&
    !(outer === ">" && inner === "<")
  );
}

/** Beyond what precedence demands, Prettier adds parentheses where a reader might doubt it. */
function needsParentheses(outer: BinaryOperator, inner: BinaryOperator) {
  return (
    precedence[inner] <= precedence[outer] ||
    isLogicalOperator(inner) ||
    outer === "|" ||
    outer === "&" ||
    (inner === "%" && (outer === "+" || outer === "-"))
  );
}

/** The operands of a chain, found without recursion: a guard may join thousands. The first has the next operator. */
function linksOf(node: Of<"binary">): Link[] {
  const links: Link[] = [];
  const pending: (Link & { isLeft: boolean })[] = [];
  for (let at: Of<"binary"> | undefined = node; at !== undefined;) {
    const operator: BinaryOperator = at.operator;
    pending.push(
      { operator, operand: at.right, isLeft: false },
      { operator, operand: at.left, isLeft: true },
    );
    at = undefined;
    for (let next; at === undefined && (next = pending.pop());) {
      const { operand } = next;
      const joins =
        operand.kind === "binary" &&
        (next.isLeft || isLogical(operand)) &&
        continues(next.operator, operand.operator);
      if (joins) at = operand;
      else links.push(next);
    }
  }
  return links;
}

function linkDoc({ operator, operand }: Link, first: boolean, page: Page): Doc {
  if (operand.kind === "binary") {
    const sameFamily = isLogical(operand) === isLogicalOperator(operator);
    const doc = binaryDoc(operand, "hanging", page, sameFamily);
    return needsParentheses(operator, operand.operator) ? ["(", doc, ")"] : doc;
  }
  if (first && operator === "in" && isUnary(operand))
    return ["(", expressionDoc(operand, page), ")"];
  if (!first && isLogicalOperator(operator) && sizeOf(operand) > 0)
    page.modelled = false;
  return operandDoc(operand, page);
}

/** `inFamily` says that the parent is a logical chain as this is, or that neither is. */
export function binaryDoc(
  node: Of<"binary">,
  shape: Shape,
  page: Page,
  inFamily: boolean = false,
): Doc {
  const logical = isLogical(node);
  const isKin = (operand: Expression): boolean =>
    operand.kind === "binary" && isLogical(operand) === logical;
  // A lone operator breaks only if its own right side does not fit.
  const alone =
    !inFamily &&
    !(logical && shape === "condition") &&
    !isKin(node.left) &&
    !isKin(node.right);

  let head: Doc | undefined;
  const tail: Doc[] = [];
  for (const link of linksOf(node)) {
    const doc = linkDoc(link, head === undefined, page);
    if (head === undefined) head = typeof doc === "string" ? doc : group(doc);
    else {
      const step = [` ${link.operator}`, line, doc];
      tail.push(alone ? group(step) : step);
    }
  }
  const parts = [head ?? "", tail];
  switch (shape) {
    case "hanging":
      return group([head ?? "", indent(tail)]);
    case "aligned":
      return group(parts);
    case "parenthesized":
      return group(enclosed("(", parts, ")"));
    case "condition":
      return parts;
  }
}

import { builders } from "prettier/doc";
import type { Expression } from "../code.js";
import { arrowDocs } from "./arrow.js";
import { isNumberArray, sizeOf } from "./collections.js";
import {
  accessorDoc,
  expressionDoc,
  isLookup,
  targetDoc,
  type Lookup,
  type Of,
} from "./expression.js";
import { list, trailingComma } from "./lists.js";
import { brokenGroup, type Doc, type Page } from "./page.js";

const { breakParent, conditionalGroup, group } = builders;

export const pureMark = "/* @__PURE__ */ ";

/** Whether an argument can open on its call's line and break inside. */
function isExpandable(node: Expression): boolean {
  if (node.kind === "as") return isExpandable(node.value);
  if (node.kind !== "arrow") return sizeOf(node) > 0;
  const { kind } = node.body;
  return kind === "call" || kind === "object" || kind === "array";
}

function hugsLast(args: readonly Expression[], last: Expression): boolean {
  if (!isExpandable(last)) return false;
  const before = args.at(-2);
  if (before === undefined) return true;
  if (before.kind === last.kind || isNumberArray(last)) return false;
  return args.length > 2 || before.kind !== "arrow" || last.kind !== "array";
}

function isArrow(node: Expression): boolean {
  return node.kind === "arrow";
}

/** Several functions, or a call that takes one beside other arguments: each argument gets a line. */
function composesFunctions(args: readonly Expression[]): boolean {
  return (
    args.length > 1 &&
    (args.filter(isArrow).length > 1 ||
      args.some((arg) => arg.kind === "call" && arg.args.some(isArrow)))
  );
}

/** A method's name never leaves its object's line. */
function methodDoc(node: Lookup, page: Page): Doc {
  const target = isLookup(node.object)
    ? methodDoc(node.object, page)
    : targetDoc(node, page);
  const accessor = accessorDoc(node, page);
  return typeof target === "string" && typeof accessor === "string"
    ? target + accessor
    : [target, accessor];
}

/** Whether the callee holds a call of its own, as in `a.b().c()`. */
function isChained({ callee }: Of<"call">): boolean {
  let node = callee;
  while (isLookup(node)) node = node.object;
  return node.kind === "call";
}

export function callDoc(node: Of<"call">, page: Page): Doc {
  if (isChained(node)) page.modelled = false;
  const method = isLookup(node.callee) ? node.callee : undefined;
  const callee = method ? methodDoc(method, page) : targetDoc(node, page);
  const parts = [callee, argumentsDoc(node.args, page)];
  const doc = method ? group(parts) : parts;
  return node.pure ? [pureMark, doc] : doc;
}

function argumentsDoc(args: readonly Expression[], page: Page): Doc {
  const last = args.at(-1);
  if (last === undefined) return "()";
  const atStart = page.forcedBreaks;
  const leading: Doc[] = [];
  for (const arg of args.slice(0, -1)) leading.push(expressionDoc(arg, page));
  const beforeLast = page.forcedBreaks;
  const arrow = last.kind === "arrow" ? arrowDocs(last, page) : undefined;
  const plain = arrow?.plain ?? expressionDoc(last, page);
  const lastBreaks = page.forcedBreaks > beforeLast;

  const comma = trailingComma("all", page.style);
  const spread = list("(", [...leading, plain], comma, ")");
  if (beforeLast > atStart || composesFunctions(args))
    return brokenGroup(spread, page);
  if (!hugsLast(args, last)) return group(spread, { shouldBreak: lastBreaks });

  const opening = ["(", ...leading.map((doc) => [doc, ", "])];
  const hugged = arrow?.hugged ?? plain;
  const states = [
    [opening, group(hugged, { shouldBreak: true }), ")"],
    group(spread, { shouldBreak: true }),
  ];
  return lastBreaks
    ? [breakParent, conditionalGroup(states)]
    : conditionalGroup([[opening, hugged, ")"], ...states]);
}

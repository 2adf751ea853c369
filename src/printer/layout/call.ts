import { builders } from "prettier/doc";
import type { Expression } from "../code.js";
import { arrowDocs } from "./arrow.js";
import { isNumberArray, sizeOf } from "./collections.js";
import {
  accessorDoc,
  expressionDoc,
  isLookup,
  runtimeText,
  targetDoc,
  type Lookup,
  type Of,
} from "./expression.js";
import { list, trailingComma } from "./lists.js";
import { flatText, type Doc } from "./lines.js";
import { brokenGroup, type Page } from "./page.js";
import { identifierText } from "./tokens.js";

const { breakParent, conditionalGroup, group } = builders;

const pureMark = "/* @__PURE__ */ ";

/** Whether an argument can open on its call's line and break inside. */
function isExpandable(node: Expression): boolean {
  if (node.kind === "as") return isExpandable(node.value);
  if (node.kind !== "arrow") return sizeOf(node) > 0;
  const { kind } = node.body;
  return kind === "call" || kind === "object" || kind === "array";
}

function hugsLast(args: readonly Expression[]): boolean {
  const last = args.at(-1);
  if (last === undefined || !isExpandable(last)) return false;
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

/** The documents of a call's arguments, and which of them hold a forced break. */
type Arguments = {
  leading: Doc[];
  leadingBreaks: boolean;
  last: { plain: Doc; hugged: Doc };
  lastBreaks: boolean;
};

/** The list hugs its last argument if the opening of that fits on the call's line, and else gives each a line. */
function argumentsDoc(
  args: readonly Expression[],
  { leading, leadingBreaks, last, lastBreaks }: Arguments,
  page: Page,
): Doc {
  const comma = trailingComma("all", page.style);
  const spread = list("(", [...leading, last.plain], comma, ")");
  if (leadingBreaks || composesFunctions(args))
    return brokenGroup(spread, page);
  if (!hugsLast(args)) return group(spread, { shouldBreak: lastBreaks });

  const opening = `(${leading.map((doc) => `${flatText(doc)}, `).join("")}`;
  const states = [
    [opening, group(last.hugged, { shouldBreak: true }), ")"],
    group(spread, { shouldBreak: true }),
  ];
  return lastBreaks
    ? [breakParent, conditionalGroup(states)]
    : conditionalGroup([[opening, last.hugged, ")"], ...states]);
}

/** It recurses into the arguments itself, because a helper would put a further frame on the stack at each level. */
export function callDoc(node: Of<"call">, page: Page): Doc {
  if (isChained(node)) page.modelled = false;
  const method = isLookup(node.callee) ? node.callee : undefined;
  const parts = [
    method
      ? (runtimeText(method, page) ?? methodDoc(method, page))
      : targetDoc(node, page),
  ];
  if (node.typeArgument !== undefined)
    parts.push(`<${identifierText(node.typeArgument)}>`);
  const lastNode = node.args.at(-1);
  if (lastNode === undefined) parts.push("()");
  else {
    const atStart = page.forcedBreaks;
    const leading: Doc[] = [];
    for (const arg of node.args.slice(0, -1))
      leading.push(expressionDoc(arg, page));
    const beforeLast = page.forcedBreaks;
    const last =
      lastNode.kind === "arrow"
        ? arrowDocs(lastNode, page)
        : eitherWay(expressionDoc(lastNode, page));
    const leadingBreaks = beforeLast > atStart;
    const lastBreaks = page.forcedBreaks > beforeLast;
    parts.push(
      argumentsDoc(
        node.args,
        { leading, leadingBreaks, last, lastBreaks },
        page,
      ),
    );
  }
  const doc = method ? group(parts) : parts;
  return node.pure ? [pureMark, doc] : doc;
}

function eitherWay(doc: Doc): Arguments["last"] {
  return { plain: doc, hugged: doc };
}

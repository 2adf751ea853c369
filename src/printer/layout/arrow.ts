/** Arrow functions and parameter lists. */
import { builders } from "prettier/doc";
import type { Expression, Parameter } from "../code.js";
import { binaryDoc } from "./binary.js";
import { expressionDoc, isLookup, type Of } from "./expression.js";
import { list, trailingComma } from "./lists.js";
import { flatText, type Doc } from "./lines.js";
import type { Page } from "./page.js";
import { identifierText } from "./tokens.js";
import { simplified, typeDoc } from "./type.js";

const { group, indent, line, softline } = builders;

export function parametersDoc(
  parameters: readonly Parameter[],
  page: Page,
): Doc {
  const { forcedBreaks } = page;
  const docs = parameters.map(({ name, type }): Doc => {
    if (type === undefined) return identifierText(name);
    if (simplified(type).kind === "objectType") page.modelled = false;
    return [identifierText(name), ": ", typeDoc(type, "annotation", page)];
  });
  if (page.forcedBreaks > forcedBreaks) page.modelled = false;
  return list("(", docs, trailingComma("all", page.style), ")");
}

function leftmost(node: Expression): Expression {
  for (;;) {
    if (isLookup(node)) node = node.object;
    else if (node.kind === "call") node = node.callee;
    else if (node.kind === "binary") node = node.left;
    else if (node.kind === "as") node = node.value;
    else return node;
  }
}

/** The arrow as it stands anywhere, and as the last argument on its call's line. Both share one body. */
export function arrowDocs(
  { parameters, body }: Of<"arrow">,
  page: Page,
): { plain: Doc; hugged: Doc } {
  if (body.kind === "arrow") page.modelled = false;
  const [first] = parameters;
  const signature =
    page.style.arrowParens === "avoid" &&
    parameters.length === 1 &&
    first !== undefined &&
    first.type === undefined
      ? identifierText(first.name)
      : group(parametersDoc(parameters, page));
  const oneLine = flatText(signature) ?? signature;

  const start = leftmost(body);
  if (start.kind === "object") page.leadingObject = start;
  const doc =
    body.kind === "binary"
      ? binaryDoc(body, "aligned", page)
      : expressionDoc(body, page);

  if (body.kind === "array" || body.kind === "object")
    return {
      plain: group([signature, " => ", doc]),
      hugged: group([oneLine, " => ", doc]),
    };
  const below = indent([line, doc]);
  const comma = trailingComma("all", page.style);
  return {
    plain: group([signature, " =>", group(below)]),
    hugged: group([oneLine, " =>", group([below, comma, softline])]),
  };
}

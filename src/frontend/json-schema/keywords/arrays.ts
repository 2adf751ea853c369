import type { ListSchema } from "../../../ir/schema.js";
import type { Lowering } from "../lowering.js";
import { child, children, type JsonObject, type Node } from "../node.js";
import { limitsOf, lowerKeyword } from "./scalars.js";

/** Which keyword holds the leading items, and which the others. The drafts spell a tuple in two ways. */
export function itemKeywords(values: JsonObject): {
  prefix: string | undefined;
  rest: string;
} {
  if (Array.isArray(values["items"]))
    return { prefix: "items", rest: "additionalItems" };
  return {
    prefix: values["prefixItems"] === undefined ? undefined : "prefixItems",
    rest: "items",
  };
}

export function lowerArray(
  node: Node,
  values: JsonObject,
  lowering: Lowering,
): ListSchema {
  const keywords = itemKeywords(values);
  const prefix =
    keywords.prefix === undefined
      ? []
      : children(child(node, keywords.prefix)).map((item) =>
          lowering.lower(item),
        );
  const item = lowerKeyword(node, values, keywords.rest, lowering);
  const rules = limitsOf(values, ["minItems", "maxItems"]);
  if (values["uniqueItems"] === true) rules.push({ kind: "uniqueItems" });
  if (values["contains"] !== undefined) {
    const { minContains, maxContains } = values;
    rules.push({
      kind: "contains",
      schema: lowerKeyword(node, values, "contains", lowering),
      min: typeof minContains === "number" ? minContains : 1,
      max: typeof maxContains === "number" ? maxContains : undefined,
    });
  }

  const idle = [
    ...(keywords.rest === "items"
      ? [["additionalItems", `a list under "items"`]]
      : [["prefixItems", `a single schema under "items"`]]),
    ...(values["contains"] === undefined
      ? [
          ["minContains", `"contains"`],
          ["maxContains", `"contains"`],
        ]
      : []),
  ];
  for (const [keyword = "", partner] of idle) {
    if (values[keyword] === undefined || values[keyword] === true) continue;
    lowering.report({
      severity: "warning",
      code: "ignored-keyword",
      message: `"${keyword}" only has an effect beside ${partner}`,
      remedy: "Add that, or remove the keyword.",
      origin: child(node, keyword),
    });
  }
  return { kind: "list", prefix, required: 0, item, rules };
}

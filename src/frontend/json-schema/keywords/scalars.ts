import {
  unknown,
  type Format,
  type Limit,
  type Rule,
  type Schema,
} from "../../../ir/schema.js";
import type { Lowering } from "../lowering.js";
import { child, type JsonObject, type Node } from "../node.js";
import { patternOf } from "./patterns.js";

const stringFormats = ["date-time", "date", "uuid", "email", "uri"] as const;

export function isIntegerFormat(format: Format): boolean {
  return format === "int32" || format === "int64" || format === "uint64";
}

/** The format that is to be checked, if any. */
export function formatOf(
  node: Node,
  values: JsonObject,
  { settings }: Lowering,
): Format | undefined {
  const { format } = values;
  if (format === undefined) return undefined;
  const { openapi, assertsFormats = false } = node.resource.dialect;
  if (format === "date-time" && settings.dates === true) return format;
  if ((format === "int64" || format === "uint64") && settings.bigint === true)
    return format;
  // Lost digits are no matter of format: the number is not the one that was sent.
  if (format === "int64" && openapi) return format;
  if (!(settings.formats ?? (openapi || assertsFormats))) return undefined;
  return format === "int32" || format === "int64"
    ? format
    : stringFormats.find((known) => known === format);
}

export function limitsOf(values: JsonObject, limits: readonly Limit[]): Rule[] {
  const rules: Rule[] = [];
  for (const limit of limits) {
    const value = values[limit];
    if (typeof value === "number" && !(value === 0 && /^min[A-Z]/.test(limit)))
      rules.push({ kind: "limit", limit, value });
  }
  return rules;
}

export function lowerString(
  node: Node,
  values: JsonObject,
  lowering: Lowering,
): Schema {
  const rules = limitsOf(values, ["minLength", "maxLength"]);
  const source = values["pattern"];
  const pattern =
    typeof source === "string"
      ? patternOf(source, child(node, "pattern"), lowering.report)
      : undefined;
  if (pattern !== undefined) rules.push({ kind: "pattern", pattern });
  const format = formatOf(node, values, lowering);
  if (format !== undefined && !isIntegerFormat(format))
    rules.unshift({ kind: "format", format });
  return { kind: "string", rules };
}

export function lowerNumber(
  node: Node,
  values: JsonObject,
  integer: boolean,
  lowering: Lowering,
): Schema {
  const rules = limitsOf(values, [
    "minimum",
    "exclusiveMinimum",
    "maximum",
    "exclusiveMaximum",
    "multipleOf",
  ]).map((rule): Rule => {
    // Draft 4 and OpenAPI 3.0 spell an exclusive bound as a flag beside the bound.
    if (rule.kind !== "limit") return rule;
    if (rule.limit === "minimum" && values["exclusiveMinimum"] === true)
      return { ...rule, limit: "exclusiveMinimum" };
    if (rule.limit === "maximum" && values["exclusiveMaximum"] === true)
      return { ...rule, limit: "exclusiveMaximum" };
    return rule;
  });
  for (const [flag, bound] of [
    ["exclusiveMinimum", "minimum"],
    ["exclusiveMaximum", "maximum"],
  ] as const) {
    if (values[flag] !== true || values[bound] !== undefined) continue;
    lowering.report({
      severity: "warning",
      code: "ignored-keyword",
      message: `"${flag}: true" has no "${bound}" to apply to`,
      remedy: `Add "${bound}", or remove "${flag}".`,
      origin: child(node, flag),
    });
  }
  const format = formatOf(node, values, lowering);
  if (format !== undefined && isIntegerFormat(format))
    return {
      kind: "number",
      integer: true,
      safe: true,
      rules: [{ kind: "format", format }, ...rules],
    };
  // JSON Schema's own test suite wants an integer of any size to pass.
  return integer && node.resource.dialect.openapi
    ? { kind: "number", integer, safe: true, rules }
    : { kind: "number", integer, rules };
}

/** Lowers the schema under `keyword`. Without the keyword, anything fits. */
export function lowerKeyword(
  node: Node,
  values: JsonObject,
  keyword: string,
  lowering: Lowering,
): Schema {
  return values[keyword] === undefined
    ? unknown
    : lowering.lower(child(node, keyword));
}

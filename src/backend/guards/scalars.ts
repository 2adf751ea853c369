/** The tests of strings, numbers and constants, and the rules that hold no schema. */
import { isScalar } from "../../ir/json.js";
import type {
  EnumSchema,
  Format,
  Pattern,
  PlainRule,
  Rule,
  Schema,
} from "../../ir/schema.js";
import {
  literal,
  runtime,
  runtimeCall,
  type Expression,
} from "../../printer/code.js";
import { enumDecoder } from "../schemas/decoders.js";
import { regexOf, ruleOf } from "../schemas/rules.js";
import { hoist, obeys, type Site } from "./site.js";
import { and, binary, builtIn, call, isTypeOf, member, or } from "./syntax.js";

/** Past this, a look-up in a set is faster than one comparison after another. */
const maxCompared = 8;

const comparisons = {
  minimum: ">=",
  maximum: "<=",
  exclusiveMinimum: ">",
  exclusiveMaximum: "<",
} as const;

/** The runtime's tests of a text, which spare a guard the walk that a decoder needs. */
const formatTests: Readonly<Partial<Record<Format, string>>> = {
  "date-time": "isDateTime",
  date: "isFullDate",
  uuid: "isUuid",
  email: "isEmail",
  uri: "isUri",
};

export function isPlainRule(rule: Rule): rule is PlainRule {
  return !("schema" in rule);
}

export function matchCheck(
  pattern: Pattern,
  text: Expression,
  site: Site,
): Expression {
  return call(member(hoist(regexOf(pattern), "pattern", site), "test"), text);
}

/** `subject` is known to be of the kind that the rule is about. */
export function ruleCheck(
  rule: PlainRule,
  subject: Expression,
  site: Site,
): Expression {
  const byRuntime = (): Expression =>
    obeys(
      ruleOf(rule, () => runtime("unknown")),
      subject,
      site,
    );
  if (rule.kind === "pattern") return matchCheck(rule.pattern, subject, site);
  if (rule.kind === "format" && rule.format === "int64")
    return builtIn("Number", "isSafeInteger", subject);
  if (rule.kind === "format" && rule.format === "int32")
    return binary(binary(subject, "|", literal(0)), "===", subject);
  const test = rule.kind === "format" && formatTests[rule.format];
  if (test) return runtimeCall(test, subject);
  if (rule.kind !== "limit") return byRuntime();
  const limit = literal(rule.value);
  const length = member(subject, "length");
  const keyCount = member(runtimeCall("keysOf", subject), "length");
  switch (rule.limit) {
    case "minimum":
    case "maximum":
    case "exclusiveMinimum":
    case "exclusiveMaximum":
      return binary(subject, comparisons[rule.limit], limit);
    case "minItems":
      return binary(length, ">=", limit);
    case "maxItems":
      return binary(length, "<=", limit);
    case "minProperties":
      return binary(keyCount, ">=", limit);
    case "maxProperties":
      return binary(keyCount, "<=", limit);
    // A code point takes one or two units, so the length mostly settles it.
    case "minLength":
      return rule.value <= 1
        ? binary(length, ">=", limit)
        : or(binary(length, ">=", literal(2 * rule.value)), byRuntime());
    case "maxLength":
      return or(binary(length, "<=", limit), byRuntime());
    case "multipleOf":
      return byRuntime();
  }
}

export function scalarCheck(
  schema: Extract<Schema, { kind: "string" | "number" }>,
  subject: Expression,
  site: Site,
): Expression {
  if (schema.kind === "string" && schema.asUpload)
    return obeys(runtime("bytes"), subject, site);
  const rules = schema.rules
    .filter(isPlainRule)
    .map((rule) => ruleCheck(rule, subject, site));
  const isKind = isTypeOf(subject, schema.kind);
  if (schema.kind === "string") return and(isKind, ...rules);
  const isNumber = builtIn(
    "Number",
    schema.safe ? "isSafeInteger" : schema.integer ? "isInteger" : "isFinite",
    subject,
  );
  // Each format of numbers implies that it is an integer.
  if (schema.rules.some(({ kind }) => kind === "format"))
    return and(isKind, ...rules);
  return rules.length === 0 ? isNumber : and(isKind, isNumber, ...rules);
}

export function enumCheck(
  schema: EnumSchema,
  subject: Expression,
  site: Site,
): Expression {
  const { values, open } = schema;
  if (open || values.length > maxCompared || !values.every(isScalar))
    return obeys(enumDecoder(schema), subject, site);
  return or(...values.map((each) => binary(subject, "===", literal(each))));
}

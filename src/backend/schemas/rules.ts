import type {
  Coverage,
  Format,
  Pattern,
  Rule,
  Schema,
} from "../../ir/schema.js";
import {
  array,
  literal,
  object,
  runtime,
  runtimeCall,
  type Expression,
  type Property,
} from "../../printer/code.js";
import { expressionOfValue } from "../values.js";

const formatNames: Readonly<Record<Format, string>> = {
  "date-time": "dateTime",
  date: "date",
  uuid: "uuid",
  email: "email",
  uri: "uri",
  int32: "int32",
  int64: "int64",
  uint64: "bigUint64",
};

export function regexOf({ source, flags }: Pattern): Expression {
  return { kind: "regex", source, flags };
}

/** The runtime's check for a rule. `decoderOf` prints the schemas inside it. */
export function ruleOf(
  rule: Rule,
  decoderOf: (schema: Schema) => Expression,
): Expression {
  switch (rule.kind) {
    case "limit":
      return runtimeCall(rule.limit, literal(rule.value));
    case "pattern":
      return runtimeCall("pattern", regexOf(rule.pattern));
    case "format":
      return runtime(formatNames[rule.format]);
    case "template":
      return runtimeCall("template", ...rule.parts.map(expressionOfValue));
    case "uniqueItems":
      return runtime("uniqueItems");
    case "dependentRequired":
      return runtimeCall(
        rule.kind,
        literal(rule.key),
        array(rule.keys.map(literal)),
      );
    case "dependentSchema":
      return runtimeCall(rule.kind, literal(rule.key), decoderOf(rule.schema));
    case "propertyNames":
      return runtimeCall(rule.kind, decoderOf(rule.schema));
    case "contains": {
      const bounds =
        rule.max !== undefined
          ? [rule.min, rule.max]
          : rule.min === 1
            ? []
            : [rule.min];
      return runtimeCall(
        rule.kind,
        decoderOf(rule.schema),
        ...bounds.map(literal),
      );
    }
    case "unevaluatedItems":
    case "unevaluatedProperties":
      return runtimeCall(
        rule.kind,
        decoderOf(rule.schema),
        array(rule.coverage.map((entry) => coverageOf(entry, decoderOf))),
      );
  }
}

function coverageOf(
  { when, keys, patterns, count, contains, all }: Coverage,
  decoderOf: (schema: Schema) => Expression,
): Expression {
  const listed = (key: string, items: Expression[]): Property[] =>
    items.length === 0 ? [] : [{ key, value: array(items) }];
  const covered = all
    ? [{ key: "all", value: literal(true) }]
    : [
        ...listed("keys", keys.map(literal)),
        ...listed("patterns", patterns.map(regexOf)),
        ...(count === 0 ? [] : [{ key: "count", value: literal(count) }]),
        ...listed("contains", contains.map(decoderOf)),
      ];
  return object([...listed("when", when.map(decoderOf)), ...covered]);
}

import type { Format, Json, Limit, PlainRule } from "../ir/schema.js";
// File by file, since the index would have every run load the whole runtime.
import type { Decoder } from "../runtime/core/decoder.js";
import { date, dateTime } from "../runtime/schema/dates.js";
import { email, uri, uuid } from "../runtime/schema/formats.js";
import { maxItems, minItems } from "../runtime/schema/rules/items.js";
import {
  exclusiveMaximum,
  exclusiveMinimum,
  maximum,
  minimum,
  multipleOf,
} from "../runtime/schema/rules/numbers.js";
import {
  dependentRequired,
  maxProperties,
  minProperties,
} from "../runtime/schema/rules/properties.js";
import { where } from "../runtime/schema/rules/rules.js";
import {
  maxLength,
  minLength,
  pattern,
} from "../runtime/schema/rules/strings.js";
import { uniqueItems } from "../runtime/schema/rules/unique.js";
import { int32, int64 } from "../runtime/schema/scalars.js";
import { template } from "../runtime/schema/template.js";

type Check = Decoder<unknown>;

const formatChecks: Readonly<Record<Format, Check>> = {
  "date-time": dateTime,
  date,
  uuid,
  email,
  uri,
  int32,
  int64,
  uint64: where(int64, minimum(0)),
};

const limitChecks: Readonly<Record<Limit, (bound: number) => Check>> = {
  exclusiveMaximum,
  exclusiveMinimum,
  maximum,
  minimum,
  multipleOf,
  maxLength,
  minLength,
  maxItems,
  minItems,
  maxProperties,
  minProperties,
};

function checkOf(rule: PlainRule): Check {
  switch (rule.kind) {
    case "limit":
      return limitChecks[rule.limit](rule.value);
    case "pattern":
      return pattern(new RegExp(rule.pattern.source, rule.pattern.flags));
    case "format":
      return formatChecks[rule.format];
    case "template":
      return template(...rule.parts);
    case "uniqueItems":
      return uniqueItems;
    case "dependentRequired":
      return dependentRequired(rule.key, rule.keys);
  }
}

const checks = new WeakMap<PlainRule, Check>();

/** Whether a value keeps a rule. The runtime answers, so that no rule is written twice. */
export function holds(rule: PlainRule, value: Json): boolean {
  let check = checks.get(rule);
  if (check === undefined) checks.set(rule, (check = checkOf(rule)));
  return check.is(value);
}

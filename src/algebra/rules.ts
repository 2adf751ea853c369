import type { Format, Json, PlainRule } from "../ir/schema.js";
import * as runtime from "../runtime/index.js";

type Check = runtime.Decoder<unknown>;

const formatChecks: Readonly<Record<Format, Check>> = {
  "date-time": runtime.dateTime,
  date: runtime.date,
  uuid: runtime.uuid,
  email: runtime.email,
  uri: runtime.uri,
  int32: runtime.int32,
  int64: runtime.int64,
  uint64: runtime.where(runtime.int64, runtime.minimum(0)),
};

function checkOf(rule: PlainRule): Check {
  switch (rule.kind) {
    case "limit":
      return runtime[rule.limit](rule.value);
    case "pattern":
      return runtime.pattern(
        new RegExp(rule.pattern.source, rule.pattern.flags),
      );
    case "format":
      return formatChecks[rule.format];
    case "template":
      return runtime.template(...rule.parts);
    case "uniqueItems":
      return runtime.uniqueItems;
    case "dependentRequired":
      return runtime.dependentRequired(rule.key, rule.keys);
  }
}

const checks = new WeakMap<PlainRule, Check>();

/** Whether a value keeps a rule. The runtime answers, so that no rule is written twice. */
export function holds(rule: PlainRule, value: Json): boolean {
  let check = checks.get(rule);
  if (check === undefined) checks.set(rule, (check = checkOf(rule)));
  return check.is(value);
}

import { evaluate } from "../compiler/evaluate.js";
import { ruleOf } from "../backend/schemas/rules.js";
import { runtime as runtimeValue } from "../printer/code.js";
import type { Json, PlainRule } from "../ir/schema.js";
import * as runtime from "../runtime/index.js";

const checks = new WeakMap<PlainRule, runtime.Decoder<unknown>>();

/** Whether a value keeps a rule, as the printed code would see it. */
export function holds(rule: PlainRule, value: Json): boolean {
  let check = checks.get(rule);
  if (check === undefined) {
    const declaration = {
      kind: "constant",
      name: "check",
      exported: true,
      value: ruleOf(rule, () => runtimeValue("unknown")),
    } as const;
    check = evaluate(
      [{ path: "rule.ts", declarations: [declaration] }],
      runtime,
    ).get("check") as runtime.Decoder<unknown>;
    checks.set(rule, check);
  }
  return check.is(value);
}

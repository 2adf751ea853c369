/** The rules of an array or an object. */
import type { Coverage, Rule } from "../../ir/schema.js";
import {
  identifier,
  literal,
  runtimeCall,
  type Expression,
  type Statement,
} from "../../printer/code.js";
import { sealedCheckOf } from "./checks.js";
import { isPlainRule, matchCheck, ruleCheck } from "./scalars.js";
import { callHelper, exactly, within, type Site } from "./site.js";
import {
  add,
  and,
  binary,
  builtIn,
  counter,
  demand,
  forEachItem,
  forEachProperty,
  input,
  isMissing,
  isObject,
  key,
  not,
  or,
  returns,
  value,
  when,
  yes,
} from "./syntax.js";

type Of<Kind extends Rule["kind"]> = Rule & { kind: Kind };

const passOtherThanArrays = when(
  not(builtIn("Array", "isArray", input)),
  returns(yes),
);
const passOtherThanObjects = when(not(isObject(input)), returns(yes));

function containsBody(
  { schema, min, max }: Of<"contains">,
  site: Site,
): Statement[] {
  const count = identifier("count");
  const fits = sealedCheckOf(schema, value, exactly(within(site, "item")));
  return [
    ...passOtherThanArrays,
    counter("count"),
    ...forEachItem(literal(0), when(fits, add("count"))),
    returns(
      and(
        binary(count, ">=", literal(min)),
        max === undefined ? yes : binary(count, "<=", literal(max)),
      ),
    ),
  ];
}

function coversKey({ keys, patterns }: Coverage, site: Site): Expression {
  const named =
    keys.length === 0
      ? []
      : [
          sealedCheckOf(
            { kind: "enum", values: keys },
            key,
            within(site, "key"),
          ),
        ];
  return or(
    ...named,
    ...patterns.map((pattern) => matchCheck(pattern, key, site)),
  );
}

function coversItem({ count, contains }: Coverage, site: Site): Expression {
  return or(
    ...(count === 0 ? [] : [binary(identifier("index"), "<", literal(count))]),
    ...contains.map((schema) =>
      sealedCheckOf(schema, value, within(site, "contains")),
    ),
  );
}

function unevaluatedBody(
  rule: Of<"unevaluatedItems" | "unevaluatedProperties">,
  site: Site,
): Statement[] {
  const ofItems = rule.kind === "unevaluatedItems";
  const conditions: Statement[] = [];
  const covered = rule.coverage.map((entry, position) => {
    const covers = entry.all
      ? yes
      : (ofItems ? coversItem : coversKey)(entry, site);
    if (entry.when.length === 0) return covers;
    const name = `counts${position + 1}`;
    const tests = entry.when.map((test) =>
      sealedCheckOf(test, input, within(site, "when")),
    );
    conditions.push({ kind: "variable", name, value: and(...tests) });
    return and(identifier(name), covers);
  });
  const each = demand(
    or(...covered, sealedCheckOf(rule.schema, value, within(site, "rest"))),
  );
  return [
    ...(ofItems ? passOtherThanArrays : passOtherThanObjects),
    ...conditions,
    ...(ofItems ? forEachItem(literal(0), each) : forEachProperty(each)),
    returns(yes),
  ];
}

function checkOfRule(rule: Rule, outer: Site): Expression {
  if (isPlainRule(rule)) return ruleCheck(rule, input, outer);
  const site = exactly(within(outer, rule.kind));
  switch (rule.kind) {
    case "dependentSchema":
      return or(
        isMissing(runtimeCall("own", input, literal(rule.key))),
        sealedCheckOf(rule.schema, input, site),
      );
    case "contains":
      return callHelper((inner) => containsBody(rule, inner), input, site);
    case "propertyNames":
      return callHelper(
        (inner) => [
          ...passOtherThanObjects,
          ...forEachProperty(
            demand(sealedCheckOf(rule.schema, key, within(inner, "key"))),
          ),
          returns(yes),
        ],
        input,
        site,
      );
    case "unevaluatedItems":
    case "unevaluatedProperties":
      return callHelper((inner) => unevaluatedBody(rule, inner), input, site);
  }
}

/** Tests `input`, whose kind is known. */
export function rulesCheck(rules: readonly Rule[], site: Site): Expression {
  return and(...rules.map((rule) => checkOfRule(rule, site)));
}

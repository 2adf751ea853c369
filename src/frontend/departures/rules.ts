import type { Json, Pattern, PlainRule, Rule } from "../../ir/schema.js";
import { patternOf } from "../json-schema/keywords/patterns.js";
import {
  limitsOf,
  lowerNumber,
  lowerString,
} from "../json-schema/keywords/scalars.js";
import { remembering, type Place } from "./place.js";
import type { ValueType } from "./types.js";

/** Whether a value keeps a rule. */
export type Holds = (rule: PlainRule, value: Json) => boolean;

/** A constraint that needs no other schema, and the keyword that states it. */
export type StatedRule = { keyword: string; rule: PlainRule };

function stated({ keywords }: Place, rules: readonly Rule[]): StatedRule[] {
  return rules.flatMap((rule): StatedRule[] => {
    if (rule.kind !== "limit")
      return "schema" in rule ? [] : [{ keyword: rule.kind, rule }];
    // Before 3.1, an exclusive bound is a flag beside the bound.
    const keyword =
      keywords[rule.limit] === true
        ? rule.limit.replace("exclusiveM", "m")
        : rule.limit;
    return [{ keyword, rule }];
  });
}

function dependenciesOf(place: Place): StatedRule[] {
  return ["dependencies", "dependentRequired"].flatMap((keyword) =>
    place.listAt(keyword).flatMap(({ node: { key, value } }): StatedRule[] => {
      if (!Array.isArray(value)) return [];
      const keys = value.map(String);
      return [{ keyword, rule: { kind: "dependentRequired", key, keys } }];
    }),
  );
}

export const rulesOf: (place: Place) => Record<ValueType, StatedRule[]> =
  remembering((place) => {
    const { node, keywords } = place;
    const { lowering } = place.places;
    const string = lowerString(node, keywords, lowering);
    const number = lowerNumber(node, keywords, false, lowering);
    const numeric = stated(place, "rules" in number ? number.rules : []);
    const list = limitsOf(keywords, ["minItems", "maxItems"]);
    if (keywords["uniqueItems"] === true) list.push({ kind: "uniqueItems" });
    const record = limitsOf(keywords, ["minProperties", "maxProperties"]);
    return {
      null: [],
      boolean: [],
      string: stated(place, "rules" in string ? string.rules : []),
      integer: numeric,
      number: numeric,
      array: stated(place, list),
      object: [...stated(place, record), ...dependenciesOf(place)],
    };
  });

/** The entries of `patternProperties`. */
export const patternsOf: (
  place: Place,
) => { pattern: Pattern; schema: Place }[] = remembering((place) =>
  place.listAt("patternProperties").flatMap((schema) => {
    const pattern = patternOf(schema.node.key, schema.node, () => {});
    return pattern === undefined ? [] : [{ pattern, schema }];
  }),
);

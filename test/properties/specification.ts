// JSON Schema 2020-12 read as plainly as possible. It is the judge of `unevaluatedProperties` and
// `unevaluatedItems`, which ajv gets wrong, and is itself held to ajv on the other keywords.
import { isDeepStrictEqual as equal } from "node:util";

const kindOf = (value) =>
  value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
const matches = (pattern, text) => new RegExp(pattern, "u").test(text);

const assertions = {
  any: {
    type: (types, value) =>
      [types]
        .flat()
        .some((type) =>
          type === "integer" ? Number.isInteger(value) : type === kindOf(value),
        ),
    const: equal,
    enum: (members, value) => members.some((member) => equal(member, value)),
  },
  number: {
    minimum: (bound, value) => value >= bound,
    maximum: (bound, value) => value <= bound,
    exclusiveMinimum: (bound, value) => value > bound,
    exclusiveMaximum: (bound, value) => value < bound,
    multipleOf: (step, value) => value % step === 0,
  },
  string: {
    minLength: (bound, value) => [...value].length >= bound,
    maxLength: (bound, value) => [...value].length <= bound,
    pattern: matches,
  },
  array: {
    minItems: (bound, value) => value.length >= bound,
    maxItems: (bound, value) => value.length <= bound,
    uniqueItems: (unique, value) =>
      !unique ||
      value.every((a, i) => value.findIndex((b) => equal(a, b)) === i),
  },
  object: {
    minProperties: (bound, value) => Object.keys(value).length >= bound,
    maxProperties: (bound, value) => Object.keys(value).length <= bound,
    required: (keys, value) => keys.every((key) => key in value),
    dependentRequired: (needs, value) =>
      Object.entries(needs).every(
        ([key, keys]) =>
          !(key in value) || keys.every((other) => other in value),
      ),
  },
};

/** Whether a value fits a schema whose references lead into `definitions`. */
export function fits(root, definitions, instance) {
  /** The keys or indexes that the schema evaluates, or undefined when the value does not fit. */
  function evaluate(schema, value) {
    if (typeof schema === "boolean") return schema ? [] : undefined;
    const kind = kindOf(value);
    let ok = Object.entries({ ...assertions.any, ...assertions[kind] }).every(
      ([keyword, holds]) =>
        !(keyword in schema) || holds(schema[keyword], value),
    );
    const seen = [];
    const demand = (condition) => (ok &&= Boolean(condition));
    const inPlace = (other) => {
      const evaluated = evaluate(other, value);
      seen.push(...(evaluated ?? []));
      return evaluated !== undefined;
    };
    const apply = (other, key) => {
      if (other === undefined) return;
      demand(evaluate(other, value[key]));
      seen.push(key);
    };

    if (kind === "object")
      for (const key of Object.keys(value)) {
        apply(schema.properties?.[key], key);
        for (const [pattern, other] of Object.entries(
          schema.patternProperties ?? {},
        ))
          if (matches(pattern, key)) apply(other, key);
        if (!seen.includes(key)) apply(schema.additionalProperties, key);
        demand(evaluate(schema.propertyNames ?? true, key));
      }
    if (kind === "array") {
      for (const index of value.keys())
        apply(schema.prefixItems?.[index] ?? schema.items, index);
      if ("contains" in schema) {
        const { contains, minContains = 1, maxContains = Infinity } = schema;
        const found = [...value.keys()].filter((i) =>
          evaluate(contains, value[i]),
        );
        demand(found.length >= minContains && found.length <= maxContains);
        seen.push(...found);
      }
    }

    if (schema.$ref)
      demand(inPlace(definitions[schema.$ref.split("/").at(-1)]));
    if (schema.allOf) demand(schema.allOf.every(inPlace));
    if (schema.anyOf) demand(schema.anyOf.filter(inPlace).length > 0);
    if (schema.oneOf) demand(schema.oneOf.filter(inPlace).length === 1);
    if ("not" in schema) demand(!evaluate(schema.not, value));
    if ("if" in schema)
      demand(inPlace((inPlace(schema.if) ? schema.then : schema.else) ?? true));
    for (const [key, other] of Object.entries(schema.dependentSchemas ?? {}))
      if (kind === "object" && key in value) demand(inPlace(other));

    if (kind === "object")
      for (const key of Object.keys(value))
        if (!seen.includes(key)) apply(schema.unevaluatedProperties, key);
    if (kind === "array")
      for (const index of value.keys())
        if (!seen.includes(index)) apply(schema.unevaluatedItems, index);
    return ok ? seen : undefined;
  }

  return evaluate(root, instance) !== undefined;
}

// valibot reads no JSON Schema, so this writes the schema that a person would write for it.
import * as v from "valibot";
import { atPointer, mapValues } from "../../support/plain-schema.mjs";

const actions = {
  minLength: v.minLength,
  maxLength: v.maxLength,
  minItems: v.minLength,
  maxItems: v.maxLength,
  minimum: v.minValue,
  maximum: v.maxValue,
  pattern: (source) => v.regex(new RegExp(source, "u")),
};
const structural =
  /^(\$ref|type|enum|const|properties|required|additionalProperties|items|allOf|anyOf|oneOf)$/;

export function valibotSchema(document, name) {
  const built = new Map();

  function object({ properties = {}, required = [], additionalProperties }) {
    const entries = mapValues(properties, (schema, key) =>
      required.includes(key) ? convert(schema) : v.optional(convert(schema)),
    );
    for (const key of required) entries[key] ??= v.unknown();
    if (additionalProperties === false) return v.strictObject(entries);
    // `object` admits unknown keys without copying them, and so is faster than `looseObject`.
    return typeof additionalProperties === "object"
      ? v.objectWithRest(entries, convert(additionalProperties))
      : v.object(entries);
  }

  function ofType(type, schema) {
    const rules = Object.entries(actions)
      .filter(([keyword]) => keyword in schema)
      .map(([keyword, action]) => action(schema[keyword]));
    if (type === "integer") rules.push(v.integer());
    const base = {
      string: v.string,
      number: v.number,
      integer: v.number,
      boolean: v.boolean,
      null: v.null,
      array: () => v.array(convert(schema.items ?? {})),
      object: () => object(schema),
    }[type]();
    return rules.length > 0 ? v.pipe(base, ...rules) : base;
  }

  function ownRules(schema) {
    const members = "const" in schema ? [schema.const] : schema.enum;
    if (members) return [v.picklist(members)];
    if (!schema.type)
      return schema.properties || schema.required ? [object(schema)] : [];
    const types = [schema.type].flat();
    const options = types
      .filter((type) => type !== "null" || types.length === 1)
      .map((type) => ofType(type, schema));
    const union = options.length === 1 ? options[0] : v.union(options);
    return [types.includes("null") ? v.nullable(union) : union];
  }

  function convert(schema) {
    const unknown = Object.keys(schema).find(
      (keyword) => !structural.test(keyword) && !(keyword in actions),
    );
    if (unknown) throw new Error(`valibot has no ${unknown}`);
    if (schema.$ref) return named(schema.$ref);
    const choices = [schema.anyOf, schema.oneOf].filter(Boolean);
    const parts = [
      ...ownRules(schema),
      ...(schema.allOf ?? []).map(convert),
      ...choices.map((options) => v.union(options.map(convert))),
    ];
    return parts.length > 1 ? v.intersect(parts) : (parts[0] ?? v.unknown());
  }

  function named(ref) {
    if (!built.has(ref)) {
      built.set(
        ref,
        v.lazy(() => built.get(ref)),
      );
      built.set(ref, convert(atPointer(document, ref)));
    }
    return built.get(ref);
  }

  return named(`#/definitions/${name}`);
}

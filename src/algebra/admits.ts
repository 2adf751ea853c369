import { matches, ref, schemaOfOtherKey } from "../ir/build.js";
import type { Context } from "./context.js";
import { holds } from "./rules.js";
import { instantiate } from "../ir/instantiate.js";
import { canonical, isJsonList, isScalar, kindOfValue } from "../ir/json.js";
import { unknown, type Json, type Rule, type Schema } from "../ir/schema.js";
import { idsIn } from "../ir/walk.js";

/** Whether a value that is written in a document (an enum member, a default, a tag) fits a schema. */
export function admits(schema: Schema, value: Json, context: Context): boolean {
  const fits = (other: Schema): boolean => admits(other, value, context);
  if ("rules" in schema) {
    const kind =
      schema.kind === "list"
        ? "array"
        : schema.kind === "record"
          ? "object"
          : schema.kind;
    if (
      kind !== kindOfValue(value) ||
      !schema.rules.every((rule) => keeps(rule, value, context))
    )
      return false;
  }
  switch (schema.kind) {
    case "unknown":
    case "string":
      return true;
    case "never":
    case "view":
    case "parameter":
    case "todo":
      return false;
    case "null":
    case "boolean":
      return kindOfValue(value) === schema.kind;
    case "number":
      return schema.integer ? Number.isInteger(value) : Number.isFinite(value);
    case "enum":
      if (schema.open === true) return typeof value === typeof schema.values[0];
      return membersOf(schema.values).has(canonical(value));
    case "list": {
      const items = [...partsOf(value).values()];
      const { prefix, suffix = [] } = schema;
      const suffixStart = items.length - suffix.length;
      return (
        suffixStart >= schema.required &&
        items.every((item, index) =>
          admits(
            prefix[index] ?? suffix[index - suffixStart] ?? schema.item,
            item,
            context,
          ),
        )
      );
    }
    case "record": {
      const parts = partsOf(value);
      const fields = new Map(
        schema.fields.map((field) => [field.key, field.schema]),
      );
      return (
        schema.fields.every(
          ({ key, required }) => !required || parts.has(key),
        ) &&
        [...parts].every(([key, part]) =>
          admits(
            fields.get(key) ?? schemaOfOtherKey(schema, key) ?? unknown,
            part,
            context,
          ),
        )
      );
    }
    case "nullable":
      return value === null || fits(schema.schema);
    case "when":
      return kindOfValue(value) !== schema.on || fits(schema.schema);
    case "union":
      // A member without a type admits null, but once the tag decides, it takes objects alone.
      if (schema.discriminator !== undefined && value === null)
        return schema.members.some(
          (member) => fits(member) && !admits(member, true, context),
        );
      if (schema.discriminator !== undefined)
        return [
          ...schema.members,
          ...idsIn(schema.discriminator).map(ref),
        ].some(fits);
      return schema.exclusive
        ? schema.members.filter(fits).length === 1
        : schema.members.some(fits);
    case "tagged": {
      const tag = partsOf(value).get(schema.key);
      const variant =
        schema.variants.find(({ tags }) => tags.some((known) => known === tag))
          ?.schema ?? schema.fallback;
      return (
        kindOfValue(value) === "object" &&
        variant !== undefined &&
        fits(variant)
      );
    }
    case "intersection":
      return schema.members.every(fits);
    case "not":
      return !fits(schema.schema);
    case "conditional":
      return fits(fits(schema.test) ? schema.ifTrue : schema.ifFalse);
    case "branded":
      return fits(schema.schema);
    case "instance":
      return fits(instantiate(schema, context.definitions));
    case "ref":
      return context.ask(`admits ${canonical(value)}`, schema.id, fits);
  }
}

const memberSets = new WeakMap<readonly Json[], Set<string>>();

function membersOf(values: readonly Json[]): Set<string> {
  const members = memberSets.get(values) ?? new Set(values.map(canonical));
  memberSets.set(values, members);
  return members;
}

function partsOf(value: Json): Map<string, Json> {
  return new Map(isScalar(value) ? [] : Object.entries(value));
}

function keeps(rule: Rule, value: Json, context: Context): boolean {
  if (!("schema" in rule)) return holds(rule, value);
  const parts = [...partsOf(value)];
  const fits = (part: Json): boolean => admits(rule.schema, part, context);
  switch (rule.kind) {
    case "contains": {
      const count = parts.filter(([, item]) => fits(item)).length;
      return count >= rule.min && count <= (rule.max ?? count);
    }
    case "propertyNames":
      return parts.every(([key]) => fits(key));
    case "dependentSchema":
      return !parts.some(([key]) => key === rule.key) || fits(value);
    case "unevaluatedItems":
    case "unevaluatedProperties": {
      const coverage = rule.coverage.filter(({ when }) =>
        when.every((test) => admits(test, value, context)),
      );
      const covered = (key: string, part: Json): boolean =>
        coverage.some(
          ({ all, keys, patterns, count, contains }) =>
            all ||
            (isJsonList(value)
              ? Number(key) < count ||
                contains.some((test) => admits(test, part, context))
              : keys.includes(key) ||
                patterns.some((pattern) => matches(pattern, key))),
        );
      return parts.every(([key, part]) => covered(key, part) || fits(part));
    }
  }
}

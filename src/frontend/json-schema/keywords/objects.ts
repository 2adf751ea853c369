import { intersection, matches } from "../../../ir/build.js";
import {
  unknown,
  type Field,
  type Pattern,
  type RecordSchema,
  type Rule,
  type Schema,
} from "../../../ir/schema.js";
import type { Lowering } from "../lowering.js";
import { child, children, type JsonObject, type Node } from "../node.js";
import { notesOf } from "../notes.js";
import { patternOf } from "./patterns.js";
import { limitsOf, lowerKeyword } from "./scalars.js";

/** The entries of a keyword such as `properties`, if the schema has it. */
export function entriesOf(
  node: Node,
  values: JsonObject,
  keyword: string,
): Node[] {
  return values[keyword] === undefined ? [] : children(child(node, keyword));
}

/** The entries of `properties`. OpenAPI documents that are split over files also give the whole map as a `$ref`. */
export function propertiesOf(
  node: Node,
  values: JsonObject,
  { references }: Lowering,
): Node[] {
  const entries = entriesOf(node, values, "properties");
  const isReference = ({ key, value }: Node): boolean =>
    key === "$ref" && typeof value === "string";
  if (!node.resource.dialect.openapi || !entries.some(isReference))
    return entries;
  const target = references.follow(child(node, "properties"));
  const own = entries.filter((entry) => !isReference(entry));
  return [
    ...(target === undefined ? [] : children(target)).filter(
      ({ key }) => !own.some((entry) => entry.key === key),
    ),
    ...own,
  ];
}

export function lowerObject(
  node: Node,
  values: JsonObject,
  lowering: Lowering,
): RecordSchema {
  const patterns: { pattern: Pattern; schema: Schema }[] = [];
  let rest =
    values["additionalProperties"] === undefined
      ? undefined
      : lowerKeyword(node, values, "additionalProperties", lowering);
  for (const entry of entriesOf(node, values, "patternProperties")) {
    const pattern = patternOf(entry.key, entry, lowering.report);
    if (pattern !== undefined)
      patterns.push({ pattern, schema: lowering.lower(entry) });
    // Without the pattern, nobody can tell which keys are additional.
    else if (rest !== undefined) rest = unknown;
  }
  const matching = (key: string): Schema[] =>
    patterns
      .filter(({ pattern }) => matches(pattern, key))
      .map(({ schema }) => schema);

  const required = new Set(
    values["required"] === undefined
      ? []
      : keysIn(child(node, "required"), lowering),
  );
  const fields = propertiesOf(node, values, lowering).map((property): Field => {
    const { key } = property;
    const own = lowering.lower(property);
    const schema =
      patterns.length === 0
        ? own
        : intersection([own, ...matching(key)], property);
    return {
      key,
      schema,
      required: required.delete(key),
      notes: notesOf(property, lowering),
      origin: property,
    };
  });
  for (const key of required) {
    const schemas = matching(key);
    fields.push({
      key,
      schema:
        schemas.length > 0 ? intersection(schemas, node) : (rest ?? unknown),
      required: true,
      notes: {},
    });
    if (schemas.length > 0 || rest?.kind !== "never") continue;
    lowering.report({
      severity: "warning",
      code: "unsatisfiable",
      message: `${JSON.stringify(key)} is required, but "additionalProperties" forbids it, so no object fits`,
      remedy: `Add it to "properties", or remove it from "required".`,
      origin: child(node, "required"),
    });
  }
  return {
    kind: "record",
    fields,
    patterns,
    rest,
    rules: rulesOf(node, values, lowering),
  };
}

function rulesOf(node: Node, values: JsonObject, lowering: Lowering): Rule[] {
  const rules = limitsOf(values, ["minProperties", "maxProperties"]);
  if (values["propertyNames"] !== undefined) {
    rules.push({
      kind: "propertyNames",
      schema: lowerKeyword(node, values, "propertyNames", lowering),
    });
  }
  for (const keyword of [
    "dependencies",
    "dependentRequired",
    "dependentSchemas",
  ]) {
    for (const entry of entriesOf(node, values, keyword)) {
      const { key } = entry;
      rules.push(
        keyword === "dependentRequired" || Array.isArray(entry.value)
          ? { kind: "dependentRequired", key, keys: keysIn(entry, lowering) }
          : { kind: "dependentSchema", key, schema: lowering.lower(entry) },
      );
    }
  }
  return rules;
}

/** A list of property names. YAML reads an unquoted `200` as a number, which names the same key. */
function keysIn(list: Node, { report }: Lowering): string[] {
  const items: readonly unknown[] = Array.isArray(list.value)
    ? list.value
    : [undefined];
  const keys = items
    .filter((item) => typeof item !== "object" && item !== undefined)
    .map(String);
  if (keys.length < items.length) {
    report({
      severity: "warning",
      code: "malformed-keyword",
      message:
        "This must be a list of property names; anything else in it is not enforced",
      remedy: "List each name as a string.",
      origin: list,
    });
  }
  return keys;
}

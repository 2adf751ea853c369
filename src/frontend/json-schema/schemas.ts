import type { Problem } from "../../diagnostics/diagnostic.js";
import { intersection, nullable, ref } from "../../ir/build.js";
import { never, unknown, type Json, type Schema } from "../../ir/schema.js";
import { readDiscriminator } from "./keywords/discriminators.js";
import { targetsOf } from "./references/dynamic-scope.js";
import { lowerEnum } from "./keywords/enums.js";
import { isAnnotation, readKeywords } from "./keywords/vocabulary.js";
import type { Lowering } from "./lowering.js";
import {
  child,
  isObject,
  valueAt,
  type JsonObject,
  type Node,
} from "./node.js";
import { entriesOf } from "./keywords/objects.js";
import { enter } from "./references/resources.js";
import { lowerKeyword } from "./keywords/scalars.js";
import { lowerTypes } from "./keywords/types.js";
import { differByUncheckedRule, isUndecidable } from "./unchecked.js";
import { lowerUnevaluated } from "./keywords/unevaluated.js";

/** Where a schema stands: a `definition` can be extended, and a 2.0 `parameter` has keys of its own. */
export type Position = "inline" | "definition" | "parameter";

/** Lowers a schema to the intersection of what each family of its keywords asks for. Nothing is merged yet. */
export function lowerSchema(
  place: Node,
  outer: Lowering,
  position: Position,
): Schema {
  if (typeof place.value === "boolean") return place.value ? unknown : never;
  if (!isObject(place.value)) {
    outer.report({
      severity: "warning",
      code: "malformed-schema",
      message:
        "A schema must be an object or a boolean; any value is accepted here",
      remedy:
        typeof place.value === "string"
          ? `Write an object, such as { "type": "string" }.`
          : "Write an object of keywords.",
      origin: place,
    });
    return unknown;
  }
  const node = enter(place);
  const lowering = outer.within(node);
  const keywords = readKeywords(
    node,
    (problem) => {
      if (!repeatsTarget(problem, node, lowering)) lowering.report(problem);
    },
    position === "parameter",
  );
  if (place.value["$defs"] !== undefined)
    lowering.declare(child(node, "$defs"));
  if (place.value["definitions"] !== undefined)
    lowering.declare(child(node, "definitions"));

  // The `items` of a 2.0 parameter have a `collectionFormat` too.
  const inner =
    position === "parameter"
      ? {
          ...lowering,
          lower: (item: Node) => lowerSchema(item, lowering, position),
        }
      : lowering;
  const typed = lowerTypes(node, keywords, inner);
  return keywords.composed
    ? lowerComposed(node, keywords.values, typed, lowering, position)
    : typed;
}

function lowerComposed(
  node: Node,
  values: JsonObject,
  typed: Schema,
  lowering: Lowering,
  position: Position,
): Schema {
  const parts = targetsOf(node, values, lowering).map((target) =>
    ref(lowering.define(target)),
  );
  // Most of these are a reference and no more.
  if (values["$ref"] !== undefined && Object.keys(values).length === 1)
    return parts[0] ?? unknown;
  const members = entriesOf(node, values, "allOf");
  for (const member of members)
    parts.push(
      position === "inline"
        ? lowering.lower(member)
        : lowerSchema(member, lowering, position),
    );
  parts.push(typed);
  if (values["enum"] !== undefined)
    parts.push(lowerEnum(node, values, lowering));
  if (values["const"] !== undefined)
    parts.push({ kind: "enum", values: [values["const"] as Json] });
  parts.push(...lowerUnions(node, values, lowering, position));
  if (values["not"] !== undefined) {
    const schema = lowerKeyword(node, values, "not", lowering);
    if (!isUndecidable(child(node, "not"), lowering))
      parts.push({ kind: "not", schema });
  }
  if (
    values["if"] !== undefined ||
    values["then"] !== undefined ||
    values["else"] !== undefined
  )
    parts.push(lowerConditional(node, values, lowering));
  for (const keyword of [
    "unevaluatedProperties",
    "unevaluatedItems",
  ] as const) {
    if (values[keyword] !== undefined)
      parts.push(lowerUnevaluated(keyword, node, lowering));
  }

  const joined = intersection(parts, node);
  // `allOf` with a single reference extends it, where a bare reference is another name for it.
  const schema: Schema =
    joined.kind === "ref" && members.length > 0
      ? { kind: "intersection", members: [joined] }
      : joined;
  const admitsNull =
    isNullable(values) ||
    (node.resource.dialect.openapi &&
      members.some(({ value }) => saysOnlyNullable(value)));
  if (!admitsNull) return schema;
  // This is how OpenAPI 3.0 spells the type null.
  return Array.isArray(values["enum"]) &&
    values["enum"].every((member) => member === null)
    ? { kind: "null" }
    : nullable(schema);
}

/** A keyword beside a `$ref` loses nothing by being ignored when the target has it too. */
function repeatsTarget(
  { code, origin }: Problem,
  node: Node,
  { references }: Lowering,
): boolean {
  const target =
    code === "ignored-keyword"
      ? references.peek(child(node, "$ref"))
      : undefined;
  return (
    target !== undefined &&
    origin !== undefined &&
    valueAt(target, origin.key) === valueAt(node, origin.key)
  );
}

export function isNullable(values: JsonObject): boolean {
  return values["nullable"] === true || values["x-nullable"] === true;
}

/** OpenAPI 3.0 ignores `nullable` beside a `$ref`, so many documents make it a member of an `allOf` or a union. */
export function saysOnlyNullable(member: unknown): boolean {
  return (
    isObject(member) &&
    isNullable(member) &&
    Object.keys(member).every(
      (key) => isAnnotation(key) || key.endsWith("nullable"),
    )
  );
}

function lowerUnions(
  node: Node,
  values: JsonObject,
  lowering: Lowering,
  position: Position,
): Schema[] {
  const keywords = ["oneOf", "anyOf"].filter(
    (keyword) => values[keyword] !== undefined,
  );
  // The discriminator of a definition without a union makes it a parent, which the definition records.
  const declared =
    values["discriminator"] !== undefined &&
    (keywords.length > 0 || position !== "definition");
  const discriminator = declared
    ? readDiscriminator(node, lowering)
    : undefined;
  if (keywords.length === 0 && discriminator !== undefined) {
    // Its variants are those of its mapping, or of a union that an `allOf` or a `$ref` beside it holds.
    if (
      discriminator.mapping.length > 0 ||
      (values["allOf"] ?? values["$ref"]) !== undefined
    )
      return [{ kind: "union", exclusive: false, members: [], discriminator }];
    // A list that repeats the discriminator of its items loses nothing.
    if (valueAt(child(node, "items"), "discriminator") !== undefined) return [];
    lowering.report({
      severity: "warning",
      code: "ignored-keyword",
      message: `This "discriminator" has nothing to choose between`,
      remedy: `List the variants under "oneOf" beside it, or in its "mapping".`,
      origin: discriminator.origin,
    });
  }
  return keywords.map((keyword, index) => ({
    kind: "union",
    exclusive:
      keyword === "oneOf" &&
      !differByUncheckedRule(entriesOf(node, values, keyword), lowering),
    members: entriesOf(node, values, keyword).map((member, _, all) =>
      all.length > 1 &&
      node.resource.dialect.openapi &&
      saysOnlyNullable(member.value)
        ? { kind: "null" }
        : lowering.lower(member),
    ),
    discriminator: index === 0 ? discriminator : undefined,
  }));
}

function lowerConditional(
  node: Node,
  values: JsonObject,
  lowering: Lowering,
): Schema {
  if (values["if"] === undefined) {
    const keyword = values["then"] === undefined ? "else" : "then";
    lowering.report({
      severity: "warning",
      code: "ignored-keyword",
      message: `"${keyword}" only has an effect beside "if"`,
      remedy: "Add that, or remove the keyword.",
      origin: child(node, keyword),
    });
    return unknown;
  }
  const part = (keyword: string): Schema =>
    lowerKeyword(node, values, keyword, lowering);
  const conditional: Schema = {
    kind: "conditional",
    test: part("if"),
    ifTrue: part("then"),
    ifFalse: part("else"),
  };
  return isUndecidable(child(node, "if"), lowering) ? unknown : conditional;
}

/** What a schema says of the entries of an object or a list. */
import { matches } from "../../ir/build.js";
import { closure } from "../../ir/collections.js";
import type { Json } from "../../ir/schema.js";
import { itemKeywords } from "../json-schema/keywords/arrays.js";
import { child } from "../json-schema/node.js";
import { holdsJson } from "../openapi/events.js";
import { remembering, type Place } from "./place.js";
import { patternsOf } from "./rules.js";

import { attempt, note, visitAt, type Around, type Trail } from "./trail.js";
import { typeOfValue, typesOf } from "./types.js";

type Entries = { readonly [key: string]: Json };

export function noteRule(trail: Trail, place: Place, keyword: string): void {
  note(trail, place, { kind: "rule", keyword }, !trail.leeway.lenient);
}

function checkRequired(
  trail: Trail,
  part: Place,
  object: Entries,
  { parts, tagKey }: Around,
): void {
  const { lenient } = trail.leeway;
  for (const name of part.required) {
    const key = String(name);
    const isThere = Object.hasOwn(object, key);
    if (isThere && !(lenient && object[key] === null)) continue;
    const fields = parts.flatMap(({ properties }) => properties.get(key) ?? []);
    if (fields.some(({ notes }) => notes.writeOnly && !notes.readOnly))
      continue;
    const solid = fields.filter((field) => !typesOf(field).has("null"));
    if (isThere) {
      const fault = { kind: "type", found: "null", requiredBy: part } as const;
      for (const field of solid) note(trail, field, fault, true, key);
    } else {
      const isRepaired = lenient && (solid.length === 0 || key === tagKey);

      note(trail, part, { kind: "missing", key }, !isRepaired, key);
    }
  }
}

/** The schemas that may apply to a value along with this one. */
const neighboursOf = remembering((place: Place) => [
  ...closure([place], (next) => [
    ...next.bases,
    ...next.unions.flatMap(({ members }) => members),
    ...["if", "then", "else"].flatMap((keyword) => next.at(keyword) ?? []),
    ...next.listAt("dependentSchemas"),
  ]),
]);

function isEvaluated(place: Place, key: string): boolean {
  return neighboursOf(place).some(
    (other) =>
      other.properties.has(key) ||
      other.at("additionalProperties") !== undefined ||
      patternsOf(other).some(({ pattern }) => matches(pattern, key)),
  );
}

function visitOtherKey(
  trail: Trail,
  part: Place,
  [key, value]: [string, Json],
  around: Around,
): void {
  const unevaluated = trail.leeway.lenient
    ? undefined
    : part.at("unevaluatedProperties");
  if (unevaluated !== undefined && isEvaluated(part, key)) {
    // Whether the neighbour that declares it fits is for the decoder to say.
    const fault = { kind: "rule", keyword: "unevaluatedProperties" } as const;
    if (!trail.isTrial) note(trail, part, fault, false, key);
  }
  const rest =
    part.at("additionalProperties") ??
    (unevaluated && isEvaluated(part, key) ? undefined : unevaluated);
  if (rest === undefined) return;
  if (rest.node.value !== false) return visitAt(trail, key, rest, value);
  // Even `lenient` keeps the `{}` of "a user, or `{}`" closed.
  const isSure = trail.leeway.lenient
    ? trail.isTrial && around.parts.every((it) => it.properties.size === 0)
    : // A closed base may admit the keys of the schemas that extend it.
      !around.parts.some(({ properties }) => properties.has(key));
  const found = typeOfValue(value);
  note(trail, part, { kind: "key", key, found }, isSure, key);
}

/** The schema of an event's `data` may describe its text, and under `contentSchema` the JSON in that. */
function visitData(trail: Trail, property: Place, value: Json): void {
  const holder = property.parts.find(({ node }) => holdsJson(node));
  const isText =
    typesOf(property).size === 1 && typesOf(property).has("string");
  if (holder === undefined && isText && typeof value !== "string") return;
  const content = holder && child(holder.node, "contentSchema");
  if (content === undefined) visitAt(trail, "data", property, value);
  else if (content.value !== undefined)
    visitAt(trail, "data", property.places.of(content), value);
}

function visitProperty(
  trail: Trail,
  property: Place,
  key: string,
  value: Json,
): void {
  trail.recognized++;
  const { lenient } = trail.leeway;
  if (trail.isEvent && trail.path.length === 2 && key === "data")
    return visitData(trail, property, value);
  if (lenient && property.notes.writeOnly && !property.notes.readOnly) return;
  if (!lenient || value !== null || typesOf(property).has("null"))
    return visitAt(trail, key, property, value);
  if (!trail.isTrial) property.values++;
  note(trail, property, { kind: "type", found: "null" }, false, key);
}

export function visitObject(
  trail: Trail,
  part: Place,
  object: Entries,
  around: Around,
): void {
  const { properties, keywords } = part;
  checkRequired(trail, part, object, around);
  const patterns = patternsOf(part);
  const speaksOfOthers =
    "additionalProperties" in keywords || "unevaluatedProperties" in keywords;
  if (properties.size + patterns.length > 0 || speaksOfOthers)
    for (const key of Object.keys(object)) {
      const value = object[key] ?? null;
      const property = properties.get(key);
      if (property !== undefined) visitProperty(trail, property, key, value);
      let isDeclared = property !== undefined;
      for (const { pattern, schema } of patterns) {
        if (!matches(pattern, key)) continue;
        isDeclared = true;
        visitAt(trail, key, schema, value);
      }
      if (!isDeclared && speaksOfOthers)
        visitOtherKey(trail, part, [key, value], around);
    }

  if (trail.leeway.lenient) return;
  const names = part.at("propertyNames");
  // A change to that schema would write the keys of a map.
  if (
    names &&
    !Object.keys(object).every((it) => attempt(trail, names, it).fits)
  )
    noteRule(trail, part, "propertyNames");
  for (const keyword of ["dependencies", "dependentSchemas"])
    for (const schema of part.listAt(keyword)) {
      const { key, value } = schema.node;
      if (Object.hasOwn(object, key) && !Array.isArray(value))
        trail.visit(trail, schema, object, around);
    }
}

export function visitList(
  trail: Trail,
  part: Place,
  items: readonly Json[],
): void {
  const keywords = itemKeywords(part.keywords);
  const prefix = keywords.prefix ? part.listAt(keywords.prefix) : [];
  const rest = part.at(keywords.rest);
  for (const [index, item] of items.entries()) {
    const schema = prefix[index] ?? rest;
    if (schema !== undefined) visitAt(trail, index, schema, item);
    else if ("unevaluatedItems" in part.keywords && !trail.isTrial)
      note(
        trail,
        part,
        { kind: "rule", keyword: "unevaluatedItems" },
        false,
        index,
      );
  }

  const wanted = part.at("contains");
  if (wanted === undefined || trail.leeway.lenient) return;
  const { minContains = 1, maxContains = Infinity } = part.keywords;
  const count = items.filter((it) => attempt(trail, wanted, it).fits).length;
  if (count > Number(maxContains)) noteRule(trail, part, "maxContains");
  if (count < Number(minContains))
    noteRule(trail, part, count === 0 ? "contains" : "minContains");
}

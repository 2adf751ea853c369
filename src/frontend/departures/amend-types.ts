/** Lets a schema admit values of further types, in the words of its own version of OpenAPI. */
import { isAnnotation } from "../json-schema/keywords/vocabulary.js";
import { valueAt, type JsonObject } from "../json-schema/node.js";
import type { Draft, Step } from "./draft.js";
import { inWords, stepOf } from "./spelling.js";
import { typeNamesIn, valueTypes, type ValueType } from "./types.js";

const nouns: Readonly<Record<ValueType, string>> = {
  object: "an object",
  array: "a list",
  string: "a string",
  integer: "an integer",
  number: "a fraction",
  boolean: "a boolean",
  null: "null",
};

export function isSwagger({ root }: Draft): boolean {
  return valueAt(root, "swagger") !== undefined;
}

/** Each once and in one order. A `number` covers the integers. */
function distinctTypes(found: readonly ValueType[]): ValueType[] {
  return valueTypes.filter(
    (type) =>
      found.includes(type) && !(type === "integer" && found.includes("number")),
  );
}

function schemaOfType(type: ValueType): JsonObject {
  return type === "array" ? { type, items: {} } : { type };
}

/** A schema for values that the document does not describe. It says nothing of their keys, which may be data. */
export function schemaOfTypes(
  draft: Draft,
  found: readonly ValueType[],
): JsonObject {
  const types = distinctTypes(found);
  const [only, ...others] = types.filter((type) => type !== "null");
  if (only === undefined || (others.length > 0 && draft.place.isBefore31))
    return {};
  if (types.length === 1) return schemaOfType(only);
  return draft.place.isBefore31
    ? { ...schemaOfType(only), [nullableKey(draft)]: true }
    : { type: types };
}

function nullableKey(draft: Draft): string {
  return isSwagger(draft) ? "x-nullable" : "nullable";
}

function constraintsOf({ own }: Draft): string[] {
  return Object.keys(own).filter(
    (key) => !isAnnotation(key) && !key.endsWith("nullable"),
  );
}

/**
 * Moves the schema's constraints into the first member of a new list. Objects and lists are copied, not written out,
 * so that the overlay does not freeze them as they are today.
 */
function enclose(
  draft: Draft,
  keywords: readonly string[],
  members: readonly JsonObject[],
  beside: JsonObject = {},
): Step[] {
  const moved = constraintsOf(draft);
  const keyword = keywords.find((each) => !moved.includes(each));
  if (keyword === undefined) return [];
  const skeleton: Record<string, unknown> = {};
  const copies: Step[] = [];
  for (const key of moved) {
    const value = draft.own[key];
    const isWhole = typeof value !== "object" || value === null;
    skeleton[key] = isWhole ? value : Array.isArray(value) ? [] : {};
    if (!isWhole) copies.push(draft.copy(key, `.${keyword}[0]${stepOf(key)}`));
  }
  return [
    draft.update({ [keyword]: [skeleton, ...members], ...beside }),
    ...copies,
    ...draft.remove(...moved),
  ];
}

function addNullFlag(draft: Draft): Step[] {
  const flag = { [nullableKey(draft)]: true };
  const { own } = draft;
  // OpenAPI 3.0 ignores whatever stands beside a `$ref`.
  if ("$ref" in own && !("allOf" in own) && !isSwagger(draft))
    return enclose(draft, ["allOf"], [], flag);
  const isListed = Array.isArray(own["enum"]) && !("$ref" in own);
  return [draft.update(isListed ? { ...flag, enum: [null] } : flag)];
}

function addToTypeList(draft: Draft, types: readonly ValueType[]): Step[] {
  const { type, enum: members } = draft.own;
  const listed = Array.isArray(members) && !members.includes(null);
  const more = listed ? { enum: [null] } : {};
  const names = type === undefined ? types : typeNamesIn(type);
  const added = types.filter((each) => !names.includes(each));
  if (added.length === 0) return [draft.update(more)];
  if (Array.isArray(type)) return [draft.update({ type: added, ...more })];
  // A list cannot be merged into a single value.
  const all = [...names, ...added];
  return [...draft.remove("type"), draft.update({ type: all, ...more })];
}

/** Whether a reference leads to something inside the schema, which then cannot move. */
function isPinned({ place }: Draft): boolean {
  return [...place.places.definitions.keys()].some(({ address }) =>
    address.startsWith(`${place.address}/`),
  );
}

function addTypes(draft: Draft, types: readonly ValueType[]): Step[] {
  const { own, place } = draft;
  const has = (...keys: string[]): boolean => keys.some((key) => key in own);
  const members = types.map(schemaOfType);
  const union = ["anyOf", "oneOf"].find((key) => Array.isArray(own[key]));
  const isIdle = (key: string): boolean =>
    key === union || key === "discriminator";
  if (union !== undefined && constraintsOf(draft).every(isIdle))
    return [draft.update({ [union]: members })];

  const isPlain =
    union === undefined &&
    place.bases.length === 0 &&
    !has("const", "not", "if", "discriminator") &&
    (has("enum") ? String(types) === "null" : has("type"));
  const allowsList = !place.isBefore31 || isSwagger(draft) || isPinned(draft);
  return isPlain && allowsList
    ? addToTypeList(draft, types)
    : enclose(draft, ["anyOf", "oneOf"], members);
}

function widen(draft: Draft, found: readonly ValueType[]): Step[] {
  const { own, place } = draft;
  if (place.node.value === false) return [draft.step("", { update: true })];
  let types = distinctTypes(found);
  const steps: Step[] = [];
  if (types.includes("number") && own["type"] === "integer") {
    types = types.filter((type) => type !== "number");
    steps.push(draft.update({ type: "number" }));
    if (/^u?int\d+$/.test(String(own["format"])))
      steps.push(...draft.remove("format"));
  }
  const needsFlag = place.isBefore31 && types.includes("null");
  if (needsFlag) types = types.filter((type) => type !== "null");
  if (types.length > 0) steps.push(...addTypes(draft, types));
  return needsFlag ? [...steps, ...addNullFlag(draft)] : steps;
}

function inNouns(found: readonly ValueType[]): string {
  const seen = valueTypes.filter((type) => found.includes(type));
  return inWords(
    seen.map((type) => nouns[type]),
    "or",
  );
}

export function amendTypes(draft: Draft): void {
  const wrong = draft.evidenceOf("type");
  const found = wrong.map(({ fault }) => fault.found);
  const isNull = found.every((type) => type === "null");
  if (found.length > 0)
    draft.add(
      wrong,
      [
        `${draft.name()} was ${inNouns(found)}`,
        isNull ? "it is made nullable" : "its type is widened",
      ],
      widen(draft, found),
    );

  const rest = draft.evidenceOf("unexplained");
  const types = distinctTypes(rest.map(({ fault }) => fault.found));
  if (types.length > 0)
    draft.add(
      rest,
      [
        `${draft.name()} rejected ${inNouns(types)}, by no one keyword,`,
        "any value of that type is admitted",
      ],
      enclose(draft, ["anyOf", "oneOf"], types.map(schemaOfType)),
    );
}

import { kindOfValue } from "../../ir/json.js";
import type { Json, Kind } from "../../ir/schema.js";
import { isNullable, saysOnlyNullable } from "../json-schema/schemas.js";
import { remembering, type Place } from "./place.js";

/** The type of a value. Here a `number` is one that is no integer. */
export type ValueType = Kind | "integer";

export const valueTypes: readonly ValueType[] = [
  "object",
  "array",
  "string",
  "integer",
  "number",
  "boolean",
  "null",
];

export function typeOfValue(value: Json): ValueType {
  return Number.isInteger(value) || value === Infinity || value === -Infinity
    ? "integer"
    : kindOfValue(value);
}

const everyType: ReadonlySet<ValueType> = new Set(valueTypes);

/** The names under `type`. YAML reads an unquoted `null` as the value. */
export function typeNamesIn(type: unknown): string[] {
  return [type].flat().map((name) => (name === "file" ? "string" : `${name}`));
}

function ownTypesOf({ keywords, places }: Place): readonly string[] {
  const { type, properties, items } = keywords;
  if (type === undefined) {
    const { inferTypes, lenient } = places.lowering.settings;
    if ((inferTypes ?? lenient) !== true) return valueTypes;
    if (properties !== undefined) return ["object"];
    return items === undefined ? valueTypes : ["array"];
  }
  const names = typeNamesIn(type);
  if (!names.every((name) => everyType.has(name as ValueType)))
    return valueTypes;
  return names.includes("number") ? [...names, "integer"] : names;
}

/** In a union, `{ nullable: true }` is how OpenAPI 3.0 spells null. */
function standsForNull({ node: { parent, value } }: Place): boolean {
  return (
    (parent?.key === "oneOf" || parent?.key === "anyOf") &&
    Object.keys(parent.value ?? []).length > 1 &&
    saysOnlyNullable(value)
  );
}

/** The values that `enum` and `const` list, if the schema has either. */
export function listedIn({ keywords }: Place): readonly Json[] | undefined {
  return keywords["const"] === undefined
    ? (keywords["enum"] as Json[] | undefined)
    : [keywords["const"] as Json];
}

/** A discriminator takes a member that may be an object for nothing else, unless that says it may be null. */
function admitsAsMember(
  member: Place,
  type: ValueType,
  isTagged: boolean,
): boolean {
  const types = typesOf(member);
  const isRecord = isTagged && types.has("object") && type !== "object";
  return (
    types.has(type) && (!isRecord || (type === "null" && !types.has("boolean")))
  );
}

/** The types of the values that a schema may admit. */
export const typesOf: (place: Place) => ReadonlySet<ValueType> = remembering(
  (place) => {
    if (place.node.value === false) return new Set();
    if (standsForNull(place)) return new Set(["null"] as const);
    const own = ownTypesOf(place);
    const listed = listedIn(place)?.map(typeOfValue);
    // An enum lists more members of the schema's type as they come. Without a type, its members give it one.
    const isListed = (type: ValueType): boolean =>
      listed === undefined ||
      listed.includes(type) ||
      (type !== "null" && own !== valueTypes);
    const types = new Set(
      valueTypes.filter(
        (type) =>
          own.includes(type) &&
          isListed(type) &&
          place.bases.every((base) => typesOf(base).has(type)) &&
          place.unions.every(({ members }) =>
            members.some((member) =>
              admitsAsMember(member, type, "discriminator" in place.keywords),
            ),
          ),
      ),
    );
    if (
      isNullable(place.keywords) ||
      place.listAt("allOf").some(({ node }) => saysOnlyNullable(node.value))
    )
      types.add("null");
    return types;
  },
  everyType,
);

/** Ways to write a type that has no name, by where it stands in one that has. */
import type { Scalar } from "../../ir/schema.js";
import { typeInScope, type TypeExpression } from "../../ir/type-expression.js";

type Place = TypeExpression | undefined;

/** A longer way is not worth reading. */
const maxSteps = 10;

function stepsIn(place: TypeExpression): number {
  const inner =
    place.kind === "index"
      ? place.object
      : place.kind === "name"
        ? place.args?.[0]
        : undefined;
  return inner === undefined ? 0 : 1 + stepsIn(inner);
}

function step(
  place: Place,
  next: (from: TypeExpression) => TypeExpression,
): Place {
  return place && stepsIn(place) < maxSteps ? next(place) : undefined;
}

/** `Pet["id"]`, or `Pair[0]` */
export function placeOfKey(place: Place, value: string | number): Place {
  const index: TypeExpression = { kind: "literal", value };
  return step(place, (object) => ({ kind: "index", object, index }));
}

/** `Pets[number]`, or `PetsByName[string]` */
export function placeOfAny(place: Place, key: "number" | "string"): Place {
  const index = typeInScope(key);
  return step(place, (object) => ({ kind: "index", object, index }));
}

export function placeWithoutNull(place: Place): Place {
  return step(place, (from) => typeInScope("NonNullable", from));
}

/** The members of a union that fit `filter`. */
export function placeOfMembers(place: Place, filter: TypeExpression): Place {
  return step(place, (from) => typeInScope("Extract", from, filter));
}

/** `Extract<Shape, { kind: "circle" }>` */
export function placeOfVariant(
  place: Place,
  key: string,
  tags: readonly Scalar[],
): Place {
  const members = tags.map((value) => ({ kind: "literal" as const, value }));
  const type: TypeExpression = { kind: "union", members };
  return placeOfMembers(place, { kind: "object", members: [{ key, type }] });
}

import { isJsonList, isScalar } from "../ir/json.js";
import type { Json } from "../ir/schema.js";
import {
  array,
  literal,
  namedType,
  object,
  type Expression,
  type Type,
} from "../printer/code.js";

/** A JSON value as an expression. */
export function expressionOfValue(value: Json): Expression {
  if (isScalar(value)) return literal(value);
  if (isJsonList(value)) return array(value.map(expressionOfValue));
  return object(
    Object.entries(value).map(([key, held]) => ({
      key,
      value: expressionOfValue(held),
    })),
  );
}

/** The type that has only this value. */
export function typeOfValue(value: Json): Type {
  if (isScalar(value)) return literal(value);
  if (isJsonList(value))
    return {
      kind: "tupleType",
      items: value.map((item) => ({ type: typeOfValue(item) })),
    };
  const members = Object.entries(value).map(([key, held]) => ({
    key,
    type: typeOfValue(held),
  }));
  return {
    kind: "objectType",
    members,
    index: members.length === 0 ? namedType("never") : undefined,
  };
}

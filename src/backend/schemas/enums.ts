/** What a named enum exports beside its type and its decoder. */
import { withoutNull } from "../../ir/build.js";
import { distinctBy } from "../../ir/collections.js";
import { isScalar } from "../../ir/json.js";
import type { EnumSchema, Notes, Schema } from "../../ir/schema.js";
import {
  array,
  literal,
  object,
  type Declaration,
  type Expression,
} from "../../printer/code.js";

/** The enum that a schema is, null aside, if it holds only strings or only numbers. */
export function listedEnumOf(schema: Schema): EnumSchema | undefined {
  const inner = withoutNull(schema);
  return inner.kind === "enum" &&
    ["string", "number"].some((kind) =>
      inner.values.every((value) => typeof value === kind),
    )
    ? inner
    : undefined;
}

function constant(name: string, value: Expression): Declaration {
  return {
    kind: "constant",
    name,
    exported: true,
    value: { kind: "as", value, type: "const" },
  };
}

/** `export const colorValues = [1, 2] as const` */
export function valueList(name: string, { values }: EnumSchema): Declaration {
  return constant(name, array(values.filter(isScalar).map(literal)));
}

/** `export const Color = { Red: 1 } as const`. It has its type's name, as a TypeScript enum does, and so takes no other's. */
export function namedMembers(
  type: string,
  { values }: EnumSchema,
  { members = [] }: Notes,
): Declaration[] {
  // The notes have a member as it was written, which may be "1" in an enum of integers.
  const admitted = new Map(
    values.filter(isScalar).map((value) => [String(value), value]),
  );
  const properties = members.flatMap(({ name, value, description }) => {
    const member = admitted.get(String(value));
    return name === undefined || member === undefined
      ? []
      : [{ key: name, value: literal(member), doc: description }];
  });
  // Compiled to CommonJS, a module needs the global `Object`.
  if (properties.length === 0 || type === "Object") return [];
  const distinct = distinctBy(properties, ({ key }) => key);
  return [constant(type, object(distinct, true))];
}

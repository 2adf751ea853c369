import { admits } from "./admits.js";
import { anyOf, intersection } from "../ir/build.js";
import type { Context } from "./context.js";
import { instantiate } from "../ir/instantiate.js";
import { isScalar } from "../ir/json.js";
import { bit, kindsOf } from "./kinds.js";
import type { Field, Scalar, Schema } from "../ir/schema.js";

/** The schemas that a union or a tagged union chooses between. */
export function branchesOf(schema: Schema): readonly Schema[] {
  if (schema.kind === "union") return schema.members;
  if (schema.kind !== "tagged") return [];
  return [
    ...schema.variants.map((variant) => variant.schema),
    ...(schema.fallback === undefined ? [] : [schema.fallback]),
  ];
}

/**
 * A field of the objects that a schema admits, seen through references, intersections and unions. It is `required`
 * only when every one of them has it.
 */
export function fieldOf(
  schema: Schema,
  key: string,
  context: Context,
): Field | undefined {
  switch (schema.kind) {
    case "record":
      return schema.fields.find((field) => field.key === key);
    case "nullable":
    case "branded":
      return fieldOf(schema.schema, key, context);
    case "instance":
      return fieldOf(instantiate(schema, context.definitions), key, context);
    case "when":
      return schema.on === "object"
        ? fieldOf(schema.schema, key, context)
        : undefined;
    case "ref":
      return context.ask(`field ${key}`, schema.id, (target) =>
        fieldOf(target, key, context),
      );
    case "intersection": {
      // A union whose branches do not all require the field leaves it free, so it only counts when nothing else does.
      const found = schema.members.flatMap((member) => {
        const field = fieldOf(member, key, context);
        return field === undefined
          ? []
          : [{ field, firm: field.required || isRecordLike(member, context) }];
      });
      const fields = (
        found.some(({ firm }) => firm)
          ? found.filter(({ firm }) => firm)
          : found
      ).map(({ field }) => field);
      return join(
        fields,
        intersection,
        fields.some(({ required }) => required),
      );
    }
    case "union":
    case "tagged": {
      const branches = branchesOf(schema).filter(
        (branch) => kindsOf(branch, context) & bit.object,
      );
      const fields = branches.flatMap(
        (branch) => fieldOf(branch, key, context) ?? [],
      );
      if (
        schema.kind === "tagged" &&
        schema.key === key &&
        schema.fallback === undefined
      ) {
        const values = schema.variants.flatMap(({ tags }) => tags);
        return {
          key,
          schema: { kind: "enum", values },
          required: true,
          notes: fields[0]?.notes ?? {},
        };
      }
      return join(
        fields,
        anyOf,
        fields.length === branches.length &&
          fields.every(({ required }) => required),
      );
    }
    default:
      return undefined;
  }
}

function isRecordLike(schema: Schema, context: Context): boolean {
  if (schema.kind === "ref")
    return context.ask("record-like", schema.id, (target) =>
      isRecordLike(target, context),
    );
  if (schema.kind === "nullable" || schema.kind === "when")
    return isRecordLike(schema.schema, context);
  return schema.kind === "intersection"
    ? schema.members.every((member) => isRecordLike(member, context))
    : schema.kind !== "union" && schema.kind !== "tagged";
}

function join(
  fields: readonly Field[],
  combine: (schemas: Schema[]) => Schema,
  required: boolean,
): Field | undefined {
  const [first] = fields;
  return (
    first && {
      ...first,
      schema: combine([...new Set(fields.map(({ schema }) => schema))]),
      required,
    }
  );
}

/** The keys that a schema's records name. */
export function keysOf(schema: Schema, context: Context): readonly string[] {
  if (schema.kind === "record") return schema.fields.map(({ key }) => key);
  if (
    schema.kind === "nullable" ||
    schema.kind === "when" ||
    schema.kind === "branded"
  )
    return keysOf(schema.schema, context);
  if (schema.kind === "instance")
    return keysOf(instantiate(schema, context.definitions), context);
  if (schema.kind === "ref")
    return context.ask("keys", schema.id, (target) => keysOf(target, context));
  const members =
    schema.kind === "intersection" ? schema.members : branchesOf(schema);
  return [
    ...new Set([
      ...(schema.kind === "tagged" ? [schema.key] : []),
      ...members.flatMap((member) => keysOf(member, context)),
    ]),
  ];
}

/** The values of a schema that admits only a few scalars. It can name too many, but never too few. */
export function constantsOf(
  schema: Schema,
  context: Context,
): readonly Scalar[] | undefined {
  switch (schema.kind) {
    case "never":
      return [];
    case "null":
      return [null];
    case "enum":
      return schema.open === undefined && schema.values.every(isScalar)
        ? schema.values
        : undefined;
    case "nullable": {
      const constants = constantsOf(schema.schema, context);
      return constants && [...new Set([...constants, null])];
    }
    case "branded":
      return constantsOf(schema.schema, context);
    case "ref":
      return context.ask("constants", schema.id, (target) =>
        constantsOf(target, context),
      );
    case "intersection":
      for (const member of schema.members) {
        const constants = constantsOf(member, context);
        if (constants !== undefined)
          return constants.filter((value) =>
            schema.members.every(
              (other) => other === member || admits(other, value, context),
            ),
          );
      }
      return undefined;
    case "union": {
      const lists = schema.members.map((member) =>
        constantsOf(member, context),
      );
      return schema.discriminator === undefined &&
        lists.every((list) => list !== undefined)
        ? [...new Set(lists.flat())]
        : undefined;
    }
    default:
      return undefined;
  }
}

/** The values that `key` can have, if every object of a schema has the key and the values are few. */
export function tagsOf(
  schema: Schema,
  key: string,
  context: Context,
): readonly Scalar[] | undefined {
  const field = fieldOf(schema, key, context);
  return field?.required === true
    ? constantsOf(field.schema, context)
    : undefined;
}

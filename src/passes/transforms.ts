import { admits } from "../algebra/admits.js";
import { createContext, type Services } from "../algebra/context.js";
import { schemaOfOtherKey } from "../ir/build.js";
import { mapShared } from "../ir/collections.js";
import type { Program } from "../ir/program.js";
import { resolve } from "../ir/resolve.js";
import {
  unknown,
  type Field,
  type NestedPath,
  type RecordSchema,
  type Schema,
} from "../ir/schema.js";
import {
  isInPlace,
  isMember,
  isTest,
  mapChildren,
  mapProgram,
  mapValues,
  recordsIn,
  someSchema,
} from "../ir/walk.js";
import { alignOutputs } from "./align/outputs.js";

/** Drops each default that its own schema rejects. With `fill`, the others take the place of missing values. */
export function checkDefaults(
  program: Program,
  fill: boolean,
  services: Services,
): Program {
  const context = createContext(program.definitions, services);
  return mapProgram(program, (top, owner) => {
    const checked = <Holder extends Field | NestedPath>(
      holder: Holder,
      name: string,
    ): Holder => {
      const { default: value, ...notes } = holder.notes;
      if (value === undefined || admits(holder.schema, value, context))
        return holder;
      services.report({
        severity: "warning",
        code: "invalid-default",
        message: `The default of ${JSON.stringify(name)} does not fit its own schema, and is not used`,
        remedy: "Correct the default, or remove it.",
        origin:
          ("origin" in holder ? holder.origin : undefined) ?? owner.origin,
        owner: owner.id,
      });
      return { ...holder, notes };
    };
    const fillField = (field: Field): Field =>
      fill &&
      !field.required &&
      field.hidden === undefined &&
      field.notes.default !== undefined &&
      !wouldRecur(field)
        ? { ...field, filled: true }
        : field;
    const fillPath = (path: NestedPath): NestedPath =>
      fill && path.fallback?.value === null && path.notes.default !== undefined
        ? { ...path, fallback: { value: path.notes.default } }
        : path;

    // Filling `next: { $ref: Node, default: {} }` would fill the `next` of that default in turn, for ever.
    const wouldRecur = (start: Field): boolean => {
      const seen = new Set<Schema>();
      const reaches = (schema: Schema): boolean =>
        someSchema(schema, (inner) => {
          if (inner.kind === "record")
            return inner.fields.some((field) => field.notes === start.notes);
          const target =
            inner.kind === "ref"
              ? resolve(inner, program.definitions)
              : undefined;
          return (
            target !== undefined &&
            seen.size < seen.add(target).size &&
            reaches(target)
          );
        });
      return (
        /\{/.test(JSON.stringify(start.notes.default)) && reaches(start.schema)
      );
    };

    return mapValues(top, (schema) => {
      if (schema.kind === "view")
        return {
          ...schema,
          paths: schema.paths.map((path) => fillPath(checked(path, path.name))),
        };
      if (schema.kind === "intersection") {
        const keys = schema.members.flatMap(excludingKeys);
        return mapChildren(schema, (member) => unfilled(member, keys));
      }
      if (schema.kind !== "record") return schema;
      const fields = mapShared(schema.fields, (field) =>
        fillField(checked(field, field.key)),
      );
      const demanding = schema.rules.flatMap((rule) =>
        rule.kind === "dependentRequired" ? [rule.key] : [],
      );
      return fields === schema.fields
        ? schema
        : unfilled({ ...schema, fields }, demanding);
    });
  });
}

/** The keys whose mere presence a `oneOf` or a `not` asks for. To fill one could make a valid value invalid. */
function excludingKeys(schema: Schema): string[] {
  const excludes =
    schema.kind === "not" || (schema.kind === "union" && schema.exclusive);
  return excludes
    ? recordsIn(schema, new Map(), isInPlace)
        .flatMap(({ fields }) => fields)
        .filter((field) => field.required && field.schema.kind === "unknown")
        .map(({ key }) => key)
    : [];
}

function unfilled(schema: Schema, keys: readonly string[]): Schema {
  if (schema.kind !== "record" || keys.length === 0) return schema;
  const fields = schema.fields.map((field): Field => {
    const { filled: _filled, ...rest } = field;
    return keys.includes(field.key) ? rest : field;
  });
  return { ...schema, fields };
}

/** The keys that only `dependentRequired` names, as fields that admit anything and are in no type. */
function dependentFields({ fields, rules }: RecordSchema): Field[] {
  const keys = rules.flatMap((rule) =>
    rule.kind === "dependentRequired" ? rule.keys : [],
  );
  return [...new Set(keys)]
    .filter((key) => fields.every((field) => field.key !== key))
    .map((key) => ({
      key,
      schema: unknown,
      required: false,
      notes: {},
      hidden: true,
    }));
}

/** Drops the keys that a record does not name. A map, and a record that allows further keys in so many words, keep theirs. */
export function stripUnknownKeys(program: Program): Program {
  const hasRecords = (schema: Schema): boolean =>
    recordsIn(schema, program.definitions, isMember).length > 0;
  const strip = (schema: Schema, keepsKeys: boolean): Schema => {
    // A conditional can name further keys, and which of them it means is only known for each value.
    const conditional =
      schema.kind === "intersection" &&
      schema.members.some(({ kind }) => kind === "conditional");
    const inner = mapChildren(schema, (child, use) =>
      isTest(use)
        ? child
        : strip(child, use === "member" && (keepsKeys || conditional)),
    );
    if (inner.kind === "union" && !inner.exclusive && !keepsKeys)
      return inner.members.filter(hasRecords).length > 1
        ? { ...inner, keepsKeys: true }
        : inner;
    if (
      inner.kind !== "record" ||
      keepsKeys ||
      inner.rest !== undefined ||
      inner.fields.length + inner.patterns.length === 0
    )
      return inner;
    if (
      inner.rules.some(
        ({ kind }) =>
          kind === "dependentSchema" || kind === "unevaluatedProperties",
      )
    )
      return inner;
    const fields = inner.fields.filter(({ hidden }) => hidden === undefined);
    return {
      ...inner,
      fields: [...fields, ...dependentFields(inner)],
      strip: true,
    };
  };
  return alignOutputs(
    mapProgram(program, (schema) => strip(schema, false)),
    {
      concerns: stripsByPattern,
      adjust: (schema, beside) =>
        stripsByPattern(schema) &&
        beside.leaves().some((other) => keepsMore(other, schema))
          ? { ...schema, sharesKeys: true }
          : schema,
    },
  );
}

/** The type of such a record says that every other key has a value of its patterns. */
function stripsByPattern(schema: Schema): schema is RecordSchema {
  return (
    schema.kind === "record" &&
    schema.strip === true &&
    schema.patterns.length > 0
  );
}

/** Whether the output of `other` may have a key that `record` drops. */
function keepsMore(other: Schema, record: RecordSchema): boolean {
  if (other.kind === "unknown" || other.kind === "enum") return true;
  if (other.kind !== "record") return false;
  const isKept = ({ key }: Field): boolean =>
    record.fields.some((field) => field.key === key) ||
    schemaOfOtherKey(record, key) !== undefined;
  return (
    (other.strip !== true && other.rest?.kind !== "never") ||
    !other.fields.every(isKept) ||
    !other.patterns.every(({ pattern }) =>
      record.patterns.some((own) => own.pattern.source === pattern.source),
    )
  );
}

import {
  createContext,
  type Context,
  type Services,
} from "../algebra/context.js";
import { mapShared } from "../ir/collections.js";
import { anyKind, kindsOf } from "../algebra/kinds.js";
import type { Program } from "../ir/program.js";
import { branchesOf } from "../algebra/properties.js";
import type { Field, Notes, Schema } from "../ir/schema.js";
import { forEachSchema, mapAll, mapProgram } from "../ir/walk.js";

/**
 * Marks the required fields of any type that meet an optional namesake in an intersection. TypeScript reads
 * `{ a?: number } & { a: unknown }` as `{ a: number | undefined }`, and then finds that unequal to itself.
 */
export function markDefined(program: Program, services: Services): Program {
  const context = createContext(program.definitions, services);
  // Rewriting copies a field but keeps its notes, so they stand for it.
  const marked = new Set<Notes>();
  const isCandidate = (field: Field): boolean =>
    isAlwaysThere(field) && kindsOf(field.schema, context) === anyKind;
  const inspect = (members: readonly Schema[], depth: number): void => {
    const fields = members.flatMap((member) => fieldsOf(member, context));
    const optional = new Set(
      fields.filter((field) => !isAlwaysThere(field)).map(({ key }) => key),
    );
    const byKey = new Map<string, Schema[]>();
    for (const field of fields) {
      const { key, schema, notes } = field;
      if (optional.has(key) && isCandidate(field)) marked.add(notes);
      byKey.set(key, [...(byKey.get(key) ?? []), schema]);
    }
    // Namesakes are intersected in their turn.
    for (const schemas of byKey.values())
      if (schemas.length > 1 && depth < maxDepth)
        inspect([...new Set(schemas)], depth + 1);
  };
  mapProgram(program, (top) => {
    forEachSchema(
      top,
      (schema) => schema.kind === "intersection" && inspect(schema.members, 0),
    );
    return top;
  });
  if (marked.size === 0) return program;

  const mark = (field: Field): Field =>
    marked.has(field.notes) && isCandidate(field)
      ? { ...field, defined: true }
      : field;
  return mapProgram(program, (top) =>
    mapAll(top, (schema) =>
      schema.kind === "record"
        ? { ...schema, fields: mapShared(schema.fields, mark) }
        : schema,
    ),
  );
}

const isAlwaysThere = ({ required, filled }: Field): boolean =>
  required || filled === true;

/** Recursive schemas meet each other at every depth. */
const maxDepth = 2;

function fieldsOf(schema: Schema, context: Context): readonly Field[] {
  if (schema.kind === "record") return schema.fields;
  if (schema.kind === "nullable" || schema.kind === "when")
    return fieldsOf(schema.schema, context);
  if (schema.kind === "ref")
    return context.ask("fields", schema.id, (target) =>
      fieldsOf(target, context),
    );
  return [
    ...new Set(
      (schema.kind === "intersection"
        ? schema.members
        : branchesOf(schema)
      ).flatMap((member) => fieldsOf(member, context)),
    ),
  ];
}

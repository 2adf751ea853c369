import { admits } from "../../algebra/admits.js";
import {
  createContext,
  type Context,
  type Services,
} from "../../algebra/context.js";
import { branchesOf } from "../../algebra/properties.js";
import { schemaOfOtherKey } from "../../ir/build.js";
import { mapShared } from "../../ir/collections.js";
import type { Program } from "../../ir/program.js";
import { resolve } from "../../ir/resolve.js";
import {
  unknown,
  type Field,
  type ListSchema,
  type NestedPath,
  type RecordSchema,
  type Schema,
} from "../../ir/schema.js";
import { forEachSchema, mapChildren, mapProgram } from "../../ir/walk.js";

/** Lets null and a missing field stand for each other, and a tag be missing. No type changes. */
export function addRepairs(program: Program, services: Services): Program {
  const context = createContext(program.definitions, services);
  const contested = contestedFields(program, context);
  const repairField = (field: Field): Field => {
    const repair = contested.has(field) ? undefined : repairOf(field, context);
    return repair === undefined ? field : { ...field, repair };
  };
  const repairPath = (path: NestedPath): NestedPath =>
    path.fallback === undefined && admits(path.schema, null, context)
      ? { ...path, fallback: { value: null } }
      : path;
  // From the top down, since `contested` knows the fields as they are before their schemas change.
  const visit = (schema: Schema): Schema => {
    let own = schema;
    if (schema.kind === "record")
      own = { ...schema, fields: mapShared(schema.fields, repairField) };
    if (schema.kind === "view")
      own = { ...schema, paths: schema.paths.map(repairPath) };
    if (schema.kind === "tagged" && schema.fallback === undefined)
      own = { ...schema, fillsTag: true };
    return mapChildren(own, visit);
  };
  return mapProgram(program, visit);
}

function repairOf(field: Field, context: Context): Field["repair"] {
  if (admits(field.schema, null, context))
    return field.required ? "nullIfMissing" : undefined;
  if (field.required) return undefined;
  return field.filled ? "defaultIfNull" : "missingIfNull";
}

/**
 * The fields that two members of an intersection would repair in opposite ways, so that what `allOf` merges would have
 * the type of neither: one wants null where the other admits none.
 */
function contestedFields(program: Program, context: Context): Set<Field> {
  const contested = new Set<Field>();
  const met = new Map<Schema, Set<Schema>>();

  const meet = (first: Schema, second: Schema): void => {
    const a = resolve(first, context.definitions);
    const b = resolve(second, context.definitions);
    const partners = met.get(a) ?? new Set();
    if (partners.has(b)) return;
    met.set(a, partners.add(b));
    const [ofA, ofB] = [membersOf(a), membersOf(b)];
    if (ofA.length > 0) for (const member of ofA) meet(member, b);
    else if (ofB.length > 0) for (const member of ofB) meet(a, member);
    else if (a.kind === "record" && b.kind === "record") meetRecords(a, b);
    else if (a.kind === "list" && b.kind === "list") meetLists(a, b);
  };
  const meetLists = (a: ListSchema, b: ListSchema): void => {
    for (let at = Math.max(a.prefix.length, b.prefix.length); at >= 0; at--)
      meet(a.prefix[at] ?? a.item, b.prefix[at] ?? b.item);
  };
  const meetRecords = (a: RecordSchema, b: RecordSchema): void => {
    const namesakes = new Map(b.fields.map((field) => [field.key, field]));
    for (const field of a.fields) {
      const namesake = namesakes.get(field.key);
      const other =
        namesake?.schema ?? schemaOfOtherKey(b, field.key) ?? unknown;
      meet(field.schema, other);
      if (
        repairOf(field, context) === "nullIfMissing" &&
        !admits(other, null, context)
      ) {
        contested.add(field);
        if (namesake) contested.add(namesake);
      }
    }
    for (const mine of otherValuesOf(a))
      for (const theirs of otherValuesOf(b)) meet(mine, theirs);
    for (const mine of otherValuesOf(a))
      for (const { schema } of b.fields) meet(mine, schema);
  };
  const meetAll = (members: readonly Schema[]): void => {
    for (const a of members) for (const b of members) if (a !== b) meet(a, b);
  };

  mapProgram(program, (top) => {
    forEachSchema(top, (schema) => {
      if (schema.kind === "intersection") meetAll(schema.members);
      // A key must fit each pattern that matches it.
      if (schema.kind === "record")
        meetAll(schema.patterns.map((each) => each.schema));
    });
    return top;
  });
  return contested;
}

function membersOf(schema: Schema): readonly Schema[] {
  if (schema.kind === "nullable" || schema.kind === "when")
    return [schema.schema];
  return schema.kind === "intersection" ? schema.members : branchesOf(schema);
}

function otherValuesOf({ patterns, rest }: RecordSchema): Schema[] {
  return [...patterns.map(({ schema }) => schema), ...(rest ? [rest] : [])];
}

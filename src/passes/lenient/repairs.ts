import { admits } from "../../algebra/admits.js";
import {
  createContext,
  type Context,
  type Services,
} from "../../algebra/context.js";
import { forEachOverlap, schemaAt } from "../../algebra/overlaps.js";
import { keysOf } from "../../algebra/properties.js";
import { mapShared } from "../../ir/collections.js";
import type { Program } from "../../ir/program.js";
import type { Field, NestedPath, Schema } from "../../ir/schema.js";
import { isMember, mapChildren, mapProgram, recordsIn } from "../../ir/walk.js";

/** Lets null and a missing field stand for each other, and a tag be missing. No type changes. */
export function addRepairs(program: Program, services: Services): Program {
  const context = createContext(program.definitions, services);
  const contested = findContested(program, context);
  const repairField = (field: Field): Field => {
    const repair = contested.has(field) ? undefined : repairOf(field, context);
    return repair === undefined ? field : { ...field, repair };
  };
  const repairPath = (path: NestedPath): NestedPath =>
    path.fallback === undefined && admits(path.schema, null, context)
      ? { ...path, fallback: { value: null } }
      : path;
  // From the top down, since `contested` knows each node as it is before its parts change.
  const visit = (schema: Schema): Schema => {
    let own = schema;
    if (schema.kind === "record")
      own = { ...schema, fields: mapShared(schema.fields, repairField) };
    if (schema.kind === "view")
      own = { ...schema, paths: schema.paths.map(repairPath) };
    if (
      schema.kind === "tagged" &&
      schema.fallback === undefined &&
      !contested.has(schema)
    )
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
 * The fields and tagged unions that may not be repaired, because another member of an intersection would not admit the
 * null or the tag that is filled in, and what `allOf` merges would have the type of neither.
 */
function findContested(
  program: Program,
  context: Context,
): Set<Field | Schema> {
  const contested = new Set<Field | Schema>();
  forEachOverlap(program, (one, other) => {
    if (one.kind === "tagged") {
      const speaksOfTag =
        keysOf(other, context).includes(one.key) ||
        recordsIn(other, context.definitions, isMember).some(
          (record) => schemaAt(record, one.key).kind !== "unknown",
        );
      if (speaksOfTag) contested.add(one);
    }
    if (one.kind !== "record" || other.kind !== "record") return;
    for (const field of one.fields) {
      if (
        repairOf(field, context) !== "nullIfMissing" ||
        admits(schemaAt(other, field.key), null, context)
      )
        continue;
      contested.add(field);
      const namesake = other.fields.find(({ key }) => key === field.key);
      if (namesake) contested.add(namesake);
    }
  });
  return contested;
}

import { schemaOfOtherKey } from "../ir/build.js";
import type { Program } from "../ir/program.js";
import { resolve } from "../ir/resolve.js";
import {
  unknown,
  type ListSchema,
  type RecordSchema,
  type Schema,
} from "../ir/schema.js";
import { forEachSchema, mapProgram } from "../ir/walk.js";
import { branchesOf } from "./properties.js";

function membersOf(schema: Schema): readonly Schema[] {
  if (schema.kind === "nullable" || schema.kind === "when")
    return [schema.schema];
  return schema.kind === "intersection" ? schema.members : branchesOf(schema);
}

/** What a record asks of the value at a key. */
export function schemaAt(record: RecordSchema, key: string): Schema {
  return (
    record.fields.find((field) => field.key === key)?.schema ??
    schemaOfOtherKey(record, key) ??
    unknown
  );
}

function otherValuesOf({ patterns, rest }: RecordSchema): Schema[] {
  return [...patterns.map(({ schema }) => schema), ...(rest ? [rest] : [])];
}

/**
 * Visits each pair of schemas, in both orders, that decode one value side by side and whose outputs are then merged:
 * the members of an intersection that is left to run time, and their parts.
 */
export function forEachOverlap(
  program: Program,
  visit: (one: Schema, other: Schema) => void,
): void {
  const met = new Map<Schema, Set<Schema>>();
  const meet = (first: Schema, second: Schema): void => {
    const a = resolve(first, program.definitions);
    const b = resolve(second, program.definitions);
    const partners = met.get(a) ?? new Set();
    if (a === b || partners.has(b)) return;
    met.set(a, partners.add(b));
    visit(a, b);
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
    for (const { key } of [...a.fields, ...b.fields])
      meet(schemaAt(a, key), schemaAt(b, key));
    for (const mine of otherValuesOf(a))
      for (const theirs of otherValuesOf(b)) meet(mine, theirs);
  };
  const meetAll = (members: readonly Schema[]): void => {
    for (const a of members) for (const b of members) meet(a, b);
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
}

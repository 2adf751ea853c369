import type { Origin } from "../diagnostics/diagnostic.js";
import {
  never,
  unknown,
  type Field,
  type Kind,
  type Pattern,
  type RecordSchema,
  type Schema,
} from "./schema.js";

export const allKinds: readonly Kind[] = [
  "object",
  "array",
  "string",
  "number",
  "boolean",
  "null",
];

export function ref(id: string): Schema {
  return { kind: "ref", id };
}

/** An open record. */
export function record(fields: readonly Field[]): RecordSchema {
  return { kind: "record", fields, patterns: [], rest: undefined, rules: [] };
}

/** Every value of one kind. */
export function everyOf(kind: Kind): Schema {
  switch (kind) {
    case "null":
    case "boolean":
      return { kind };
    case "string":
      return { kind, rules: [] };
    case "number":
      return { kind, integer: false, rules: [] };
    case "array":
      return {
        kind: "list",
        prefix: [],
        required: 0,
        item: unknown,
        rules: [],
      };
    case "object":
      return record([]);
  }
}

export function nullable(schema: Schema): Schema {
  if (schema.kind === "never") return { kind: "null" };
  return schema.kind === "nullable" ||
    schema.kind === "null" ||
    schema.kind === "unknown"
    ? schema
    : { kind: "nullable", schema };
}

export function withoutNull(schema: Schema): Schema {
  return schema.kind === "nullable"
    ? schema.schema
    : schema.kind === "null"
      ? never
      : schema;
}

export function union(members: readonly Schema[], exclusive: boolean): Schema {
  return members.length > 1
    ? { kind: "union", exclusive, members }
    : (members[0] ?? never);
}

export function anyOf(members: readonly Schema[]): Schema {
  return union(members, false);
}

/** An intersection that is not merged yet. */
export function intersection(
  parts: readonly Schema[],
  origin?: Origin,
): Schema {
  const members = parts.filter((part) => part.kind !== "unknown");
  return members.length > 1
    ? { kind: "intersection", members, origin }
    : (members[0] ?? unknown);
}

/** The members of an intersection, however they are nested; any other schema is its own only one. */
export function conjunctsOf(schema: Schema): readonly Schema[] {
  return schema.kind === "intersection"
    ? schema.members.flatMap(conjunctsOf)
    : [schema];
}

export function matches({ source, flags }: Pattern, text: string): boolean {
  return new RegExp(source, flags).test(text);
}

/** What a record asks of a key that is none of its fields. Undefined when it does not speak of the key. */
export function schemaOfOtherKey(
  { patterns, rest }: RecordSchema,
  key: string,
): Schema | undefined {
  const matching = patterns.filter(({ pattern }) => matches(pattern, key));
  return matching.length === 0
    ? rest
    : intersection(matching.map(({ schema }) => schema));
}

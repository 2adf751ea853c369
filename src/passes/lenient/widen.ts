import { createContext, type Services } from "../../algebra/context.js";
import { bit, kindsOf } from "../../algebra/kinds.js";
import { anyOf } from "../../ir/build.js";
import type { Program } from "../../ir/program.js";
import { resolve } from "../../ir/resolve.js";
import type { RecordSchema, Schema } from "../../ir/schema.js";
import { mapProgram, mapValues } from "../../ir/walk.js";
import { isOpenable } from "../open-enums.js";

function opened(record: RecordSchema): RecordSchema {
  const { fields, patterns, rest } = record;
  if (rest?.kind !== "never") return record;
  // A map keeps the type of its values, and only its keys are set free.
  const isMap = fields.length === 0 && patterns.length > 0;
  return {
    ...record,
    rest: isMap ? anyOf(patterns.map(({ schema }) => schema)) : undefined,
  };
}

function admitsNoKey(schema: Schema): boolean {
  return (
    schema.kind === "record" &&
    schema.rest?.kind === "never" &&
    schema.fields.length + schema.patterns.length === 0
  );
}

/** Opens enums and closed records, and lets several members of a `oneOf` fit. */
export function widenTypes(program: Program, services: Services): Program {
  const { definitions } = program;
  const context = createContext(definitions, services);
  // Once open, the `{}` of "a user, or `{}`" would take every broken user, and make each of its properties `unknown`.
  const empties = new Map<Schema, Schema>();
  const asMember = (member: Schema): Schema => {
    const target = empties.get(member) ?? resolve(member, definitions);
    return admitsNoKey(target) ? target : member;
  };
  const widen = (schema: Schema): Schema => {
    if (schema.kind === "union") {
      const { members } = schema;
      const objects = members.filter(
        (member) => kindsOf(member, context) & bit.object,
      );
      return {
        ...schema,
        exclusive: false,
        members: objects.length > 1 ? members.map(asMember) : members,
      };
    }
    if (schema.kind !== "record")
      return schema.kind === "enum" && !schema.open && isOpenable(schema)
        ? { ...schema, open: true, branded: true }
        : schema;
    const record = opened(schema);
    if (admitsNoKey(schema)) empties.set(record, schema);
    return record;
  };
  return mapProgram(program, (top) => mapValues(top, widen));
}

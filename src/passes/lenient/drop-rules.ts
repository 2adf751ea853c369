import {
  createContext,
  type Context,
  type Services,
} from "../../algebra/context.js";
import { bareKindOf } from "../../algebra/kinds.js";
import { simplifyUnion } from "../../algebra/unions.js";
import { intersection, nullable } from "../../ir/build.js";
import type { Program } from "../../ir/program.js";
import { resolve } from "../../ir/resolve.js";
import { unknown, type Schema } from "../../ir/schema.js";
import { mapProgram, mapValues } from "../../ir/walk.js";

/** Removes each check that no type shows. */
export function dropRules(program: Program, services: Services): Program {
  const context = createContext(program.definitions, services);
  return mapProgram(program, (top) =>
    mapValues(top, (schema) => withoutRules(schema, context)),
  );
}

function withoutRules(schema: Schema, context: Context): Schema {
  switch (schema.kind) {
    case "string":
      return schema.asDate
        ? { ...schema, rules: [dateTime], loose: true }
        : { ...schema, rules: [] };
    case "number":
    case "list":
      return { ...schema, rules: [] };
    case "record": {
      // A field of the other direction is in no type, unless an index signature covers it. `strip` must know its key.
      const keepsHidden =
        schema.rest !== undefined || schema.patterns.length > 0 || schema.strip;
      const fields = schema.fields.filter(
        ({ hidden }) => keepsHidden || !hidden,
      );
      return { ...schema, fields, rules: [] };
    }
    case "not":
    case "conditional":
      return unknown;
    case "when":
      return bareKindOf(schema.schema) === schema.on ? unknown : schema;
    case "nullable":
      return nullable(schema.schema);
    case "intersection":
      return intersection(schema.members, schema.origin);
    case "union": {
      // Without its format, a string would take the texts that are meant as dates.
      const isDate = (member: Schema): number =>
        Number("asDate" in resolve(member, context.definitions));
      const members = schema.members.toSorted((a, b) => isDate(b) - isDate(a));
      return schema.keepsKeys
        ? { ...schema, members }
        : simplifyUnion(members, false, context);
    }
    default:
      return schema;
  }
}

const dateTime = { kind: "format", format: "date-time" } as const;

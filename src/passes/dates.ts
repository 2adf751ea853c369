import type { Services } from "../algebra/context.js";
import type { Program } from "../ir/program.js";
import type { Rule, Schema } from "../ir/schema.js";
import { mapProgram, mapValues } from "../ir/walk.js";
import { alignConversions } from "./align/conversions.js";

const dateTime: Rule = { kind: "format", format: "date-time" };

const isDateTime = (schema: Schema): boolean =>
  schema.kind === "string" &&
  schema.rules.some(
    (rule) => rule.kind === "format" && rule.format === "date-time",
  );

/** Decodes each `date-time` to a `Date`. */
export function convertDates(program: Program, services: Services): Program {
  const aligned = alignConversions(program, services, {
    kind: "string",
    applies: isDateTime,
    adopt: (schema) => ({ ...schema, rules: [dateTime, ...schema.rules] }),
  });
  return mapProgram(aligned, (top) =>
    mapValues(top, (schema) =>
      schema.kind === "string" && isDateTime(schema)
        ? { ...schema, asDate: true }
        : schema,
    ),
  );
}

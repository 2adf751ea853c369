import { admits } from "../../algebra/admits.js";
import { createContext, type Services } from "../../algebra/context.js";
import { schemaAt } from "../../algebra/overlaps.js";
import { mapShared } from "../../ir/collections.js";
import type { Program } from "../../ir/program.js";
import type { Field, Schema } from "../../ir/schema.js";
import { alignOutputs, type Beside } from "./outputs.js";

/** Leaves a field unfilled where another member of an intersection rejects its default, as merging the two would. */
export function alignDefaults(program: Program, services: Services): Program {
  const context = createContext(program.definitions, services);
  const alignField = (field: Field, beside: Beside): Field => {
    const { filled, ...unfilled } = field;
    const { key, notes, origin } = field;
    const rejects = (other: Schema): boolean => {
      if (other.kind !== "record") return false;
      // A key that is required is never filled, and the type of a closed record says nothing of other keys.
      const namesake = other.fields.find((each) => each.key === key);
      const schema = schemaAt(other, key);
      if (namesake ? namesake.required : schema.kind === "never") return false;
      return !admits(schema, notes.default ?? null, context);
    };
    if (filled === undefined || !beside.always("object", rejects)) return field;
    services.report({
      severity: "warning",
      code: "invalid-default",
      message: `The default of ${JSON.stringify(key)} does not fit another member of its "allOf", and is not used there`,
      remedy: "Correct the default, or remove it.",
      origin,
    });
    return unfilled;
  };
  return alignOutputs(program, {
    concerns: (schema) =>
      schema.kind === "record" && schema.fields.some(({ filled }) => filled),
    adjust(schema, beside) {
      if (schema.kind !== "record") return schema;
      const fields = mapShared(schema.fields, (field) =>
        alignField(field, beside),
      );
      return fields === schema.fields ? schema : { ...schema, fields };
    },
  });
}

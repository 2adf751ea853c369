import { admits } from "../../algebra/admits.js";
import { createContext, type Services } from "../../algebra/context.js";
import { anyOf, intersection } from "../../ir/build.js";
import { kindOfValue } from "../../ir/json.js";
import type { Program } from "../../ir/program.js";
import { unknown, type Schema } from "../../ir/schema.js";
import { alignOutputs, type Beside } from "./outputs.js";

type Leaf = Extract<Schema, { kind: "string" | "number" }>;

/** How some strings or numbers are decoded to another type, such as `Date`. */
export type Conversion = {
  kind: Leaf["kind"];
  applies(schema: Schema): boolean;
  /** The schema, changed so that the conversion applies to it. */
  adopt(schema: Leaf): Schema;
};

/** Makes the members of each intersection agree on which values are converted, or the type would be `Date & string`. */
export function alignConversions(
  program: Program,
  services: Services,
  { kind, applies, adopt }: Conversion,
): Program {
  const context = createContext(program.definitions, services);
  const anyConverted = adopt(
    kind === "string"
      ? { kind, rules: [] }
      : { kind, integer: true, rules: [] },
  );

  // Where one member converts a value, that is the result. So the type of each other member must have room for it.
  const makeRoom = (schema: Schema, beside: Beside): Schema => {
    const isPlain = schema.kind === kind && !applies(schema);
    const passesAll = schema.kind === "when" && schema.on !== kind;
    if (!(isPlain || passesAll) || !beside.leaves().some(applies))
      return schema;
    if (schema.kind !== "string" && schema.kind !== "number")
      return anyOf([schema, anyConverted]);
    return beside.always(kind, applies)
      ? adopt(schema)
      : anyOf([schema, adopt(schema)]);
  };

  // The members of an enum have no room. They stay as they are, as they do where the intersection is merged.
  const keepListed = (schema: Schema, beside: Beside): Schema => {
    if (!applies(schema)) return schema;
    const listed = beside
      .leaves()
      .flatMap((leaf) => (leaf.kind === "enum" ? leaf.values : []))
      .filter((value) => kindOfValue(value) === kind);
    const values = [...new Set(listed)];
    const fitting = values.filter((value) => admits(schema, value, context));
    if (fitting.length === 0) return schema;
    // None is left out, so that this enum is opened whenever the other is. Only one that is closed and fits needs no check.
    const members: Schema = { kind: "enum", values };
    const check: Schema = {
      kind: "conditional",
      test: unknown,
      ifTrue: schema,
      ifFalse: unknown,
    };
    return anyOf([
      values.length === 1 ? members : intersection([members, check]),
      schema,
    ]);
  };

  const roomy = alignOutputs(program, { causes: applies, adjust: makeRoom });
  return alignOutputs(roomy, {
    concerns: applies,
    causes: (schema) => schema.kind === "enum" || schema.kind === "tagged",
    adjust: keepListed,
  });
}

import type { Services } from "../algebra/context.js";
import type { Program } from "../ir/program.js";
import type { Format, Rule, Schema } from "../ir/schema.js";
import { mapAll, mapProgram } from "../ir/walk.js";
import { alignConversions } from "./align/conversions.js";

const ranges: Partial<Record<Format, readonly [number, number]>> = {
  int32: [-(2 ** 31), 2 ** 31],
  int64: [-(2 ** 63), 2 ** 63],
  uint64: [0, 2 ** 64],
};

/** A format's decoder takes no `bigint`, so a second format, from an `allOf`, is checked as its bounds. */
function asLimits(rule: Rule): Rule[] {
  const range = rule.kind === "format" ? ranges[rule.format] : undefined;
  if (range === undefined) return [rule];
  return [
    { kind: "limit", limit: "minimum", value: range[0] },
    { kind: "limit", limit: "exclusiveMaximum", value: range[1] },
  ];
}

function convert(schema: Schema): Schema {
  if (schema.kind !== "number") return schema;
  const wide = schema.rules.find(
    (rule) => rule.kind === "format" && rule.format !== "int32",
  );
  if (wide === undefined) return schema;
  const others = schema.rules.filter((rule) => rule !== wide);
  return {
    ...schema,
    asBigint: true,
    rules: [wide, ...others.flatMap(asLimits)],
  };
}

/** Decodes each `int64` and `uint64` to a `bigint`. So do tests, which would otherwise refuse a large one. */
export function convertBigints(program: Program, services: Services): Program {
  return alignConversions(
    mapProgram(program, (top) => mapAll(top, convert)),
    services,
    {
      kind: "number",
      applies: (schema) => "asBigint" in schema,
      adopt: ({ rules }) => ({
        kind: "number",
        integer: true,
        asBigint: true,
        rules: rules.flatMap(asLimits),
      }),
    },
  );
}

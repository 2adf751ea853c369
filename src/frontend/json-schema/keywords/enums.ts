import { isScalar, kindOfValue } from "../../../ir/json.js";
import { unknown, type Json, type Schema } from "../../../ir/schema.js";
import type { Lowering } from "../lowering.js";
import { child, type JsonObject, type Node } from "../node.js";

/**
 * Lowers `enum`. In OpenAPI, members that all contradict `type` (`type: string, enum: [1, 2]`) are a flaw of the
 * document and not a wish to reject everything: they are respelt where that is possible, and else left out.
 */
export function lowerEnum(
  node: Node,
  values: JsonObject,
  { report }: Lowering,
): Schema {
  const members = values["enum"] as readonly Json[];
  const { type } = values;
  const kind = type === "integer" ? "number" : type;
  const present = members.filter((member) => member !== null);
  const isStray = (member: Json): boolean => kindOfValue(member) !== kind;
  const strays = present.filter(isStray);
  if (
    !node.resource.dialect.openapi ||
    typeof kind !== "string" ||
    !["string", "number", "boolean", "array", "object"].includes(kind) ||
    strays.length === 0
  )
    return { kind: "enum", values: members };
  if (!present.every(isStray)) {
    report({
      severity: "warning",
      code: "malformed-keyword",
      message: `The member ${JSON.stringify(strays[0])} of this "enum" does not have the type "${String(type)}", so it is never accepted`,
      remedy:
        kind === "string"
          ? "Put it in quotes, or remove it."
          : `Make "type" and the members agree.`,
      origin: child(node, "enum"),
    });
    return { kind: "enum", values: members };
  }

  const respelt = present.map((member) => respell(member, kind));
  const usable = respelt.every((member) => member !== undefined);
  report({
    severity: "warning",
    code: "malformed-keyword",
    message: `No member of this "enum" has the type "${String(type)}", so ${usable ? "they are read as that type" : "it is not enforced"}`,
    remedy:
      kind === "array"
        ? `Move it under "items".`
        : `Make "type" and the members agree.`,
    origin: child(node, "enum"),
  });
  return usable ? { kind: "enum", values: respelt } : unknown;
}

function respell(member: Json, kind: string): Json | undefined {
  if (!isScalar(member)) return undefined;
  const readings = [String(member), Number(member), member === "true"];
  return readings.find(
    (reading) =>
      typeof reading === kind &&
      String(reading) === String(member) &&
      !Number.isNaN(reading),
  );
}

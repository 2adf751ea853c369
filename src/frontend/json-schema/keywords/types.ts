import { suggest } from "../../../diagnostics/nearest.js";
import { allKinds, anyOf } from "../../../ir/build.js";
import { unknown, type Kind, type Schema } from "../../../ir/schema.js";
import { lowerArray } from "./arrays.js";
import type { Keywords } from "./vocabulary.js";
import type { Lowering } from "../lowering.js";
import { child, type JsonObject, type Node } from "../node.js";
import { lowerObject } from "./objects.js";
import {
  formatOf,
  isIntegerFormat,
  lowerNumber,
  lowerString,
} from "./scalars.js";

type TypeName = Kind | "integer";

const typeNames: readonly TypeName[] = [...allKinds, "integer"];

function isTypeName(value: unknown): value is TypeName {
  return typeNames.includes(value as TypeName);
}

/** Lowers `type` and the keywords that speak of one type. Without a `type`, values of the other kinds pass. */
export function lowerTypes(
  node: Node,
  { values, kinds }: Keywords,
  lowering: Lowering,
): Schema {
  const lowerAs = (name: TypeName): Schema => {
    switch (name) {
      case "null":
      case "boolean":
        return { kind: name };
      case "string":
        return lowerString(node, values, lowering);
      case "number":
      case "integer":
        return lowerNumber(node, values, name === "integer", lowering);
      case "array":
        return lowerArray(node, values, lowering);
      case "object":
        return lowerObject(node, values, lowering);
    }
  };

  const { type } = values;
  // Nearly every schema names one type, and has no keyword of another.
  if (isTypeName(type) && kinds.every((kind) => kind === type))
    return lowerAs(type);
  if (
    type === undefined &&
    values["format"] === undefined &&
    kinds.length === 0
  )
    return unknown;
  const types =
    type === undefined ? undefined : typesOf(child(node, "type"), lowering);
  if (types !== undefined) {
    warnOfIdleStructure(node, values, types, lowering);
    return anyOf(types.map(lowerAs));
  }
  const spoken = new Set(kinds);
  const format = formatOf(node, values, lowering);
  if (format !== undefined)
    spoken.add(isIntegerFormat(format) ? "number" : "string");
  const [only] = spoken;
  if (only === undefined) return unknown;
  const { inferTypes, lenient } = lowering.settings;
  if (
    (inferTypes ?? lenient) === true &&
    (values["properties"] !== undefined || values["items"] !== undefined)
  ) {
    return lowerAs(values["properties"] === undefined ? "array" : "object");
  }
  return spoken.size === 1
    ? { kind: "when", on: only, schema: lowerAs(only) }
    : anyOf(allKinds.map(lowerAs));
}

/** The types that `type` names, or undefined when one of them is not understood. */
function typesOf(node: Node, { report }: Lowering): TypeName[] | undefined {
  const names: readonly unknown[] = Array.isArray(node.value)
    ? node.value
    : [node.value];
  const types = new Set<TypeName>();
  for (const name of names) {
    // YAML reads an unquoted `null` as the value, and OpenAPI 2.0 calls a binary string `file`.
    const spelt =
      name === "file" && node.resource.dialect.openapi
        ? "string"
        : typeof name === "string"
          ? name
          : JSON.stringify(name);
    if (!isTypeName(spelt)) {
      report({
        severity: "warning",
        code: "unknown-type",
        message: `${JSON.stringify(name)} is no type, so the type is not checked`,
        remedy: suggest(
          spelt,
          typeNames,
          `Use one of ${typeNames.join(", ")}.`,
        ),
        origin: node,
      });
      return undefined;
    }
    types.add(spelt);
  }
  if (types.has("number")) types.delete("integer");
  return [...types];
}

/** A stray `maxLength` on a number is harmless, but `properties` on an array is a description that got lost. */
function warnOfIdleStructure(
  node: Node,
  values: JsonObject,
  types: readonly TypeName[],
  { report }: Lowering,
): void {
  for (const [keyword, type] of [
    ["properties", "object"],
    ["items", "array"],
  ] as const) {
    if (values[keyword] === undefined || types.includes(type)) continue;
    report({
      severity: "warning",
      code: "ignored-keyword",
      message: `"${keyword}" has no effect, because the type is not "${type}"`,
      remedy: `Correct "type", or remove "${keyword}".`,
      origin: child(node, keyword),
    });
  }
}

/** JSDoc tags, which state constraints under their JSON Schema names. */
import { everyOf, intersection, withoutNull } from "../../ir/build.js";
import {
  unknown,
  type Json,
  type Kind,
  type Limit,
  type Notes,
  type Rule,
  type Schema,
} from "../../ir/schema.js";
import { patternOf } from "../json-schema/keywords/patterns.js";
import type { Node, Type } from "./adapter/api.js";
import type { Lowering } from "./reader.js";
import { tagsOf, type Tag } from "./syntax.js";

const limitKinds: Readonly<Record<Limit, Kind>> = {
  minimum: "number",
  maximum: "number",
  exclusiveMinimum: "number",
  exclusiveMaximum: "number",
  multipleOf: "number",
  minLength: "string",
  maxLength: "string",
  minItems: "array",
  maxItems: "array",
  minProperties: "object",
  maxProperties: "object",
};
const stringFormats = ["date-time", "date", "uuid", "email", "uri"] as const;
const numberFormats = ["int32", "int64"] as const;

/** What one tag asks of the values of one kind. */
type Constraint = { on: Kind; rule?: Rule; integer?: true; closed?: true };

function isLimit(name: string): name is Limit {
  return Object.hasOwn(limitKinds, name);
}

function parsed(text: string): Json | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A text says what is wrong with the tag. Undefined means that it is no constraint. */
function constraintOf(
  { name, text, origin }: Tag,
  { formats, report }: Pick<Lowering, "formats" | "report">,
): Constraint | string | undefined {
  const word = text.split(/\s/)[0]?.replace(/^"(.*)"$/, "$1") ?? "";
  if (isLimit(name)) {
    const [on, value] = [limitKinds[name], word === "" ? NaN : Number(word)];
    if (on !== "number" && !(Number.isInteger(value) && value >= 0))
      return "it needs a count";
    if (!Number.isFinite(value) || (name === "multipleOf" && value <= 0))
      return "it needs a number";
    return { on, rule: { kind: "limit", limit: name, value } };
  }
  switch (name) {
    case "pattern": {
      const quoted = text.startsWith('"') ? parsed(text) : undefined;
      const source = typeof quoted === "string" ? quoted : text;
      const pattern = patternOf(source, origin, report);
      return pattern && { on: "string", rule: { kind: "pattern", pattern } };
    }
    case "format": {
      // Without a value it is Prettier's pragma.
      if (!formats || word === "") return undefined;
      const format = [...stringFormats, ...numberFormats].find(
        (it) => it === word,
      );
      if (format === undefined)
        return `only ${[...stringFormats, ...numberFormats].join(", ")} are checked`;
      return format === "int32" || format === "int64"
        ? { on: "number", integer: true, rule: { kind: "format", format } }
        : { on: "string", rule: { kind: "format", format } };
    }
    case "uniqueItems":
      return word === "false"
        ? undefined
        : { on: "array", rule: { kind: "uniqueItems" } };
    case "additionalProperties":
      return word === "false" ? { on: "object", closed: true } : undefined;
    // The other two are how generators of JSON Schema spell it.
    case "type":
    case "asType":
    case "TJS-type":
      return word === "integer" ? { on: "number", integer: true } : undefined;
    default:
      return undefined;
  }
}

/** The kinds of JSON value that a type is read from. */
function kindsOf(type: Type, lowering: Lowering): string[] {
  const shape = lowering.shapes.of(type);
  switch (shape.kind) {
    case "union":
      return shape.members.flatMap((member) => kindsOf(member, lowering));
    case "intersection":
      return shape.bases.flatMap((base) => kindsOf(base, lowering));
    case "literal":
      return [typeof shape.value === "bigint" ? "number" : typeof shape.value];
    case "template":
    case "date":
      return ["string"];
    case "bigint":
      return ["number"];
    case "list":
    case "set":
      return ["array"];
    case "map":
      return ["object"];
    case "any":
    case "unknown":
    case "parameter":
    case "nonPrimitive":
      return ["string", "number", "array", "object"];
    default:
      return [shape.kind];
  }
}

/** Undefined where the schema is not itself of the constraint's kind. */
function tightened(
  schema: Schema,
  { on, rule, integer, closed }: Constraint,
): Schema | undefined {
  if (!("rules" in schema) || everyOf(on).kind !== schema.kind)
    return undefined;
  const rules = rule ? [...schema.rules, rule] : schema.rules;
  if (schema.kind === "number" && integer) return { ...schema, rules, integer };
  return schema.kind === "record" && closed
    ? { ...schema, rest: schema.rest ?? { kind: "never" } }
    : { ...schema, rules };
}

function constrained(schema: Schema, constraint: Constraint): Schema {
  if (schema.kind === "nullable" || schema.kind === "branded")
    return { ...schema, schema: constrained(schema.schema, constraint) };
  const direct = tightened(schema, constraint);
  if (direct !== undefined || constraint.closed) return direct ?? schema;
  // As a test it leaves the decoder, and so its type and its name, as they are.
  const { on } = constraint;
  const ifTrue: Schema = {
    kind: "when",
    on,
    schema: tightened(everyOf(on), constraint) ?? unknown,
  };
  return intersection([
    schema,
    { kind: "conditional", test: unknown, ifTrue, ifFalse: unknown },
  ]);
}

/** Applies the tags of the declarations of a type or a property. */
export function applyTags(
  given: Schema,
  type: Type,
  declarations: readonly Node[],
  owner: string,
  lowering: Lowering,
): { schema: Schema; notes: Notes } {
  let schema = given;
  const notes: Notes = {};
  const report: Lowering["report"] = (problem) =>
    lowering.report({ ...problem, owner });
  for (const tag of declarations.flatMap(tagsOf)) {
    if (tag.name === "deprecated") notes.deprecated = true;
    const value = tag.name === "default" ? parsed(tag.text) : undefined;
    if (value !== undefined) notes.default = value;

    let constraint = constraintOf(tag, { formats: lowering.formats, report });
    if (typeof constraint === "object") {
      const next = constrained(schema, constraint);
      if (!kindsOf(type, lowering).includes(constraint.on))
        constraint = `it is about ${constraint.on}s, and this type has none`;
      else if (constraint.closed && !tightened(schema, constraint))
        constraint = "it belongs on the declaration of an object";
      else if (
        constraint.rule?.kind === "format" &&
        "asDate" in withoutNull(schema)
      ) {
        if (constraint.rule.format !== "date-time")
          constraint = "a Date is read from a date-time";
      } else schema = next;
    }
    if (typeof constraint === "string")
      report({
        severity: "warning",
        code: "ignored-tag",
        message: `${`@${tag.name} ${tag.text}`.trim()} is not checked: ${constraint}`,
        remedy: "Correct the tag, or remove it.",
        origin: tag.origin,
      });
  }
  return { schema, notes };
}

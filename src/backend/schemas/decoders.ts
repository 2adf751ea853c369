import { isScalar } from "../../ir/json.js";
import { resolve } from "../../ir/resolve.js";
import type {
  EnumSchema,
  Field,
  ListSchema,
  NestedPath,
  RecordSchema,
  Rule,
  Schema,
  TaggedSchema,
  Variant,
} from "../../ir/schema.js";
import {
  array,
  identifier,
  literal,
  namedType,
  object,
  runtime,
  runtimeCall,
  runtimeType,
  type Expression,
  type Type,
} from "../../printer/code.js";
import { regexOf, ruleOf } from "./rules.js";
import type { Scope } from "../scope.js";
import { expressionOfValue } from "../values.js";

/** The decoder of a schema, as calls into the runtime. */
export function decoderOf(schema: Schema, scope: Scope): Expression {
  switch (schema.kind) {
    case "unknown":
    case "never":
    case "boolean":
      return runtime(schema.kind);
    case "null":
      return runtimeCall("literal", literal(null));
    case "string":
    case "number":
      return scalarDecoder(schema, scope);
    case "enum":
      return enumDecoder(schema);
    case "list":
      return constrained(listDecoder(schema, scope), schema.rules, scope);
    case "record":
      return constrained(recordDecoder(schema, scope), schema.rules, scope);
    case "nullable":
    case "not":
      return runtimeCall(schema.kind, decoderOf(schema.schema, scope));
    case "when":
      return runtimeCall(
        "when",
        literal(schema.on),
        decoderOf(schema.schema, scope),
      );
    case "union":
      return runtimeCall(
        schema.exclusive
          ? "oneOf"
          : schema.keepsKeys
            ? "strippedAnyOf"
            : "anyOf",
        array(decodersOf(schema.members, scope)),
      );
    case "tagged":
      return taggedDecoder(schema, scope);
    case "intersection":
      return intersectionDecoder(schema.members, scope);
    case "conditional":
      if (schema.test.kind === "unknown")
        return decoderOf(schema.ifTrue, scope);
      return runtimeCall(
        "ifThenElse",
        ...decodersOf([schema.test, schema.ifTrue, schema.ifFalse], scope),
      );
    case "ref":
      return identifier(scope.use(schema.id, "decoder"));
    case "instance":
      return {
        kind: "call",
        callee: identifier(scope.use(schema.id, "decoder")),
        args: decodersOf(schema.args, scope),
      };
    case "parameter":
      return identifier(schema.name);
    case "branded":
      return brandedDecoder(schema, scope);
    case "todo":
      return runtimeCall("todo", literal(schema.text));
    case "view":
      return runtimeCall(
        "combine",
        object(
          schema.paths.map((path) => ({
            key: path.name,
            value: pathDecoder(path, scope),
          })),
          true,
        ),
      );
  }
}

function decodersOf(schemas: readonly Schema[], scope: Scope): Expression[] {
  return schemas.map((schema) => decoderOf(schema, scope));
}

/** The checker allows an assertion only between types that overlap, which it cannot always see of objects and lists. */
function brandedDecoder(
  { schema, type }: Extract<Schema, { kind: "branded" }>,
  scope: Scope,
): Expression {
  const asserted = (value: Expression, to: Type): Expression => ({
    kind: "as",
    value,
    type: runtimeType("Decoder", to),
  });
  const decoder = decoderOf(schema, scope);
  const { kind } = resolve(schema, scope.program.definitions);
  return asserted(
    ["string", "number", "boolean", "enum"].includes(kind)
      ? decoder
      : asserted(decoder, namedType("unknown")),
    scope.userTypes.write(type),
  );
}

function constrained(
  base: Expression,
  rules: readonly Rule[],
  scope: Scope,
): Expression {
  if (rules.length === 0) return base;
  return runtimeCall(
    "where",
    base,
    ...rules.map((rule) => ruleOf(rule, (schema) => decoderOf(schema, scope))),
  );
}

function plainScalarOf(
  schema: Extract<Schema, { kind: "string" | "number" }>,
): string {
  if (schema.kind === "string" || !schema.integer) return schema.kind;
  if (schema.asBigint) return "bigint";
  return schema.safe ? "safeInt" : "int";
}

/** A format or a template is a decoder itself, and takes the place of the plain one. */
function scalarDecoder(
  schema: Extract<Schema, { kind: "string" | "number" }>,
  scope: Scope,
): Expression {
  if (schema.kind === "string" && schema.asUpload)
    return runtime(schema.orFile ? "upload" : "bytes");
  const inHeader = schema.kind === "string" && schema.inHeader === true;
  const dated = (date: Expression): Expression =>
    inHeader ? runtimeCall("orHttpDate", date) : date;
  if (schema.kind === "string" && schema.loose)
    return dated(runtime("looseDate"));
  const asDate = schema.kind === "string" && schema.asDate === true;
  const format = schema.rules.find(
    (rule) =>
      rule.kind === "template" ||
      (rule.kind === "format" && (!asDate || rule.format === "date-time")),
  );
  if (format === undefined)
    return constrained(runtime(plainScalarOf(schema)), schema.rules, scope);
  let base = ruleOf(format, (inner) => decoderOf(inner, scope));
  if (asDate) base = runtime("dateTimeAsDate");
  if (format.kind === "format" && format.format === "date-time")
    base = dated(base);
  if (format.kind === "format" && format.format === "uri" && inHeader)
    base = runtime("uriReference");
  if (
    "asBigint" in schema &&
    format.kind === "format" &&
    format.format === "int64"
  )
    base = runtime("bigInt64");
  return constrained(
    base,
    schema.rules.filter((rule) => rule !== format),
    scope,
  );
}

/** `members` stands for the list of values, where that has a name. */
export function enumDecoder(
  { values, open, branded }: EnumSchema,
  members?: Expression,
): Expression {
  const scalars = values.filter(isScalar).map(literal);
  const choices = [
    ...(scalars.length === 0
      ? []
      : scalars.length === 1 && members === undefined && open === undefined
        ? [runtimeCall("literal", ...scalars)]
        : [
            runtimeCall(
              branded ? "enumOrUnlisted" : open ? "openEnum" : "enumOf",
              members ?? array(scalars),
            ),
          ]),
    ...values
      .filter((value) => !isScalar(value))
      .map((value) => runtimeCall("equalTo", expressionOfValue(value))),
  ];
  return choices.length === 1 && choices[0] !== undefined
    ? choices[0]
    : runtimeCall("anyOf", array(choices));
}

function listDecoder(
  { prefix, required, item, suffix, asSet }: ListSchema,
  scope: Scope,
): Expression {
  if (asSet) return runtimeCall("setOf", decoderOf(item, scope));
  if (suffix !== undefined)
    return runtimeCall(
      "tupleAround",
      array(decodersOf(prefix, scope)),
      decoderOf(item, scope),
      array(decodersOf(suffix, scope)),
    );
  if (prefix.length === 0 && item.kind !== "never")
    return runtimeCall("list", decoderOf(item, scope));
  const items = decodersOf(prefix, scope).map((decoder, index) =>
    index < required ? decoder : runtimeCall("optional", decoder),
  );
  return runtimeCall(
    "tuple",
    array(items),
    ...(item.kind === "never" ? [] : [decoderOf(item, scope)]),
  );
}

/** The decoder of a field, as `record` takes it. */
export function fieldDecoder(field: Field, scope: Scope): Expression {
  const decoder = decoderOf(field.schema, scope);
  // That one repair makes the field optional itself.
  const bare =
    field.repair === "missingIfNull" ? decoder : withPresence(decoder, field);
  return field.repair === undefined ? bare : runtimeCall(field.repair, bare);
}

function withPresence(
  decoder: Expression,
  { required, filled, defined, notes }: Field,
): Expression {
  const present = defined === true ? runtimeCall("defined", decoder) : decoder;
  if (filled === true)
    return runtimeCall(
      "withDefault",
      present,
      expressionOfValue(notes.default ?? null),
    );
  return required || defined === true
    ? present
    : runtimeCall("optional", decoder);
}

function recordDecoder(
  { fields, patterns, rest, strip, mapKey }: RecordSchema,
  scope: Scope,
): Expression {
  if (mapKey && rest)
    return runtimeCall("mapOf", ...decodersOf([mapKey, rest], scope));
  const shape = object(
    fields.map((field) => ({
      key: field.key,
      value: fieldDecoder(field, scope),
    })),
    fields.length > 1,
  );
  const byPattern =
    patterns.length === 0
      ? []
      : [
          array(
            patterns.map(({ pattern, schema }) =>
              array([regexOf(pattern), decoderOf(schema, scope)]),
            ),
          ),
        ];
  if (strip === true) return runtimeCall("strippedRecord", shape, ...byPattern);
  const other =
    rest === undefined ? runtime("unknown") : decoderOf(rest, scope);
  if (patterns.length > 0)
    return runtimeCall("recordWith", shape, other, ...byPattern);
  // With no field left in it, the type is that of a map.
  if (fields.length > 0 && fields.every(({ hidden }) => hidden))
    return runtimeCall("recordWith", shape, other);
  if (rest?.kind === "never") return runtimeCall("closedRecord", shape);
  if (fields.length === 0) return runtimeCall("dict", other);
  return rest === undefined
    ? runtimeCall("record", shape)
    : runtimeCall("recordWith", shape, other);
}

function taggedDecoder(schema: TaggedSchema, scope: Scope): Expression {
  const { key, fillsTag, unknownTag } = schema;
  const listed = variantsDecoder(schema, scope);
  const filling = fillsTag ? runtimeCall("fillTag", listed) : listed;
  return unknownTag === undefined
    ? filling
    : runtimeCall("openUnion", literal(key), literal(unknownTag), filling);
}

function variantsDecoder(
  { key, variants, fallback }: TaggedSchema,
  scope: Scope,
): Expression {
  const variantDecoder = ({ tags, schema, narrowed }: Variant): Expression =>
    narrowed === true
      ? runtimeCall(
          "withTag",
          literal(key),
          array(tags.map(literal)),
          decoderOf(schema, scope),
        )
      : decoderOf(schema, scope);
  const last = fallback === undefined ? [] : [decoderOf(fallback, scope)];
  // An object names a variant once for each tag, which is only short when the variant has a name.
  const asObject = variants.every(
    ({ tags, schema }) =>
      tags.every((tag) => typeof tag === "string") &&
      (tags.length === 1 || schema.kind === "ref"),
  );
  if (!asObject) {
    const pairs = variants.map((variant) =>
      array([array(variant.tags.map(literal)), variantDecoder(variant)]),
    );
    return runtimeCall("discriminateOn", literal(key), array(pairs), ...last);
  }
  const byTag = variants.flatMap((variant) =>
    variant.tags.map((tag) => ({
      key: String(tag),
      value: variantDecoder({ ...variant, tags: [tag] }),
    })),
  );
  return runtimeCall(
    "discriminate",
    literal(key),
    object(byTag, byTag.length > 2),
    ...last,
  );
}

/** Members that only give a verdict become rules on the others. */
function intersectionDecoder(
  members: readonly Schema[],
  scope: Scope,
): Expression {
  const isRule = ({ kind }: Schema): boolean =>
    kind === "not" || kind === "conditional";
  const typed = decodersOf(
    members.filter((member) => !isRule(member)),
    scope,
  );
  const base =
    typed.length > 1
      ? runtimeCall("allOf", array(typed))
      : (typed[0] ?? runtime("unknown"));
  const rules = decodersOf(members.filter(isRule), scope);
  return rules.length === 0 ? base : runtimeCall("where", base, ...rules);
}

function pathDecoder(
  { path, schema, fallback }: NestedPath,
  scope: Scope,
): Expression {
  const decoder = decoderOf(schema, scope);
  const steps = path.map(literal);
  if (fallback === undefined)
    return runtimeCall(
      steps.length === 1 ? "field" : "subfield",
      ...(steps.length === 1 ? steps : [array(steps)]),
      decoder,
    );

  // A default is written as JSON, so one that may hold a date or get defaults of its own goes through the decoder.
  const { value } = fallback;
  const target = resolve(schema, scope.program.definitions);
  const mayChange =
    typeof value === "string"
      ? !(
          target.kind === "enum" ||
          (target.kind === "string" && target.asDate === undefined)
        )
      : typeof value === "number"
        ? target.kind !== "enum" &&
          (target.kind !== "number" || target.asBigint === true)
        : !isScalar(value) && JSON.stringify(value) !== "[]";
  const written = expressionOfValue(value);
  const decoded: Expression = {
    kind: "call",
    callee: { kind: "member", object: decoder, key: "parse" },
    args: [written],
  };
  return runtimeCall(
    "nullableSubfield",
    array(steps),
    mayChange ? decoded : written,
    decoder,
  );
}

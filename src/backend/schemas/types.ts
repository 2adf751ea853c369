import { distinctBy } from "../../ir/collections.js";
import type {
  EnumSchema,
  Field,
  ListSchema,
  NestedPath,
  RecordSchema,
  Rule,
  Schema,
  TaggedSchema,
} from "../../ir/schema.js";
import {
  literal,
  namedType,
  runtimeType,
  type Member,
  type Type,
} from "../../printer/code.js";
import { docOf } from "../doc-comment.js";
import type { Scope } from "../scope.js";
import { typeOfValue } from "../values.js";

const unknownType = namedType("unknown");
const neverType = namedType("never");

const isKeyword = (type: Type, name: string): boolean =>
  type.kind === "name" && type.name === name && type.namespace === undefined;

/** The TypeScript type of what a schema decodes to. */
export function typeOf(schema: Schema, scope: Scope): Type {
  switch (schema.kind) {
    case "unknown":
    case "not":
    case "conditional":
      return unknownType;
    case "never":
    case "boolean":
      return namedType(schema.kind);
    case "number":
      return namedType(schema.asBigint === true ? "bigint" : "number");
    case "null":
      return literal(null);
    case "string":
      if (schema.asUpload === true)
        return scope.fileType ?? runtimeType("ReceivedFile");
      return schema.asDate === true
        ? namedType("Date")
        : textType(schema.rules);
    case "enum":
      return enumType(schema);
    case "list":
      return listType(schema, scope);
    case "record":
      return schema.mapKey && schema.rest
        ? {
            kind: "name",
            name: "Map",
            args: [typeOf(schema.mapKey, scope), typeOf(schema.rest, scope)],
          }
        : recordType(schema, scope);
    case "nullable":
      return unionOf([typeOf(schema.schema, scope), literal(null)]);
    case "when":
      return unionOf([
        typeOf(schema.schema, scope),
        runtimeType("Except", literal(schema.on)),
      ]);
    case "union":
      return unionOf(schema.members.map((member) => typeOf(member, scope)));
    case "tagged":
      return taggedType(schema, scope);
    case "intersection":
      return intersectionOf(
        schema.members.map((member) => typeOf(member, scope)),
      );
    case "ref":
    case "instance":
      return referredType(schema, scope);
    case "parameter":
      return namedType(schema.name);
    case "branded":
      return scope.userTypes.write(schema.type);
    case "todo":
      return neverType;
    case "view":
      return {
        kind: "objectType",
        members: schema.paths.map((path) => pathMember(path, scope)),
        expanded: true,
      };
  }
}

function textType(rules: readonly Rule[]): Type {
  const template = rules.find((rule) => rule.kind === "template");
  return template
    ? runtimeType("Template", typeOfValue(template.parts))
    : namedType("string");
}

function referredType(
  schema: Extract<Schema, { id: string }>,
  scope: Scope,
): Type {
  const { userType, parameters = [] } =
    scope.program.definitions.get(schema.id) ?? {};
  const args =
    schema.kind === "instance"
      ? schema.args.map((arg) => typeOf(arg, scope))
      : [];
  if (userType === undefined) {
    const name = scope.use(schema.id, "type");
    return args.length === 0 ? namedType(name) : { kind: "name", name, args };
  }
  const given = args.values();
  return scope.userTypes.write(
    userType,
    new Map(
      parameters.map(({ name, used }) => [
        name,
        (used && given.next().value) || neverType,
      ]),
    ),
  );
}

/** A flat union, without repeats. */
export function unionOf(types: readonly Type[]): Type {
  const flat = types
    .flatMap((type) => (type.kind === "unionType" ? type.members : [type]))
    .filter((type) => !isKeyword(type, "never"));
  if (flat.some((type) => isKeyword(type, "unknown"))) return unknownType;
  const members = distinctBy(flat, (type) =>
    type.kind === "objectType" || type.kind === "intersectionType"
      ? type
      : shallowKey(type),
  );
  return members.length > 1
    ? { kind: "unionType", members }
    : (members[0] ?? neverType);
}

function shallowKey(type: Type): unknown {
  if (type.kind === "literal") return JSON.stringify(type.value);
  if (type.kind === "name" && type.members !== undefined)
    return JSON.stringify(type);
  if (type.kind === "name")
    return type.args === undefined
      ? type.name
      : `${type.name}<${type.args.map(shallowKey).join()}>`;
  const item = type.kind === "arrayType" ? shallowKey(type.item) : undefined;
  return typeof item === "string" ? `${item}[]` : type;
}

function intersectionOf(types: readonly Type[]): Type {
  const members = types
    .flatMap((type) =>
      type.kind === "intersectionType" ? type.members : [type],
    )
    .filter((type) => !isKeyword(type, "unknown"));
  return members.length > 1
    ? { kind: "intersectionType", members }
    : (members[0] ?? unknownType);
}

function enumType({ values, open, branded }: EnumSchema): Type {
  if (branded === true)
    return unionOf([
      ...values.map(typeOfValue),
      runtimeType("Unlisted", namedType(typeof values[0])),
    ]);
  // `string & {}` admits any string, but unlike `string` does not swallow the members that editors complete.
  const others: Type[] =
    open === true
      ? [
          {
            kind: "intersectionType",
            members: [
              namedType(typeof values[0]),
              { kind: "objectType", members: [] },
            ],
          },
        ]
      : [];
  return unionOf([...values.map(typeOfValue), ...others]);
}

function listType(
  { prefix, required, item, suffix, asSet }: ListSchema,
  scope: Scope,
): Type {
  if (asSet) return { kind: "name", name: "Set", args: [typeOf(item, scope)] };
  if (prefix.length === 0 && suffix === undefined && item.kind !== "never")
    return { kind: "arrayType", item: typeOf(item, scope) };
  return {
    kind: "tupleType",
    items: prefix.map((schema, index) => ({
      type:
        index >= required ? deferredType(schema, scope) : typeOf(schema, scope),
      optional: index >= required,
    })),
    rest: item.kind === "never" ? undefined : deferredType(item, scope),
    last: suffix?.map((schema) => typeOf(schema, scope)),
  };
}

/** TypeScript resolves a list in an optional or rest item at once, and would find a recursive one circular. */
function deferredType(schema: Schema, scope: Scope): Type {
  const type = typeOf(schema, scope);
  return listsName(type, false) ? runtimeType("Deferred", type) : type;
}

/** Whether a declared type stands in a list here, with no object around it. */
function listsName(type: Type, inList: boolean): boolean {
  switch (type.kind) {
    case "name":
      return (
        inList && type.namespace === undefined && !/^[a-z]/.test(type.name)
      );
    case "arrayType":
      return listsName(type.item, true);
    case "tupleType":
      return [...type.items.map((item) => item.type), type.rest].some(
        (item) => item !== undefined && listsName(item, true),
      );
    case "unionType":
    case "intersectionType":
      return type.members.some((member) => listsName(member, inList));
    default:
      return false;
  }
}

const isOptional = (field: Field): boolean =>
  !field.required && field.filled === undefined;

function recordType(schema: RecordSchema, scope: Scope): Type {
  const members = schema.fields
    .filter(({ hidden }) => hidden === undefined)
    .map((field): Member => {
      const type = typeOf(field.schema, scope);
      return {
        key: field.key,
        type:
          field.defined === true
            ? intersectionOf([type, runtimeType("Defined")])
            : type,
        optional: isOptional(field),
        doc: docOf(field.notes),
      };
    });
  return {
    kind: "objectType",
    members,
    index: indexType(schema, members, scope),
    expanded: members.length > 0,
  };
}

/** The type of the keys that are no fields, where a type should mention them. */
function indexType(
  { fields, patterns, rest, strip, sharesKeys }: RecordSchema,
  members: readonly Member[],
  scope: Scope,
): Type | undefined {
  const others = [
    ...patterns.map(({ schema }) => schema),
    ...(rest === undefined || rest.kind === "never" ? [] : [rest]),
  ];
  if (others.length === 0)
    return members.length > 0
      ? undefined
      : rest?.kind === "never" && fields.length === 0
        ? neverType
        : unknownType;
  if (
    (rest === undefined && (strip === undefined || sharesKeys === true)) ||
    others.some(({ kind }) => kind === "unknown")
  )
    return unknownType;
  // TypeScript wants the fields to fit the index signature too.
  return unionOf([
    ...others.map((other) => typeOf(other, scope)),
    ...members.map(({ type }) => outlineOf(type)),
    ...fields
      .filter(({ hidden }) => hidden)
      .map((field) => outlineOf(typeOf(field.schema, scope))),
    ...(fields.some(isOptional) ? [namedType("undefined")] : []),
  ]);
}

/** A short type that covers a long one, which would otherwise be printed twice at each level of nesting. */
function outlineOf(type: Type): Type {
  if (type.kind === "unionType") return unionOf(type.members.map(outlineOf));
  // Any one member covers an intersection. The outlines of all would not: `string & { a: 1 }` is no `string & object`.
  if (type.kind === "intersectionType")
    return outlineOf(type.members[0] ?? unknownType);
  if (type.kind === "arrayType")
    return { kind: "arrayType", item: outlineOf(type.item) };
  return type.kind === "objectType" || type.kind === "tupleType"
    ? namedType("object")
    : type;
}

function taggedType(
  { key, variants, fallback, unknownTag }: TaggedSchema,
  scope: Scope,
): Type {
  const types = variants.map(({ tags, schema, narrowed }): Type => {
    const type = typeOf(schema, scope);
    return narrowed === true
      ? intersectionOf([
          type,
          {
            kind: "objectType",
            members: [{ key, type: unionOf(tags.map(literal)) }],
          },
        ])
      : type;
  });
  if (unknownTag !== undefined)
    types.push({
      kind: "objectType",
      members: [
        { key, type: literal(unknownTag) },
        { key: "raw", type: unknownType },
      ],
    });
  return unionOf(
    fallback === undefined ? types : [...types, typeOf(fallback, scope)],
  );
}

function pathMember(
  { name, schema, fallback, notes }: NestedPath,
  scope: Scope,
): Member {
  const type = typeOf(schema, scope);
  return {
    key: name,
    type: fallback?.value === null ? unionOf([type, literal(null)]) : type,
    doc: docOf(notes),
  };
}

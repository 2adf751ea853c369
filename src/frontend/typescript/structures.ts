/** A type by what it holds, whatever its name. */
import { anyOf, everyOf, intersection, record } from "../../ir/build.js";
import {
  never,
  unknown,
  type Field,
  type ListSchema,
  type Pattern,
  type Schema,
  type TemplatePart,
} from "../../ir/schema.js";
import type { TypeExpression } from "../../ir/type-expression.js";
import type { Node, Type } from "./adapter/api.js";
import { applyTags } from "./constraints.js";
import { placeOfAny, placeOfKey } from "./places.js";
import type { Lowering, Site } from "./reader.js";
import { checkedObjectsOf } from "./shapes/index.js";
import type { ListShape, ObjectShape, Shape } from "./shapes/shape.js";
import { unwrapped } from "./syntax.js";
import { branded, lowerUnion } from "./unions.js";

const bigint = { kind: "number", integer: true, asBigint: true } as const;

function inside(
  site: Site,
  written: Node | undefined,
  place?: TypeExpression,
): Site {
  return { ...site, written, place, isTop: false };
}

function listOf(item: Schema): ListSchema {
  return { kind: "list", prefix: [], required: 0, item, rules: [] };
}

function lowerList(
  { prefix, required, rest, suffix }: ListShape,
  site: Site,
  lowering: Lowering,
): Schema {
  const { written, place } = site;
  const isTuple = prefix.length + suffix.length > 0;
  const nodes = written?.elements ?? [];
  const list = isTuple
    ? unwrapped(nodes[prefix.length], lowering.program)
    : written;
  const itemSite = inside(
    site,
    list?.elementType ?? list?.typeArguments?.[0],
    suffix.length > 0
      ? undefined
      : isTuple
        ? placeOfKey(place, prefix.length)
        : placeOfAny(place, "number"),
  );
  const lowerEach = (types: readonly Type[], start: number): Schema[] =>
    types.map((type, index) =>
      lowering.lower(
        type,
        inside(
          site,
          nodes[start + index],
          start === 0 ? placeOfKey(place, index) : undefined,
        ),
      ),
    );
  return {
    ...listOf(rest === undefined ? never : lowering.lower(rest, itemSite)),
    prefix: lowerEach(prefix, 0),
    required,
    ...(suffix.length > 0 && { suffix: lowerEach(suffix, prefix.length + 1) }),
  };
}

const numberSyntax = "-?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?";

/** The keys that an index signature other than `string` is about. */
function keyPattern(parts: readonly TemplatePart[]): Pattern {
  const sources = parts.map((part) => {
    if (typeof part === "string")
      return part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    if (part[0] === "bigint") return "-?\\d+";
    return part[0] === "number" ? numberSyntax : "[^]*";
  });
  return { source: `^${sources.join("")}$`, flags: "u" };
}

/** A branded key is its base at run time. */
function keyShapeOf(key: Type, lowering: Lowering): Shape {
  const shape = lowering.shapes.of(key);
  return shape.kind === "intersection" && shape.bases[0] !== undefined
    ? lowering.shapes.of(shape.bases[0])
    : shape;
}

function lowerObject(
  { properties, indexes, isEmpty, mapping }: ObjectShape,
  site: Site,
  lowering: Lowering,
): Schema {
  // What is wrong with a tag is said where it is declared.
  const tagging = mapping ? { ...lowering, report: () => undefined } : lowering;
  const fields = properties.map(
    ({ key, type, optional, node, alsoFits }): Field => {
      const declared = mapping === "replaces" ? undefined : node;
      const own = {
        ...inside(site, declared?.type, placeOfKey(site.place, key)),
        holder: node ?? site.holder,
      };
      const schema =
        node && lowering.references.broken.has(node)
          ? lowering.todo(unresolved, own, "unresolved")
          : intersection([
              lowering.lower(type, own),
              ...alsoFits().map((other) =>
                lowering.lower(other, inside(own, undefined)),
              ),
            ]);
      const tagged = applyTags(
        schema,
        type,
        declared ? [declared] : [],
        site.owner,
        tagging,
      );
      return { key, required: !optional, ...tagged };
    },
  );
  if (isEmpty)
    return anyOf(
      (["object", "array", "string", "number", "boolean"] as const).map(
        everyOf,
      ),
    );

  const entries = indexes.map(({ key, value, node }) => {
    const shape = keyShapeOf(key, lowering);
    const { kind } = lowering.shapes.of(key);
    const written = node?.type ?? site.written?.typeArguments?.[1];
    const place =
      kind === "string" || kind === "number"
        ? placeOfAny(site.place, kind)
        : undefined;
    const schema = lowering.lower(value, inside(site, written, place));
    return { shape, schema, isAny: lowering.shapes.of(value).kind === "any" };
  });
  const patterns = entries.flatMap(({ shape, schema }) => {
    if (shape.kind === "number")
      return { pattern: keyPattern([["number"]]), schema };
    return shape.kind === "template"
      ? { pattern: keyPattern(shape.parts), schema }
      : [];
  });
  const forAll = entries.find(
    ({ shape }) => !["number", "template"].includes(shape.kind),
  );
  const rest =
    forAll?.schema ??
    (fields.length === 0 && patterns.length > 0 ? never : undefined);
  const object: Schema = { ...record(fields), patterns, rest };

  // An array has a number index, and TypeScript takes any object for a string index of `any`.
  const [only] = entries;
  const takesArrays =
    fields.length === 0 &&
    entries.length === 1 &&
    (only?.shape.kind === "number" ||
      (only === forAll && only?.isAny === true));
  return only && takesArrays ? anyOf([object, listOf(only.schema)]) : object;
}

/** The type of `recordWith` has one index signature, for all strings, which admits the fields and a missing one. */
function isIndexProven(
  { properties, indexes }: ObjectShape,
  { shapes }: Lowering,
): boolean {
  if (properties.length === 0 && indexes.length === 1) return true;
  const admitsMissing = (type: Type): boolean =>
    shapes
      .membersOf(type)
      .some((it) =>
        ["undefined", "unknown", "any"].includes(shapes.of(it).kind),
      );
  return indexes.every(
    ({ key, value }) =>
      shapes.of(key).kind === "string" &&
      (admitsMissing(value) || properties.every(({ optional }) => !optional)),
  );
}

function lowerMap(
  { key, value }: Extract<Shape, { kind: "map" }>,
  site: Site,
  lowering: Lowering,
): Schema {
  const scalars =
    "string number bigint literal template parameter any unknown".split(" ");
  const isScalar = lowering.shapes
    .membersOf(key)
    .every((member) => scalars.includes(keyShapeOf(member, lowering).kind));
  if (!isScalar)
    return lowering.todo("a Map whose keys cannot be those of an object", site);
  const [keyNode, valueNode] = site.written?.typeArguments ?? [];
  return {
    ...record([]),
    rest: lowering.lower(value, inside(site, valueNode)),
    mapKey: lowering.lower(key, inside(site, keyNode)),
  };
}

/** What `string[] & { 0: string; length: 2 }` asks of a list. */
function lengthRulesOf(
  objects: readonly Type[],
  { shapes }: Lowering,
): Schema[] {
  const bounds = objects
    .map((object) => shapes.of(object))
    .flatMap((shape) => (shape.kind === "object" ? shape.properties : []))
    .flatMap(({ key, type, optional }) => {
      if (/^\d+$/.test(key) && !optional)
        return [{ limit: "minItems" as const, value: Number(key) + 1 }];
      const shape = shapes.of(type);
      return key === "length" && shape.kind === "literal"
        ? (["minItems", "maxItems"] as const).map((limit) => ({
            limit,
            value: Number(shape.value),
          }))
        : [];
    });
  const rules = bounds.map((bound) => ({ kind: "limit" as const, ...bound }));
  return rules.length === 0 ? [] : [{ ...listOf(unknown), rules }];
}

function lowerIntersection(
  shape: Extract<Shape, { kind: "intersection" }>,
  type: Type,
  site: Site,
  lowering: Lowering,
): Schema {
  const { shapes, names, program } = lowering;
  const checked = checkedObjectsOf(shape, shapes);
  const isList = shape.bases.some((base) => shapes.of(base).kind === "list");
  // `Email & Brand` has the constraints of `Email`.
  const writtenOf = (member: Type): Node | undefined =>
    site.written?.types?.find(
      (node) => lowering.references.meaningOf(node)?.type === member,
    );
  const schema = intersection([
    ...[...shape.bases, ...checked].map((member) =>
      lowering.lower(member, inside(site, writtenOf(member))),
    ),
    ...(isList ? lengthRulesOf(shape.objects, lowering) : []),
  ]);
  const [base, second] = shape.bases;
  const isProven =
    second === undefined &&
    (checked.length === shape.objects.length ||
      (base !== undefined && program.checker.isTypeAssignableTo(base, type)));
  return isProven
    ? schema
    : branded(schema, names.byName(type) ?? site.place ?? names.write(type));
}

export function lowerStructure(
  type: Type,
  site: Site,
  lowering: Lowering,
): Schema {
  const shape = lowering.shapes.of(type);
  const brand = (schema: Schema): Schema =>
    branded(schema, lowering.names.byName(type) ?? site.place);
  switch (shape.kind) {
    case "any":
    case "unknown":
      return unknown;
    case "never":
    case "undefined":
      return never;
    case "null":
    case "string":
    case "number":
      return everyOf(shape.kind);
    case "bigint":
      return { ...bigint, rules: [] };
    case "date":
      return {
        kind: "string",
        asDate: true,
        rules: [{ kind: "format", format: "date-time" }],
      };
    case "nonPrimitive":
      return anyOf([everyOf("object"), everyOf("array")]);
    case "literal": {
      const { value, nominal } = shape;
      if (typeof value !== "bigint") {
        const schema: Schema = { kind: "enum", values: [value] };
        return nominal ? brand(schema) : schema;
      }
      if (!Number.isSafeInteger(Number(value)))
        return lowering.todo("a bigint literal beyond 2^53", site);
      const rules = (["minimum", "maximum"] as const).map((limit) => ({
        kind: "limit" as const,
        limit,
        value: Number(value),
      }));
      return brand({ ...bigint, rules });
    }
    case "template": {
      const rules = [{ kind: "template" as const, parts: shape.parts }];
      const schema: Schema = { kind: "string", rules };
      return shape.nominal ? brand(schema) : schema;
    }
    case "union":
      return lowerUnion(type, site, lowering);
    case "intersection":
      return lowerIntersection(shape, type, site, lowering);
    case "list":
      return lowerList(shape, site, lowering);
    case "set": {
      const written = site.written?.typeArguments?.[0];
      const item = lowering.lower(shape.item, inside(site, written));
      return { ...listOf(item), asSet: true };
    }
    case "map":
      return lowerMap(shape, site, lowering);
    case "object": {
      const schema = lowerObject(shape, site, lowering);
      return shape.branded || !isIndexProven(shape, lowering)
        ? brand(schema)
        : schema;
    }
    case "parameter": {
      const name = site.parameters.get(type)?.name;
      return name === undefined
        ? lowering.todo("a type parameter from outside the type", site)
        : { kind: "parameter", name };
    }
    case "computed":
      return lowering.todo("worked out from a type parameter", site, "generic");
    case "unresolved":
      return lowering.todo(unresolved, site, "unresolved");
    case "noData":
      return lowering.todo(shape.what, site, "noData", shape.at);
  }
}

/** What a `todo` says of a type that the checker could not work out. */
export const unresolved = "of a type that does not resolve";

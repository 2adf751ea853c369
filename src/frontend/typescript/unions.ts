import { anyOf, nullable } from "../../ir/build.js";
import { pascalCase } from "../../ir/casing.js";
import { compareText, groupBy } from "../../ir/collections.js";
import type { Schema } from "../../ir/schema.js";
import { typeInScope, type TypeExpression } from "../../ir/type-expression.js";
import type { Node, Type } from "./adapter/api.js";
import { placeOfMembers, placeOfVariant, placeWithoutNull } from "./places.js";
import type { Lowering, Site } from "./reader.js";
import type { Shape } from "./shapes/shape.js";
import { originOf, unwrapped } from "./syntax.js";
import { taggingOf } from "./variants.js";

/** One side of a `|` as it is written, or one member of a union that is not written out. */
type Alternative = { type: Type; written: Node | undefined };

/** Whether a member of a union adds a JSON value other than null. */
function isValue(type: Type, { shapes }: Lowering): boolean {
  return !["undefined", "null", "never"].includes(shapes.of(type).kind);
}

/** The checker's own order of members depends on its version, and on what it happened to see first. */
function labelOf(type: Type, { program, shapes }: Lowering): string {
  const shape = shapes.of(type);
  const symbol = program.symbolOf(type);
  const [node] = symbol === undefined ? [] : program.declarationsOf(symbol);
  const declared = node
    ? `${node.getSourceFile().fileName} ${String(node.pos).padStart(9)}`
    : "";
  const text =
    shape.kind === "literal"
      ? String(shape.value).padStart(typeof shape.value === "string" ? 0 : 20)
      : program.checker.typeToString(type);
  return `${declared} ${text}`;
}

/** Splits a union as it is written, so that `Color | null` keeps the name of `Color`. */
function alternativesOf(
  type: Type,
  written: Node | undefined,
  lowering: Lowering,
): Alternative[] {
  const { program, references, shapes } = lowering;
  const members = shapes.membersOf(type);
  const all = new Set(members);
  const admitsUndefined = members.some(
    (it) => shapes.of(it).kind === "undefined",
  );
  const isMember = (member: Type): boolean =>
    all.has(member) ||
    (admitsUndefined && shapes.of(member).kind === "undefined");

  const nodes =
    written?.kind === program.SyntaxKind.UnionType ? written.types : [written];
  const left = new Set(members.filter((member) => isValue(member, lowering)));
  const alternatives: Alternative[] = [];
  for (const each of nodes ?? []) {
    const node = unwrapped(each, program);
    const own = references.meaningOf(node)?.type;
    const covered = own === undefined ? [] : shapes.membersOf(own);
    const isPart =
      own !== type &&
      covered.every(isMember) &&
      covered.some((member) => isValue(member, lowering));
    if (own === undefined || !isPart) continue;
    alternatives.push({ type: own, written: node });
    for (const member of covered) left.delete(member);
  }
  // An optional property adds `undefined` to the one type that is written.
  const [only] = left;
  if (only !== undefined && left.size === 1 && alternatives.length === 0)
    return [{ type: only, written }];
  return alternatives.concat(
    [...left]
      .map((member) => ({ member, label: labelOf(member, lowering) }))
      .toSorted((a, b) => compareText(a.label, b.label))
      .map(({ member }) => ({ type: member, written: undefined })),
  );
}

/** In `string | RegExp`, JSON can only be the string. That should not cost each type around it its decoder. */
function withoutBuiltIns(
  alternatives: Alternative[],
  members: readonly Type[],
  { holder, owner }: Site,
  { shapes, program, writesGaps, report }: Lowering,
): Alternative[] {
  const hasData = members.some(
    (it) => !["noData", "undefined"].includes(shapes.of(it).kind),
  );
  if (writesGaps || !hasData) return alternatives;
  return alternatives.filter(({ type }) => {
    const shape = shapes.of(type);
    if (shape.kind !== "noData" || shape.builtIn !== true) return true;
    report({
      severity: "warning",
      code: "not-data",
      message: `${program.checker.typeToString(type)} is no data, so only the other members of this union decode`,
      remedy: "Keep the data in a type of its own.",
      origin: holder && originOf(holder),
      owner,
    });
    return false;
  });
}

/** The widest type of a shape's kind that `Extract` can pick by. */
function familyOf(shape: Shape, lowering: Lowering): string {
  if (shape.kind === "intersection" && shape.bases[0] !== undefined)
    return familyOf(lowering.shapes.of(shape.bases[0]), lowering);
  if (shape.kind === "literal") return typeof shape.value;
  if (shape.kind === "template") return "string";
  return ["string", "number", "bigint", "parameter"].includes(shape.kind)
    ? shape.kind
    : "object";
}

/** How to write some members of the union at `place`, if they are all that it has of their kind. */
function placeOfPart(
  place: TypeExpression | undefined,
  part: readonly Type[],
  families: ReadonlyMap<string, readonly Type[]>,
  lowering: Lowering,
): TypeExpression | undefined {
  const own = part[0] && familyOf(lowering.shapes.of(part[0]), lowering);
  const family = families.get(own ?? "") ?? [];
  if (
    part.length ===
    [...families.values()].reduce((sum, { length }) => sum + length, 0)
  )
    return placeWithoutNull(place);
  const isAll =
    own !== undefined &&
    !families.has("parameter") &&
    family.length === part.length &&
    part.every((type) => familyOf(lowering.shapes.of(type), lowering) === own);
  return isAll ? placeOfMembers(place, typeInScope(own)) : undefined;
}

/**
 * The first member that fits decodes the value. So a `Date` goes before a string, and an object before one that
 * requires less, whose decoder would leave the other's dates as text.
 */
function precedenceOf({ type }: Alternative, { shapes }: Lowering): number {
  const shape = shapes.of(type);
  if (shape.kind === "date") return -1;
  return shape.kind === "bigint" ? 1 : 0;
}

function isNarrower(
  a: Alternative,
  b: Alternative,
  { shapes }: Lowering,
): boolean {
  const [narrow, wide] = [a, b].map(({ type }) => {
    const shape = shapes.of(type);
    return shape.kind === "object"
      ? shape.properties.filter((it) => !it.optional).map(({ key }) => key)
      : undefined;
  });
  return (
    narrow !== undefined &&
    wide !== undefined &&
    narrow.length > wide.length &&
    wide.every((key) => narrow.includes(key))
  );
}

function inTryingOrder(
  alternatives: readonly Alternative[],
  isTagged: boolean,
  lowering: Lowering,
): Alternative[] {
  const ordered: Alternative[] = [];
  for (const next of alternatives) {
    const before =
      isTagged || alternatives.length > 64
        ? -1
        : ordered.findIndex((other) => isNarrower(next, other, lowering));
    ordered.splice(before === -1 ? ordered.length : before, 0, next);
  }
  return ordered.toSorted(
    (a, b) => precedenceOf(a, lowering) - precedenceOf(b, lowering),
  );
}

/** A value that the checker would not take for its type as it stands. Without a name, `never` fits wherever it goes. */
export function branded(
  schema: Schema,
  type: TypeExpression | undefined,
): Schema {
  return { kind: "branded", schema, type: type ?? typeInScope("never") };
}

/** Members of string enums, as one list. */
function lowerEnumMembers(
  members: readonly Type[],
  place: TypeExpression | undefined,
  { shapes, names }: Lowering,
): Schema {
  const values = members.flatMap((member) => {
    const shape = shapes.of(member);
    return shape.kind === "literal" ? String(shape.value) : [];
  });
  const written = members.map((member) => names.byName(member));
  const byName: TypeExpression | undefined = written.every(
    (it) => it !== undefined,
  )
    ? { kind: "union", members: written }
    : undefined;
  return branded({ kind: "enum", values }, place ?? byName);
}

export function lowerUnion(type: Type, site: Site, lowering: Lowering): Schema {
  const { shapes } = lowering;
  const members = shapes.membersOf(type);
  const families = groupBy(
    members.filter((member) => isValue(member, lowering)),
    (member) => familyOf(shapes.of(member), lowering),
  );
  const alternatives = withoutBuiltIns(
    alternativesOf(type, site.written, lowering),
    members,
    site,
    lowering,
  );
  const objects = [
    ...new Set(alternatives.flatMap((each) => shapes.membersOf(each.type))),
  ].filter((member) => shapes.of(member).kind === "object");
  const { key, tags } = taggingOf(objects, lowering);
  const placeOf = (part: readonly Type[]): TypeExpression | undefined =>
    part.length === members.length
      ? site.place
      : placeOfPart(site.place, part, families, lowering);
  const isEnumMember = ({ type: member }: Alternative): boolean => {
    const shape = shapes.of(member);
    return shape.kind === "literal" && shape.nominal;
  };

  const enumMembers = alternatives.filter(isEnumMember).map((it) => it.type);
  const others = inTryingOrder(
    alternatives.filter((each) => !isEnumMember(each)),
    tags.size > 0,
    lowering,
  );
  const schemas = others.map(({ type: member, written }) => {
    const own = tags.get(member);
    const place = own
      ? placeOfVariant(site.place, key, own)
      : placeOf(shapes.membersOf(member).filter((it) => isValue(it, lowering)));
    const inner = { ...site, written, place, isTop: false };
    return own && site.isTop
      ? lowering.lowerVariant(
          member,
          inner,
          pascalCase(String(own[0])) || "Variant",
        )
      : lowering.lower(member, inner);
  });
  if (enumMembers.length > 0)
    schemas.unshift(
      lowerEnumMembers(enumMembers, placeOf(enumMembers), lowering),
    );
  const schema = anyOf(schemas);
  const hasNull = (each: Type): boolean =>
    shapes.membersOf(each).some((member) => shapes.of(member).kind === "null");
  return hasNull(type) && !others.some((each) => hasNull(each.type))
    ? nullable(schema)
    : schema;
}

import type { Placeholder, TemplatePart } from "../../../ir/schema.js";
import type { Program, Type } from "../adapter/api.js";
import { textOf } from "../syntax.js";
import { isBrand, readMembers } from "./objects.js";
import { listOf, type Shape } from "./shape.js";

const stringMappings: readonly Placeholder[] = [
  "Uppercase",
  "Lowercase",
  "Capitalize",
  "Uncapitalize",
];

/** Reads the shape of each type once. */
export class Shapes {
  readonly program: Program;
  readonly isOwn: (file: string) => boolean;
  readonly #shapes = new Map<Type, Shape>();

  /** `isOwn` says whether a file is the user's, and not of a package that they depend on. */
  constructor(program: Program, isOwn: (file: string) => boolean) {
    this.program = program;
    this.isOwn = isOwn;
  }

  of(type: Type): Shape {
    const shape = this.#shapes.get(type) ?? this.#read(type);
    this.#shapes.set(type, shape);
    return shape;
  }

  /** The members of a union, or else the type alone. */
  membersOf(type: Type): readonly Type[] {
    if (!(type.flags & this.program.TypeFlags.Union)) return [type];
    const shape = this.of(type);
    return shape.kind === "union" ? shape.members : [type];
  }

  #read(type: Type): Shape {
    const program = this.program;
    const { TypeFlags } = program;
    const is = (flags: number): boolean => (type.flags & flags) !== 0;
    if (is(TypeFlags.Any))
      return { kind: program.isError(type) ? "unresolved" : "any" };
    if (is(TypeFlags.Unknown)) return { kind: "unknown" };
    if (is(TypeFlags.Never)) return { kind: "never" };
    if (is(TypeFlags.Undefined | TypeFlags.Void)) return { kind: "undefined" };
    if (is(TypeFlags.Null)) return { kind: "null" };
    if (is(TypeFlags.Union))
      return { kind: "union", members: program.membersOf(type) };
    if (is(TypeFlags.Literal)) {
      const value = program.valueOf(type);
      // `1e999` is a literal, but no JSON number.
      if (value === Infinity || value === -Infinity) return { kind: "never" };
      const nominal = is(TypeFlags.EnumLiteral) && typeof value === "string";
      return { kind: "literal", value, nominal };
    }
    if (is(TypeFlags.String)) return { kind: "string" };
    if (is(TypeFlags.Number | TypeFlags.Enum)) return { kind: "number" };
    if (is(TypeFlags.BigInt)) return { kind: "bigint" };
    if (is(TypeFlags.ESSymbolLike)) return { kind: "noData", what: "a symbol" };
    if (is(TypeFlags.NonPrimitive)) return { kind: "nonPrimitive" };
    if (is(TypeFlags.TypeParameter)) return { kind: "parameter" };
    if (is(TypeFlags.TemplateLiteral | TypeFlags.StringMapping))
      return this.#readTemplate(type);
    if (is(TypeFlags.Intersection)) return this.#readIntersection(type);
    return is(TypeFlags.Object) ? this.#readObject(type) : { kind: "computed" };
  }

  #readTemplate(type: Type): Shape {
    const program = this.program;
    const inner = program.membersOf(type).map((member) => this.of(member));
    if (inner.some(({ kind }) => kind === "parameter" || kind === "computed"))
      return { kind: "computed" };
    if (type.flags & program.TypeFlags.StringMapping) {
      const { name } = program.symbolOf(type) ?? {};
      const mapping = stringMappings.find((known) => known === name);
      return mapping !== undefined && inner[0]?.kind === "string"
        ? { kind: "template", parts: [[mapping]], nominal: false }
        : this.#unchecked(type);
    }
    const parts: TemplatePart[] = [];
    let nominal = false;
    for (const [index, text] of program.textsOf(type).entries()) {
      if (text !== "") parts.push(text);
      let shape = inner[index];
      if (shape?.kind === "intersection" && shape.bases[0] !== undefined)
        [shape, nominal] = [this.of(shape.bases[0]), true];
      if (shape === undefined) break;
      const { kind } = shape;
      if (kind === "template") parts.push(...shape.parts);
      else if (kind === "string" || kind === "any") parts.push(["string"]);
      else if (kind === "number" || kind === "bigint") parts.push([kind]);
      else return this.#unchecked(type);
    }
    return { kind: "template", parts, nominal };
  }

  #unchecked(type: Type): Shape {
    const text = this.program.checker.typeToString(type);
    return { kind: "noData", what: `${text}, which no decoder can check` };
  }

  #readIntersection(type: Type): Shape {
    const { checker } = this.program;
    // Members with different tags leave nothing, though the type is still an intersection.
    if (checker.isTypeAssignableTo(type, checker.getNeverType()))
      return { kind: "never" };
    const members = this.program.membersOf(type);
    const kindOf = (member: Type): Shape["kind"] => this.of(member).kind;
    if (members.some((member) => kindOf(member) === "computed"))
      return { kind: "computed" };
    const isObject = (member: Type): boolean =>
      ["object", "noData", "nonPrimitive"].includes(kindOf(member)) &&
      !(member.flags & this.program.TypeFlags.ESSymbolLike);
    const bases = members.filter((member) => !isObject(member));
    const objects = members.filter(isObject);
    if (bases.length > 0) return { kind: "intersection", bases, objects };

    const flawed = objects.find(
      (member) => kindOf(member) === "noData" && !isBrand(this, member),
    );
    if (flawed !== undefined) return this.of(flawed);
    const shape = readMembers(this, type, true);
    return shape.kind === "object" &&
      shape.isEmpty &&
      objects.some((member) => kindOf(member) === "nonPrimitive")
      ? { kind: "nonPrimitive" }
      : shape;
  }

  #readObject(type: Type): Shape {
    const program = this.program;
    const elements = program.elementsOf(type);
    if (elements !== undefined) return this.#readTuple(type, elements);

    const symbol = program.symbolOf(type);
    if (symbol !== undefined && program.isFromLibrary(symbol)) {
      const [first, second] = program.argumentsOf(type);
      const name = symbol.name.replace(/^Readonly/, "");
      if (name === "Date") return { kind: "date" };
      if (name === "String") return { kind: "string" };
      if (name === "Number") return { kind: "number" };
      if (name === "Array" && first) return listOf(first);
      if (name === "Set" && first) return { kind: "set", item: first };
      if (name === "Map" && first && second)
        return { kind: "map", key: first, value: second };
      // TypeScript takes for `Object` what it takes for `{}`.
      if (name === "Object")
        return {
          kind: "object",
          properties: [],
          indexes: [],
          branded: false,
          isEmpty: true,
        };
    }
    const keys = program.mappedKeysOf(type);
    if (keys !== undefined && this.#isGeneric(keys))
      return { kind: "computed" };
    const shape = readMembers(this, type, false);
    if (keys === undefined || shape.kind !== "object") return shape;
    const template = symbol && program.declarationsOf(symbol)[0]?.type;
    const keeps =
      template === undefined || /\[\s*[^\s\]]/.test(textOf(template));
    return { ...shape, mapping: keeps ? "keeps" : "replaces" };
  }

  #isGeneric(keys: Type): boolean {
    return this.membersOf(keys).some((key) => {
      const shape = this.of(key);
      return shape.kind === "intersection"
        ? shape.bases.some((base) => this.#isGeneric(base))
        : shape.kind === "parameter" || shape.kind === "computed";
    });
  }

  #readTuple(type: Type, elements: readonly number[]): Shape {
    const { Required, Optional, Rest } = this.program.ElementFlags;
    if (elements.some((flags) => !(flags & (Required | Optional | Rest))))
      return { kind: "computed" };
    const types = this.program.argumentsOf(type);
    const rest = elements.findIndex((flags) => flags & Rest);
    const fixed = rest === -1 ? elements.length : rest;
    return {
      kind: "list",
      prefix: types.slice(0, fixed),
      required: elements.slice(0, fixed).filter((it) => it & Required).length,
      rest: types[fixed],
      suffix: types.slice(fixed + 1),
    };
  }
}

/** The types directly inside a shape that its decoder checks. */
export function partsOf(shape: Shape, shapes: Shapes): readonly Type[] {
  switch (shape.kind) {
    case "union":
      return shape.members;
    case "intersection":
      return [...shape.bases, ...checkedObjectsOf(shape, shapes)];
    case "list":
      return [
        ...shape.prefix,
        ...(shape.rest ? [shape.rest] : []),
        ...shape.suffix,
      ];
    case "set":
      return [shape.item];
    case "map":
      return [shape.key, shape.value];
    case "object":
      return [
        ...shape.properties.map(({ type }) => type),
        ...shape.indexes.map(({ value }) => value),
      ];
    default:
      return [];
  }
}

/** Beside a type parameter, an object says something of the value. Beside a string or a list it is a brand. */
export function checkedObjectsOf(
  { bases, objects }: Extract<Shape, { kind: "intersection" }>,
  shapes: Shapes,
): readonly Type[] {
  return bases.every((base) => shapes.of(base).kind === "parameter")
    ? objects.filter((object) => !isBrand(shapes, object))
    : [];
}

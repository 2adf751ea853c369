/** What a type of the checker means as data, one level at a time. */
import { compareText } from "../../ir/collections.js";
import type { Placeholder, TemplatePart } from "../../ir/schema.js";
import type {
  IndexSignature,
  Node,
  Program,
  Type,
  TypeSymbol,
} from "./compiler/api.js";
import { hasModifier, textOf } from "./syntax.js";

export type Property = {
  key: string;
  type: Type;
  optional: boolean;
  node: Node | undefined;
  /** What other members of an intersection ask of it, where its own type does not show that. */
  alsoFits(): readonly Type[];
};

export type ListShape = {
  kind: "list";
  prefix: readonly Type[];
  required: number;
  rest: Type | undefined;
  suffix: readonly Type[];
};

export type ObjectShape = {
  kind: "object";
  properties: readonly Property[];
  indexes: readonly IndexSignature[];
  /** It has a part that exists only for the checker. */
  branded: boolean;
  /** It has no member at all, so that TypeScript takes anything but null and undefined for it. */
  isEmpty: boolean;
  /** A mapped type `keeps` something of the types of the properties that it maps over, as `T[K]`, or `replaces` them. */
  mapping?: "keeps" | "replaces";
};

export type Shape =
  | {
      kind:
        | "any"
        | "unknown"
        | "unresolved"
        | "never"
        | "undefined"
        | "null"
        | "string"
        | "number"
        | "bigint"
        | "date"
        /** The keyword `object`. */
        | "nonPrimitive"
        | "parameter"
        /** It is worked out from a type parameter, as `keyof T` is. */
        | "computed";
    }
  /** A member of a string enum is `nominal`: its value is not of its type. */
  | {
      kind: "literal";
      value: string | number | boolean | bigint;
      nominal: boolean;
    }
  | { kind: "template"; parts: readonly TemplatePart[]; nominal: boolean }
  | { kind: "union"; members: readonly Type[] }
  /** Of something that is no plain object, or is a type parameter, with `objects`. */
  | { kind: "intersection"; bases: readonly Type[]; objects: readonly Type[] }
  | ListShape
  | { kind: "set"; item: Type }
  | { kind: "map"; key: Type; value: Type }
  | ObjectShape
  /** `what` completes "… is", and `at` is the member that makes it so. `RegExp` is `builtIn`. */
  | { kind: "noData"; what: string; at?: Node | undefined; builtIn?: boolean };

const stringMappings: readonly Placeholder[] = [
  "Uppercase",
  "Lowercase",
  "Capitalize",
  "Uncapitalize",
];

export class Shapes {
  readonly #program: Program;
  readonly #isOwn: (file: string) => boolean;
  readonly #shapes = new Map<Type, Shape>();

  /** `isOwn` says whether a file is the user's, and not of a package that they depend on. */
  constructor(program: Program, isOwn: (file: string) => boolean) {
    this.#program = program;
    this.#isOwn = isOwn;
  }

  of(type: Type): Shape {
    const shape = this.#shapes.get(type) ?? this.#read(type);
    this.#shapes.set(type, shape);
    return shape;
  }

  /** The members of a union, or else the type alone. */
  membersOf(type: Type): readonly Type[] {
    if (!(type.flags & this.#program.TypeFlags.Union)) return [type];
    const shape = this.of(type);
    return shape.kind === "union" ? shape.members : [type];
  }

  #read(type: Type): Shape {
    const program = this.#program;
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
    const program = this.#program;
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
    const text = this.#program.checker.typeToString(type);
    return { kind: "noData", what: `${text}, which no decoder can check` };
  }

  #readIntersection(type: Type): Shape {
    const { checker } = this.#program;
    // Members with different tags leave nothing, though the type is still an intersection.
    if (checker.isTypeAssignableTo(type, checker.getNeverType()))
      return { kind: "never" };
    const members = this.#program.membersOf(type);
    const kindOf = (member: Type): Shape["kind"] => this.of(member).kind;
    if (members.some((member) => kindOf(member) === "computed"))
      return { kind: "computed" };
    const isObject = (member: Type): boolean =>
      ["object", "noData", "nonPrimitive"].includes(kindOf(member)) &&
      !(member.flags & this.#program.TypeFlags.ESSymbolLike);
    const bases = members.filter((member) => !isObject(member));
    const objects = members.filter(isObject);
    if (bases.length > 0) return { kind: "intersection", bases, objects };

    const flawed = objects.find(
      (member) => kindOf(member) === "noData" && !this.isBrand(member),
    );
    if (flawed !== undefined) return this.of(flawed);
    const shape = this.#readMembers(type, true);
    return shape.kind === "object" &&
      shape.isEmpty &&
      objects.some((member) => kindOf(member) === "nonPrimitive")
      ? { kind: "nonPrimitive" }
      : shape;
  }

  /** Whether all its keys are symbols, so that it marks a type and is not there in a value. */
  isBrand(type: Type): boolean {
    const { SymbolFlags } = this.#program;
    const properties = this.#program.propertiesOf(type);
    return (
      properties.length > 0 &&
      properties.every(
        (each) => isSymbolKeyed(each) && !(each.flags & SymbolFlags.Method),
      )
    );
  }

  #readObject(type: Type): Shape {
    const program = this.#program;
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
    const shape = this.#readMembers(type, false);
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
    const { Required, Optional, Rest } = this.#program.ElementFlags;
    if (elements.some((flags) => !(flags & (Required | Optional | Rest))))
      return { kind: "computed" };
    const types = this.#program.argumentsOf(type);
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

  #readMembers(type: Type, isIntersection: boolean): Shape {
    const program = this.#program;
    const { SymbolFlags } = program;
    if (program.isCallable(type)) return { kind: "noData", what: "a function" };
    const all = program.propertiesOf(type);
    const indexes = program.indexesOf(type);
    const special = this.#readBehaviour(type, all, indexes);
    if (special !== undefined) return special;

    const marks = all.filter(
      (each) => isSymbolKeyed(each) && !(each.flags & SymbolFlags.Optional),
    );
    if (marks[0] !== undefined && !isIntersection)
      return {
        kind: "noData",
        what: "an object with a symbol as a key",
        at: program.declarationsOf(marks[0])[0],
      };
    const named = all.filter((each) => !isSymbolKeyed(each));
    const types = program.typesOf(named);
    const properties = named.map((symbol, index): Property => {
      const own = types[index] ?? type;
      return {
        key: symbol.name,
        type: own,
        optional: (symbol.flags & SymbolFlags.Optional) !== 0,
        node: program.declarationsOf(symbol)[0],
        // Not at once, since the property may lead back to this type.
        alsoFits: () =>
          isIntersection
            ? [
                ...this.#unmet(own, indexes),
                ...this.#clashing(own, symbol.name, type),
              ]
            : [],
      };
    });
    return {
      kind: "object",
      properties: inWrittenOrder(properties),
      indexes: indexes.filter((index) => this.#isChecked(index, indexes)),
      branded: marks.length > 0,
      isEmpty: all.length + indexes.length === 0,
    };
  }

  /** JSON has no symbol keys, and `Record<PropertyKey, T>` says nothing of numbers that it does not say of strings. */
  #isChecked(
    { key, value }: IndexSignature,
    all: readonly IndexSignature[],
  ): boolean {
    const { kind } = this.of(key);
    return kind === "number"
      ? !all.some(
          (other) =>
            other.value === value && this.of(other.key).kind === "string",
        )
      : kind !== "noData";
  }

  /** `{ a: string } & { a: { b: 1 } }` gives `a` a type that looks like a brand, though no one wrote one. */
  #clashing(type: Type, key: string, whole: Type): Type[] {
    const isBranded = (each: Type): boolean =>
      this.membersOf(each).some((it) => this.of(it).kind === "intersection");
    if (!isBranded(type)) return [];
    const sides = this.#program.membersOf(whole).flatMap((member) => {
      const shape = this.of(member);
      return shape.kind === "object"
        ? (shape.properties.find((it) => it.key === key)?.type ?? [])
        : [];
    });
    return sides.some(isBranded) ? [] : sides;
  }

  #unmet(type: Type, indexes: readonly IndexSignature[]): Type[] {
    const present = this.membersOf(type).filter(
      (member) => this.of(member).kind !== "undefined",
    );
    return indexes
      .filter(({ key }) => this.of(key).kind === "string")
      .map(({ value }) => value)
      .filter((value) =>
        present.some(
          (it) => !this.#program.checker.isTypeAssignableTo(it, value),
        ),
      );
  }

  /** An object that is more than its fields. The user's own interface stays one, so that each method is a part of it. */
  #readBehaviour(
    type: Type,
    properties: readonly TypeSymbol[],
    indexes: readonly IndexSignature[],
  ): Shape | undefined {
    const program = this.#program;
    const { checker, SymbolFlags, SyntaxKind } = program;
    const symbol = program.symbolOf(type);
    const isClass = symbol !== undefined && symbol.flags & SymbolFlags.Class;
    if (properties.some(({ name }) => name === "toISOString")) {
      // As `Readonly<Date>`.
      const date = program.globalType("Date");
      const dateType = date && program.declaredTypeOf(date);
      if (dateType && checker.isTypeAssignableTo(dateType, type))
        return { kind: "date" };
    }
    const item = indexes.find(({ key }) => this.of(key).kind === "number");
    const isArray =
      item !== undefined &&
      !isClass &&
      checker.isArrayLikeType(type) &&
      properties.every(
        (each) =>
          each.flags & SymbolFlags.Optional || program.isFromLibrary(each),
      );
    if (isArray) return listOf(item.value);

    const isOwn = (node: Node): boolean =>
      this.#isOwn(node.getSourceFile().fileName);
    const isHidden = (node: Node): boolean =>
      node.name?.kind === SyntaxKind.PrivateIdentifier ||
      hasModifier(node, SyntaxKind.PrivateKeyword, SyntaxKind.ProtectedKeyword);
    const behaviour = SymbolFlags.Method | (isClass ? SymbolFlags.Accessor : 0);
    for (const property of properties) {
      const [node] = program.declarationsOf(property);
      const at = node && isOwn(node) ? node : undefined;
      if (node !== undefined && isHidden(node))
        return { kind: "noData", what: "a class with private members", at };
      if (!(property.flags & behaviour) || (at && !isClass)) continue;
      const what = isClass ? "a class" : "an object";
      const name = at ? "" : `${checker.typeToString(type)}, `;
      const builtIn = symbol !== undefined && program.isFromLibrary(symbol);
      return {
        kind: "noData",
        what: `${name}${what} with methods`,
        at,
        builtIn,
      };
    }
    return undefined;
  }
}

function isSymbolKeyed(
  symbol: TypeSymbol & { escapedName?: unknown },
): boolean {
  return String(symbol.escapedName).startsWith("__@");
}

function listOf(item: Type): ListShape {
  return { kind: "list", prefix: [], required: 0, rest: item, suffix: [] };
}

/** The order of a mapped type's properties depends on what the checker happened to see first. */
function inWrittenOrder(properties: readonly Property[]): Property[] {
  const fileOf = ({ node }: Property): string =>
    node?.getSourceFile().fileName ?? "";
  return properties.toSorted(
    (a, b) =>
      compareText(fileOf(a), fileOf(b)) ||
      (a.node?.pos ?? 0) - (b.node?.pos ?? 0) ||
      compareText(a.key, b.key),
  );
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
    ? objects.filter((object) => !shapes.isBrand(object))
    : [];
}

/** The shape of an object type, from its members. */
import { compareText } from "../../../ir/collections.js";
import type { IndexSignature, Node, Type, TypeSymbol } from "../adapter/api.js";
import { hasModifier } from "../syntax.js";
import type { Shapes } from "./index.js";
import { listOf, type Property, type Shape } from "./shape.js";

/** Whether all its keys are symbols, so that it marks a type and is not there in a value. */
export function isBrand(shapes: Shapes, type: Type): boolean {
  const { SymbolFlags } = shapes.program;
  const properties = shapes.program.propertiesOf(type);
  return (
    properties.length > 0 &&
    properties.every(
      (each) => isSymbolKeyed(each) && !(each.flags & SymbolFlags.Method),
    )
  );
}

export function readMembers(
  shapes: Shapes,
  type: Type,
  isIntersection: boolean,
): Shape {
  const program = shapes.program;
  const { SymbolFlags } = program;
  if (program.isCallable(type)) return { kind: "noData", what: "a function" };
  const all = program.propertiesOf(type);
  const indexes = program.indexesOf(type);
  const special = readBehaviour(shapes, type, all, indexes);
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
              ...unmet(shapes, own, indexes),
              ...clashing(shapes, own, symbol.name, type),
            ]
          : [],
    };
  });
  return {
    kind: "object",
    properties: inWrittenOrder(properties),
    indexes: indexes.filter((index) => isChecked(shapes, index, indexes)),
    branded: marks.length > 0,
    isEmpty: all.length + indexes.length === 0,
  };
}

/** JSON has no symbol keys, and `Record<PropertyKey, T>` says nothing of numbers that it does not say of strings. */
function isChecked(
  shapes: Shapes,
  { key, value }: IndexSignature,
  all: readonly IndexSignature[],
): boolean {
  const { kind } = shapes.of(key);
  return kind === "number"
    ? !all.some(
        (other) =>
          other.value === value && shapes.of(other.key).kind === "string",
      )
    : kind !== "noData";
}

/** `{ a: string } & { a: { b: 1 } }` gives `a` a type that looks like a brand, though no one wrote one. */
function clashing(
  shapes: Shapes,
  type: Type,
  key: string,
  whole: Type,
): Type[] {
  const isBranded = (each: Type): boolean =>
    shapes.membersOf(each).some((it) => shapes.of(it).kind === "intersection");
  if (!isBranded(type)) return [];
  const sides = shapes.program.membersOf(whole).flatMap((member) => {
    const shape = shapes.of(member);
    return shape.kind === "object"
      ? (shape.properties.find((it) => it.key === key)?.type ?? [])
      : [];
  });
  return sides.some(isBranded) ? [] : sides;
}

function unmet(
  shapes: Shapes,
  type: Type,
  indexes: readonly IndexSignature[],
): Type[] {
  const present = shapes
    .membersOf(type)
    .filter((member) => shapes.of(member).kind !== "undefined");
  return indexes
    .filter(({ key }) => shapes.of(key).kind === "string")
    .map(({ value }) => value)
    .filter((value) =>
      present.some(
        (it) => !shapes.program.checker.isTypeAssignableTo(it, value),
      ),
    );
}

/** An object that is more than its fields. The user's own interface stays one, so that each method is a part of it. */
function readBehaviour(
  shapes: Shapes,
  type: Type,
  properties: readonly TypeSymbol[],
  indexes: readonly IndexSignature[],
): Shape | undefined {
  const program = shapes.program;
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
  const item = indexes.find(({ key }) => shapes.of(key).kind === "number");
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
    shapes.isOwn(node.getSourceFile().fileName);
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

function isSymbolKeyed(
  symbol: TypeSymbol & { escapedName?: unknown },
): boolean {
  return String(symbol.escapedName).startsWith("__@");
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

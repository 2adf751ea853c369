import type { TypeParameter } from "../../ir/type-expression.js";
import type { Type, TypeSymbol } from "./adapter/api.js";
import type { Reader } from "./reader.js";
import { partsOf } from "./shapes/index.js";

/** Types that nest deeper than this without a name are taken to go on for ever. */
export const maxNesting = 128;

/** A generic type whose decoder is a function of the decoders of its parameters. */
export type Generic = {
  parameters: ReadonlyMap<Type, TypeParameter>;
  /** Whether a call gives the right decoder for any arguments. Otherwise each instance is written out. */
  isCallable: boolean;
};

/** Why a generic type has no such function. */
export type Obstacle = "endless" | "constraint";

/** What lies inside a type, as far as the types that have no arguments. */
export type Contents = {
  parameters: Set<Type>;
  /** What a part is depends on the arguments: `keyof T`, or `T & { a: 1 }`, which is a brand or a record. */
  depends: boolean;
  isEndless: boolean;
};

export function contentsOf(top: Type, { shapes, names }: Reader): Contents {
  const contents: Contents = {
    parameters: new Set(),
    depends: false,
    isEndless: false,
  };
  const seen = new Set<Type>();
  const visit = (type: Type, depth: number): void => {
    if (contents.isEndless || seen.size === seen.add(type).size) return;
    if (depth > 0 && names.applicationsOf(type)[0]?.args.length === 0) return;
    const shape = shapes.of(type);
    if (depth > maxNesting) contents.isEndless = true;
    else if (shape.kind === "parameter") contents.parameters.add(type);
    else if (shape.kind === "computed" || shape.kind === "intersection")
      contents.depends = true;
    for (const part of partsOf(shape, shapes)) visit(part, depth + 1);
  };
  visit(top, 0);
  return contents;
}

/** The type parameters that a symbol declares. */
export function parametersOf(
  symbol: TypeSymbol,
  { program }: Reader,
): { type: Type; name: string; constraint: Type | undefined }[] {
  const nodes =
    program.declarationsOf(symbol).find((it) => it.typeParameters?.length)
      ?.typeParameters ?? [];
  const types = program.typesAt(nodes.flatMap(({ name }) => name ?? []));
  return types.map((type, index) => {
    const { name, constraint } = nodes[index] ?? {};
    return {
      type,
      name: name?.text ?? "T",
      constraint: constraint && program.typesAt([constraint])[0],
    };
  });
}

/** Undefined for a symbol without type parameters. */
export function readGeneric(
  symbol: TypeSymbol,
  reader: Reader,
): Generic | Obstacle | undefined {
  const declared = parametersOf(symbol, reader);
  if (declared.length === 0) return undefined;
  const type = reader.program.declaredTypeOf(symbol);
  const contents = contentsOf(type, reader);
  if (contents.isEndless) return "endless";

  const parameters = new Map<Type, TypeParameter>();
  for (const { type: own, name, constraint } of declared) {
    const written = constraint && reader.names.write(constraint);
    if (constraint !== undefined && written === undefined) return "constraint";
    const used = contents.parameters.has(own);
    parameters.set(own, { name, constraint: written, used });
  }
  // No argument would tell the checker what an unused parameter is.
  const isInferred = [...parameters.values()].every(({ used }) => used);
  return { parameters, isCallable: isInferred && !contents.depends };
}

/** A round trip to TypeScript 7 costs more than most answers, so the questions about many types go together. */
import type * as ts from "typescript/sync";

/** The answers that TypeScript's own objects do not remember. */
export type Answers = {
  declared: Map<ts.Symbol, ts.Type>;
  ofSymbol: Map<ts.Symbol, ts.Type>;
  args: Map<ts.Type, readonly ts.Type[]>;
};

type Asking = ts.APIRequestGenerator<void>;

/** Deeper types are rare, and a type that expands without end must not be followed. */
const maxDepth = 4;

/** Gives the function that asks in advance about the types that some symbols declare. */
export function createPrefetch(
  { all, SymbolFlags }: typeof ts,
  client: ts.API,
  checker: ts.Checker,
  answers: Answers,
  isFromLibrary: (symbol: ts.Symbol) => boolean,
): (symbols: readonly ts.Symbol[]) => void {
  const seen = new Set<ts.Type>();

  function* askAboutEach(types: readonly ts.Type[], depth: number): Asking {
    const fresh = types.filter(
      (type) =>
        (type.isObjectType() ||
          type.isUnionType() ||
          type.isIntersectionType()) &&
        depth <= maxDepth &&
        seen.size < seen.add(type).size,
    );
    if (fresh.length > 0)
      yield* all(...fresh.map((type) => askAbout(type, depth + 1)));
  }

  function* askAboutProperties(type: ts.Type, depth: number): Asking {
    const [properties, indexes] = yield* all(
      type.getProperties.gen(),
      type.getIndexInfos.gen(),
      type.getCallSignatures.gen(),
      type.getConstructSignatures.gen(),
    );
    const data = properties.filter(
      ({ flags }) => !(flags & SymbolFlags.Method),
    );
    const types =
      data.length === 0 ? [] : yield* checker.getTypeOfSymbol.gen(data);
    for (const [index, symbol] of data.entries())
      if (types[index] !== undefined)
        answers.ofSymbol.set(symbol, types[index]);
    yield* askAboutEach(
      [...types, ...indexes.map(({ valueType }) => valueType)],
      depth,
    );
  }

  function* askAbout(type: ts.Type, depth: number): Asking {
    if (type.isUnionType() || type.isIntersectionType())
      return yield* askAboutEach(yield* type.getTypes.gen(), depth - 1);
    const symbol = yield* type.getSymbol.gen();
    const isCollection =
      type.isTypeReference() && (symbol === undefined || isFromLibrary(symbol));
    if (isCollection) {
      const args = yield* checker.getTypeArguments.gen(type);
      answers.args.set(type, args);
      yield* askAboutEach(args, depth);
    } else if (
      symbol === undefined ||
      !isFromLibrary(symbol) ||
      type.isMappedType()
    )
      yield* askAboutProperties(type, depth);
  }

  return (symbols) => {
    const { Class, Interface, TypeAlias, Enum } = SymbolFlags;
    const wanted = symbols.filter(
      (symbol) =>
        symbol.flags & (Class | Interface | TypeAlias | Enum) &&
        !isFromLibrary(symbol) &&
        !answers.declared.has(symbol),
    );
    function* ask(symbol: ts.Symbol): Asking {
      const type = yield* checker.getDeclaredTypeOfSymbol.gen(symbol);
      answers.declared.set(symbol, type);
      yield* askAboutEach([type], 0);
    }
    // In slices, since a call takes only so many arguments.
    for (let start = 0; start < wanted.length; start += 5000)
      client.batch(...wanted.slice(start, start + 5000).map(ask));
  };
}

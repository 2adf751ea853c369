import { compareText } from "../../ir/collections.js";
import { typeInScope, type TypeExpression } from "../../ir/type-expression.js";
import type { Node, Program, Type, TypeSymbol } from "./adapter/api.js";
import type { References } from "./references.js";
import type { Shapes } from "./shapes/index.js";

/** How the code that is being written can refer to a symbol. */
export type Reach = { path: readonly string[]; file?: string | undefined };

type Binding = { name: string; symbol: TypeSymbol };

/** A symbol that is a type, under one of its names. */
export type Named = { symbol: TypeSymbol; reach: Reach };

/** A declared type, with the arguments that it is given. */
export type Application = { symbol: TypeSymbol; args: readonly Type[] };

const identifier = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

/** A longer type is not worth spelling out. */
const maxWrittenDepth = 6;

/** The names by which the output can refer to the user's types. */
export class Names {
  /** The names that the user has given to types. */
  readonly taken: Set<string> = new Set();
  readonly #program: Program;
  readonly #references: References;
  readonly #shapes: Shapes;
  readonly #canImport: (file: string) => boolean;
  readonly #reaches = new Map<TypeSymbol, Reach | undefined>();
  readonly #imported = new Set<string>();

  constructor(
    program: Program,
    references: References,
    shapes: Shapes,
    canImport: (file: string) => boolean,
  ) {
    this.#program = program;
    this.#references = references;
    this.#shapes = shapes;
    this.#canImport = canImport;
  }

  /** Makes known what a file exports, and gives the types among that. */
  addExports(file: Node & { fileName: string }): Named[] {
    this.#imported.add(file.fileName);
    const [module] = this.#program.symbolsAt([file]);
    return module === undefined
      ? []
      : this.add(this.#exportsOf(module), { path: [], file: file.fileName });
  }

  #exportsOf(module: TypeSymbol): Binding[] {
    return this.#program.checker
      .getExportsOfModule(module)
      .map((symbol) => ({ name: symbol.name, symbol }));
  }

  /** Makes symbols known under their names, with the members of those that are namespaces. */
  add(
    bindings: readonly Binding[],
    within: Reach,
    around: readonly TypeSymbol[] = [],
  ): Named[] {
    const { SymbolFlags } = this.#program;
    // A symbol that has several names goes by its own.
    const entries = bindings
      .filter(({ name }) => identifier.test(name))
      .map(({ name, symbol }) => ({
        name,
        symbol: this.#references.targetOf(symbol),
      }))
      .toSorted(
        (a, b) =>
          Number(a.name !== a.symbol.name) - Number(b.name !== b.symbol.name) ||
          compareText(a.name, b.name),
      )
      .map(({ name, symbol }) => ({
        symbol,
        reach: { ...within, path: [...within.path, name] },
      }));
    const types = entries.filter(
      ({ symbol: { flags } }) =>
        flags & SymbolFlags.Type && !(flags & SymbolFlags.EnumMember),
    );
    for (const { symbol, reach } of types)
      if (this.#reaches.get(symbol) === undefined)
        this.#reaches.set(symbol, reach);
    for (const { reach } of types) this.taken.add(reach.path.join("."));
    const nested = entries.flatMap(({ symbol, reach }) =>
      symbol.flags & SymbolFlags.Module && !around.includes(symbol)
        ? this.add(this.#exportsOf(symbol), reach, [...around, symbol])
        : [],
    );
    return [...types, ...nested];
  }

  reachOf(symbol: TypeSymbol): Reach | undefined {
    if (!this.#reaches.has(symbol))
      this.#reaches.set(symbol, this.#find(symbol));
    return this.#reaches.get(symbol);
  }

  #find(symbol: TypeSymbol): Reach | undefined {
    const program = this.#program;
    const { name, flags } = symbol;
    const [declaration] = program.declarationsOf(symbol);
    if (flags & program.SymbolFlags.EnumMember) {
      const [owner] = program.symbolsAt(
        declaration?.parent.name ? [declaration.parent.name] : [],
      );
      const reach = owner && this.reachOf(owner);
      return reach && identifier.test(name)
        ? { ...reach, path: [...reach.path, name] }
        : undefined;
    }
    const file = declaration?.getSourceFile();
    if (
      file &&
      !this.#imported.has(file.fileName) &&
      this.#canImport(file.fileName)
    )
      this.addExports(file);
    const known = this.#reaches.get(symbol);
    if (
      known ||
      (file?.externalModuleIndicator && declaration?.parent === file)
    )
      return known;
    return program.globalType(name) === symbol ? { path: [name] } : undefined;
  }

  /** The declarations that a type is an instance of: its alias first, then its interface, class or enum. */
  applicationsOf(type: Type): Application[] {
    const program = this.#program;
    const { Class, Interface, Enum } = program.SymbolFlags;
    const alias = program.aliasOf(type);
    const symbol = program.symbolOf(type);
    const isDeclared =
      symbol !== undefined &&
      symbol.flags & (Class | Interface | Enum) &&
      // `typeof Color` has the symbol of `Color`.
      (program.argumentsOf(type).length > 0 ||
        program.declaredTypeOf(symbol) === type);
    return [
      ...(alias ? [alias] : []),
      ...(isDeclared ? [{ symbol, args: program.argumentsOf(type) }] : []),
    ];
  }

  /** A type by its name, if the output can name it and its arguments. */
  byName(type: Type, depth: number = 0): TypeExpression | undefined {
    const program = this.#program;
    const member =
      type.flags & program.TypeFlags.EnumLiteral
        ? program.symbolOf(type)
        : undefined;
    for (const { symbol, args } of [
      ...this.applicationsOf(type),
      ...(member ? [{ symbol: member, args: [] }] : []),
    ]) {
      const reach = this.reachOf(symbol);
      const written = reach && this.#writeAll(args, depth);
      if (reach && written) return { kind: "name", ...reach, args: written };
    }
    return undefined;
  }

  /** A type by its name, or else spelt out, where that is simple. */
  write(type: Type, depth: number = 0): TypeExpression | undefined {
    if (depth > maxWrittenDepth) return undefined;
    const program = this.#program;
    const shape = this.#shapes.of(type);
    const named = this.byName(type, depth);
    if (named !== undefined) return named;
    switch (shape.kind) {
      case "unknown":
      case "never":
      case "undefined":
      case "string":
      case "number":
      case "bigint":
        return typeInScope(shape.kind);
      case "any":
        return typeInScope("unknown");
      case "nonPrimitive":
        return typeInScope("object");
      case "parameter":
        return typeInScope(program.checker.typeToString(type));
      case "null":
        return { kind: "literal", value: null };
      case "literal":
        return shape.nominal || typeof shape.value === "bigint"
          ? undefined
          : { kind: "literal", value: shape.value };
      case "noData":
        return shape.what === "a symbol" ? typeInScope("symbol") : undefined;
      case "union":
      case "intersection": {
        const members = this.#writeAll(
          program.membersOf(type),
          depth,
        )?.toSorted((a, b) =>
          compareText(JSON.stringify(a), JSON.stringify(b)),
        );
        return members && { kind: shape.kind, members };
      }
      case "object": {
        const { properties, indexes, branded } = shape;
        const types = this.#writeAll(
          properties.map((it) => it.type),
          depth,
        );
        if (types === undefined || indexes.length > 0 || branded)
          return undefined;
        const members = properties.map(({ key, optional }, index) => ({
          key,
          optional,
          type: types[index] ?? typeInScope("never"),
        }));
        return { kind: "object", members };
      }
      default:
        return undefined;
    }
  }

  #writeAll(
    types: readonly Type[],
    depth: number,
  ): TypeExpression[] | undefined {
    const written = types.map((type) => this.write(type, depth + 1));
    return written.every((each) => each !== undefined) ? written : undefined;
  }
}

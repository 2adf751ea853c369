import type {
  Node,
  Program,
  SourceFile,
  Type,
  TypeSymbol,
} from "./adapter/api.js";
import { holderOf, textOf, unwrapped } from "./syntax.js";

/** What a written type means. `symbol` is what it names, past any import. */
export type Meaning = { type: Type; symbol: TypeSymbol | undefined };

type Unresolved = {
  node: Node;
  from: TypeSymbol;
  symbol: TypeSymbol | undefined;
};

/**
 * The types as they are written in declarations. The checker's types alone lose three things: the name of an alias of
 * `string`, the order of a union, and a name that does not resolve, which `extends` or `Partial` passes over.
 */
export class References {
  /** The written types that do not resolve, each with the symbol whose declaration it is in. */
  readonly unresolved: Unresolved[] = [];
  /** The properties and declarations that are written with one of those. */
  readonly broken: Set<Node> = new Set();
  /** The symbols that another's declaration names. */
  readonly named: Set<TypeSymbol> = new Set();
  /** The files whose declarations were read. */
  readonly files: Set<SourceFile> = new Set();
  /** The first name of each reference, such as `geo` in `geo.Point`. */
  readonly heads: Set<string> = new Set();
  readonly #program: Program;
  readonly #meanings = new Map<Node, Meaning>();
  readonly #read = new Set<TypeSymbol>();
  readonly #targets = new Map<TypeSymbol, TypeSymbol>();

  constructor(program: Program) {
    this.#program = program;
  }

  meaningOf(node: Node | undefined): Meaning | undefined {
    return node && this.#meanings.get(node);
  }

  /** Those that do not merely hold or name another. Aliases in a circle only name each other, and are all given. */
  causes(): Unresolved[] {
    const program = this.#program;
    const namesAlias = ({ symbol }: Unresolved): boolean =>
      symbol !== undefined &&
      (symbol.flags & program.SymbolFlags.TypeAlias) !== 0 &&
      program.declarationsOf(symbol).some((alias) => this.broken.has(alias));
    const around = new Set<Node>();
    for (const { node } of this.unresolved)
      for (let at = node.parent; at.statements === undefined; at = at.parent)
        around.add(at);
    const own = this.unresolved.filter(
      (each) => !around.has(each.node) && !namesAlias(each),
    );
    return own.length > 0 ? own : this.unresolved;
  }

  /** What an import or an export stands for. */
  targetOf(symbol: TypeSymbol): TypeSymbol {
    const { SymbolFlags, checker } = this.#program;
    if (!(symbol.flags & SymbolFlags.Alias) || symbol.flags & SymbolFlags.Type)
      return symbol;
    const target =
      this.#targets.get(symbol) ?? checker.getAliasedSymbol(symbol);
    this.#targets.set(symbol, target);
    return target;
  }

  /** Reads the declarations of these symbols and of all that they name, a layer at a time. It goes on only from those that `follow` accepts. */
  read(
    roots: readonly TypeSymbol[],
    follow: (symbol: TypeSymbol) => boolean = () => true,
  ): void {
    const program = this.#program;
    let layer = [...roots];
    const reached = new Set<TypeSymbol>();
    while (layer.length > 0) {
      const written = layer
        .filter(
          (symbol) =>
            this.#read.size < this.#read.add(symbol).size &&
            reached.add(symbol),
        )
        .flatMap((symbol) =>
          program
            .declarationsOf(symbol)
            .flatMap((declaration) => this.#writtenIn(declaration))
            .map((node) => ({
              node,
              from: symbol,
              name: this.#nameIn(node),
            })),
        );
      const types = program.typesAt(written.map(({ node }) => node));
      const symbols = program
        .symbolsAt(written.flatMap(({ name }) => name ?? []))
        .values();
      layer = [];
      for (const [index, { node, from, name }] of written.entries()) {
        const type = types[index];
        const named: TypeSymbol | undefined = name && symbols.next().value;
        const symbol = named && this.targetOf(named);
        if (type === undefined) continue;
        if (name) this.heads.add(textOf(name).replace(/\s*\.[^]*/, ""));
        this.#meanings.set(node, { type, symbol });
        if (program.isError(type)) {
          this.unresolved.push({ node, from, symbol });
          this.broken.add(holderOf(node));
        }
        if (symbol === undefined) continue;
        if (symbol !== from) this.named.add(symbol);
        if (follow(from)) layer.push(symbol);
      }
    }
    program.prefetch([...reached]);
  }

  #nameIn(node: Node): Node | undefined {
    return node.typeName ?? node.qualifier ?? node.expression;
  }

  /** The references in a declaration, and the members and arguments around them. A function is no data, whatever it names. */
  #writtenIn(declaration: Node): Node[] {
    const { SyntaxKind } = this.#program;
    const found = new Set<Node>();
    const visit = (node: Node): void => {
      if (node.parameters !== undefined || node.kind === SyntaxKind.Block)
        return;
      const isReference =
        node.kind === SyntaxKind.TypeReference ||
        node.kind === SyntaxKind.ExpressionWithTypeArguments ||
        node.kind === SyntaxKind.ImportType ||
        node.kind === SyntaxKind.TypeQuery ||
        node.kind === SyntaxKind.IndexedAccessType;
      if (isReference && node.typeName?.text !== "const") found.add(node);
      const parts =
        node.kind === SyntaxKind.UnionType
          ? node.types
          : isReference
            ? node.typeArguments
            : undefined;
      for (const part of parts ?? [])
        found.add(unwrapped(part, this.#program) ?? part);
      node.forEachChild(visit);
    };
    this.files.add(declaration.getSourceFile());
    // A namespace may share its name with a type, and holds nothing of it.
    if ((declaration.body ?? declaration).statements === undefined)
      visit(declaration);
    return [...found];
  }
}

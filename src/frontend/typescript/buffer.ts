/** One type of an editor's buffer, and those that it reaches, as IR. */
import { lowerFirstWord, typeNameOf } from "../../ir/casing.js";
import type { Program as Lowered } from "../../ir/program.js";
import { Catalog } from "./catalog.js";
import type { Node, Program, SourceFile } from "./adapter/api.js";
import { namesAround, spanOf, type Span } from "./outline.js";
import { createReader } from "./reader.js";
import { hasModifier } from "./syntax.js";

/** Where a type or a decoder stands in the buffer. */
export type Statement = Span & { exported: boolean };

export type LoweredBuffer = {
  program: Lowered;
  /** The id of the type that was asked for. */
  id: string;
  /** The last declaration of each definition that stands in the same block as that type. */
  homes: Map<string, Statement>;
  /** The names in scope. A decoder that a statement of that block declares alone has its place. */
  values: Map<string, Statement | undefined>;
  /** Every name in scope, of a type or not. */
  names: Set<string>;
  /** The names in an `export { … }`. */
  exportList: Set<string>;
};

export function decoderNameOf(type: string): string {
  return `${lowerFirstWord(typeNameOf(type))}Decoder`;
}

export function lowerDeclaration(
  program: Program,
  file: SourceFile,
  declaration: Node,
): LoweredBuffer | undefined {
  const reader = createReader(program, file.fileName, false);
  const { references, names } = reader;
  const [symbol] = program.symbolsAt([declaration.name ?? file]);
  if (symbol === undefined) return undefined;
  const around = namesAround(declaration, program);
  const decoders = new Set(around.map(({ name }) => name.text));
  const hasDecoder = (key: string): boolean => decoders.has(decoderNameOf(key));
  references.read(
    [symbol],
    (from) => from === symbol || !hasDecoder(from.name),
  );

  // To look at every import would cost more than the type does.
  const key = declaration.name?.text ?? "";
  const mentioned = around.filter(
    ({ name: { text = "" }, meaning }) =>
      meaning !== "value" && (text === key || references.heads.has(text)),
  );
  const symbols = program.symbolsAt(mentioned.map(({ name }) => name));
  const bindings = mentioned.flatMap(({ name }, index) => {
    const own = symbols[index];
    return own === undefined ? [] : { name: name.text ?? "", symbol: own };
  });
  names.add(bindings, { path: [] });
  for (const { name } of around) names.taken.add(name.text ?? "");

  const catalog = new Catalog(
    reader,
    {
      report: () => undefined,
      formats: true,
      writesGaps: true,
    },
    hasDecoder,
  );
  const [id = ""] = catalog.declare([{ symbol, reach: { path: [key] } }]);

  const listed = file.statements.flatMap(({ exportClause, moduleSpecifier }) =>
    moduleSpecifier ? [] : (exportClause?.elements ?? []),
  );
  const exportList = new Set(
    declaration.parent === file
      ? listed.flatMap((it) => (it.propertyName ?? it.name)?.text ?? [])
      : [],
  );
  const statementOf = (node: Node): Statement => ({
    ...spanOf(node),
    exported: hasModifier(node, program.SyntaxKind.ExportKeyword),
  });
  const isBeside = (node: Node): boolean => node.parent === declaration.parent;

  const homes = new Map<string, Statement>();
  for (const [own, each] of catalog.symbols) {
    const nodes = program.declarationsOf(each).filter(isBeside);
    const node =
      own === id ? declaration : nodes.findLast((it) => it.body === undefined);
    if (node === undefined) continue;
    const statement = statementOf(node);
    statement.exported ||= exportList.has(node.name?.text ?? "");
    homes.set(own, statement);
  }
  const values = new Map<string, Statement | undefined>();
  for (const { name, statement, meaning } of around) {
    const isAlone =
      meaning === "value" &&
      isBeside(statement) &&
      (statement.declarationList?.declarations.length ?? 1) === 1;
    if (meaning !== "type")
      values.set(name.text ?? "", isAlone ? statementOf(statement) : undefined);
  }
  return {
    program: {
      source: "typescript",
      definitions: catalog.definitions,
      operations: [],
    },
    id,
    homes,
    values,
    names: new Set(around.flatMap(({ name }) => name.text ?? [])),
    exportList,
  };
}

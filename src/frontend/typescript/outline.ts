/** What an editor needs to know of the code around a type. */
import type { Node, Program, SourceFile } from "./adapter/api.js";
import { hasModifier } from "./syntax.js";

export type Span = { start: number; end: number };

/** A name that a statement declares or imports. */
export type Declared = {
  name: Node;
  statement: Node;
  meaning: "type" | "value" | "import";
};

export function spanOf(node: Node): Span {
  return { start: node.getStart(), end: node.end };
}

/** Where the `{` or the `=` of a declaration ends. */
function endOfHeader(declaration: Node, { text }: SourceFile): number {
  if (declaration.type !== undefined) return declaration.type.pos;
  return (
    declaration.members?.pos ?? text.indexOf("{", declaration.getStart()) + 1
  );
}

/** The alias, interface or enum whose header a selection starts on, unless it stands where no code can. */
export function declarationAt(
  { SyntaxKind }: Program,
  file: SourceFile,
  offset: number,
): Node | undefined {
  if (/\.d\.[cm]?ts$/.test(file.fileName)) return undefined;
  const kinds = [
    SyntaxKind.TypeAliasDeclaration,
    SyntaxKind.InterfaceDeclaration,
    SyntaxKind.EnumDeclaration,
  ];
  let found: Node | undefined;
  const visit = (node: Node): void => {
    if (offset < node.pos || offset > node.end) return;
    if (!kinds.includes(node.kind)) {
      if (!hasModifier(node, SyntaxKind.DeclareKeyword))
        node.forEachChild(visit);
      return;
    }
    const before = file.text.slice(offset, node.getStart());
    if (/^[ \t]*$/.test(before) && offset <= endOfHeader(node, file))
      found = node;
  };
  file.forEachChild(visit);
  return found?.name?.text && found.parent.statements ? found : undefined;
}

function namesIn(statement: Node, { SyntaxKind }: Program): Declared[] {
  const found: Declared[] = [];
  const add = ({ name }: Node, meaning: Declared["meaning"]): void => {
    if (name?.kind === SyntaxKind.Identifier)
      found.push({ name, statement, meaning });
  };
  const addImports = (node: Node): void => {
    add(node, "import");
    node.forEachChild(addImports);
  };
  if (statement.kind === SyntaxKind.ImportDeclaration) addImports(statement);
  else
    add(
      statement,
      statement.kind === SyntaxKind.FunctionDeclaration ? "value" : "type",
    );
  for (const variable of statement.declarationList?.declarations ?? [])
    add(variable, "value");
  return found;
}

/** The names that the blocks around a declaration give it, without those that an inner block hides. */
export function namesAround(declaration: Node, program: Program): Declared[] {
  const visible: Declared[] = [];
  for (
    let block: Node | undefined = declaration.parent;
    block;
    block = block.parent
  ) {
    const hidden = new Set(visible.map(({ name }) => name.text));
    for (const statement of block.statements ?? [])
      visible.push(
        ...namesIn(statement, program).filter(
          ({ name }) => !hidden.has(name.text),
        ),
      );
  }
  return visible;
}

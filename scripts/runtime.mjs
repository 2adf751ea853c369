// Cuts src/runtime into its declarations, each with the names that it uses, and writes them to dist/runtime.json.
// The compiler joins those that an output needs into one file, and needs no parser to do so.
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { join, posix, sep } from "node:path";

const root = join(import.meta.dirname, "..");
const folder = join(root, "src/runtime");
const target = join(root, "dist/runtime.json");
const read = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");

const sources = new Map(
  readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(".ts"))
    .toSorted()
    .map((path) => [path.replaceAll(sep, "/"), read(join(folder, path))]),
);
const digest = createHash("sha256")
  .update(JSON.stringify([...sources, read(import.meta.filename)]))
  .digest("hex");
if (existsSync(target) && JSON.parse(read(target)).digest === digest)
  process.exit(0);

const { default: ts } = await import("typescript-5");
const { format } = await import("prettier");

function refuse(message) {
  console.error(`The runtime cannot be joined into one file: ${message}.`);
  process.exit(1);
}

const files = new Map(
  [...sources].map(([path, text]) => [
    path,
    ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true),
  ]),
);
const options = { noLib: true, noResolve: true, types: [] };
const checker = ts
  .createProgram([...files.keys()], options, {
    ...ts.createCompilerHost(options),
    getSourceFile: (path) => files.get(path),
  })
  .getTypeChecker();

const isLink = (node) =>
  ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
const nameOf = (statement) =>
  (statement.declarationList?.declarations[0] ?? statement).name?.text;

/** Each module comes after those that it imports, so that a constant is set before it is read. */
function inOrderOfLoading(path, seen = new Set()) {
  if (seen.has(path)) return [];
  seen.add(path);
  const imported = files
    .get(path)
    .statements.filter((node) => isLink(node) && node.moduleSpecifier)
    .map(({ moduleSpecifier: { text } }) =>
      posix.join(posix.dirname(path), text.replace(/\.js$/, ".ts")),
    );
  return [...imported.flatMap((next) => inOrderOfLoading(next, seen)), path];
}

function isReference(node) {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  return ![
    parent.name,
    parent.propertyName,
    parent.label,
    parent.parameterName,
    ts.isQualifiedName(parent) && parent.right,
  ].includes(node);
}

const isTopLevel = (declaration) =>
  ts.isImportSpecifier(declaration) ||
  ts.isSourceFile(declaration.parent) ||
  (ts.isVariableDeclaration(declaration) &&
    ts.isSourceFile(declaration.parent.parent.parent));

const globals = new Set();

/** The runtime's top-level names that a statement refers to. */
function usesOf(node, uses = new Set()) {
  if (ts.isIdentifier(node) && isReference(node)) {
    const meaning =
      ts.isPartOfTypeNode(node) && !ts.isTypeQueryNode(node.parent)
        ? ts.SymbolFlags.Type
        : ts.SymbolFlags.Value;
    const symbol = checker.resolveName(node.text, node, meaning, true);
    if (symbol === undefined) globals.add(node.text);
    else if (symbol.declarations?.some(isTopLevel)) uses.add(node.text);
  }
  ts.forEachChild(node, (child) => void usesOf(child, uses));
  return uses;
}

/** Comments that a blank line parts from a statement are about the module, which is no unit of the copy. */
function commentOf(statement) {
  const trivia = statement
    .getFullText()
    .slice(0, statement.getLeadingTriviaWidth());
  return trivia.split("\n\n").at(-1).trimStart();
}

const exported = files
  .get("index.ts")
  .statements.flatMap(({ exportClause }) => [...exportClause.elements])
  .map(({ name, propertyName = name }) => [name.text, propertyName.text]);
const publicNames = new Set(exported.map(([name]) => name));
const layers = ["core", "schema", "text", "http", "client"];
const layerOf = (path) => layers.indexOf(path.split("/")[0]);
const paths = inOrderOfLoading("index.ts")
  .slice(0, -1)
  .toSorted((a, b) => layerOf(a) - layerOf(b));

const declarations = new Map();
for (const path of paths)
  for (const statement of files.get(path).statements) {
    if (isLink(statement)) {
      const { elements } = statement.importClause?.namedBindings ?? {};
      if (!elements?.every(({ propertyName }) => !propertyName))
        refuse(`${path} must import each name as it is, and re-export none`);
      continue;
    }
    const name = nameOf(statement);
    if (name === undefined)
      refuse(`${path} has a statement that declares no name`);
    const earlier = declarations.get(name);
    if (earlier && earlier.path !== path)
      refuse(`${earlier.path} and ${path} both declare ${name}`);

    const comment = commentOf(statement);
    let code = statement.getText();
    // Without `export`, the first line may hold more.
    if (code.startsWith("export ") && !publicNames.has(name))
      code = (await format(code.slice(7), { parser: "typescript" })).trimEnd();
    declarations.set(name, {
      path,
      text: (earlier ? `${earlier.text}\n` : "") + comment + code,
      uses: usesOf(statement, earlier?.uses),
    });
  }

for (const [name, original] of exported)
  if (name !== original)
    declarations.set(name, {
      path: declarations.get(original).path,
      text: `export { ${original} as ${name} };`,
      uses: [original],
    });
for (const name of globals)
  if (declarations.has(name))
    refuse(`${declarations.get(name).path} would hide the global ${name}`);

mkdirSync(join(root, "dist"), { recursive: true });
writeFileSync(
  target,
  JSON.stringify({
    digest,
    declarations: [...declarations].map(([name, { path, text, uses }]) => ({
      name,
      exported: publicNames.has(name),
      layer: layerOf(path),
      uses: [...uses],
      text,
    })),
  }),
);

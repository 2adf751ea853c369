/** Removes what a constant verdict has made needless, since `tsc` may be told to refuse unused code. */
import type { Declaration, Statement } from "../../printer/code.js";

function addNames(node: unknown, names: Set<string>): void {
  if (typeof node !== "object" || node === null) return;
  if (
    "kind" in node &&
    "name" in node &&
    (node.kind === "identifier" || node.kind === "assign")
  )
    names.add(String(node.name));
  for (const child of Object.values(node)) addNames(child, names);
}

/** The names that a piece of the code tree mentions. */
export function namesIn(node: object): Set<string> {
  const names = new Set<string>();
  addNames(node, names);
  return names;
}

/** A block without what follows its end, and without the variables that nothing mentions. */
export function pruneBlock(block: readonly Statement[]): Statement[] {
  const end = block.findIndex(
    ({ kind }) => kind === "return" || kind === "continue",
  );
  const kept: Statement[] = [];
  const names = new Set<string>();
  for (const statement of (end === -1
    ? block
    : block.slice(0, end + 1)
  ).toReversed()) {
    if (statement.kind === "variable" && !names.has(statement.name)) continue;
    addNames(statement, names);
    kept.push(statement);
  }
  return kept.toReversed();
}

/** The exported declarations and those that they reach. Each helper stands before its user. */
export function pruneDeclarations(
  declarations: readonly Declaration[],
): Declaration[] {
  const names = new Set<string>();
  const isUsed = (declaration: Declaration): boolean => {
    if (
      "exported" in declaration &&
      !declaration.exported &&
      !names.has(declaration.name)
    )
      return false;
    addNames(declaration, names);
    return true;
  };
  return declarations.toReversed().filter(isUsed).toReversed();
}

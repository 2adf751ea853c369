import type { Declaration } from "../printer/code.js";

function collectNames(node: object, names: Set<unknown>): void {
  if ("name" in node) names.add(node.name);
  for (const part of Object.values(node))
    if (typeof part === "object" && part !== null) collectNames(part, names);
}

/** The imports that `declarations` still use. A union with `unknown` in it drops types that were asked for. */
export function usedImports(
  imports: readonly Declaration[],
  declarations: readonly Declaration[],
): Declaration[] {
  if (imports.length === 0) return [];
  const used = new Set<unknown>();
  for (const declaration of declarations)
    if (declaration.kind === "typeAlias") collectNames(declaration.type, used);
  return imports.flatMap((each): Declaration[] => {
    if (each.kind !== "import") return [each];
    const names = each.names.filter(
      ({ name, typeOnly }) => !typeOnly || used.has(name),
    );
    return names.length > 0 ? [{ ...each, names }] : [];
  });
}

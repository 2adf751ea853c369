import type { Declaration } from "../printer/code.js";

function collectNames(node: object, names: Set<unknown>): void {
  if ("name" in node) names.add(node.name);
  for (const part of Object.values(node))
    if (typeof part === "object" && part !== null) collectNames(part, names);
}

/** The imports that `declarations` still use. A union with `unknown` in it drops types that were asked for. `inValues` also looks outside type aliases. */
export function usedImports(
  imports: readonly Declaration[],
  declarations: readonly Declaration[],
  inValues: boolean = false,
): Declaration[] {
  if (imports.length === 0) return [];
  const used = new Set<unknown>();
  for (const declaration of declarations)
    if (declaration.kind === "typeAlias") collectNames(declaration.type, used);
    else if (inValues) collectNames(declaration, used);
  return imports.flatMap((each): Declaration[] => {
    if (each.kind !== "import") return [each];
    const names = each.names.filter(
      ({ name, as = name, typeOnly }) => !typeOnly || used.has(as),
    );
    return names.length > 0 ? [{ ...each, names }] : [];
  });
}

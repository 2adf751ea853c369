import type { Program } from "../ir/program.js";

/** The keys of the IR whose text becomes a comment or a name. */
const prose: ReadonlySet<string> = new Set(["description", "title"]);

/** The keys of the IR under which the document's own values lie. To change one would change a rule. */
const data: ReadonlySet<string> = new Set(["default", "values", "origin"]);

/** Applies `mask` to all that the document says in prose. It changes the program in place, since nothing else holds it yet. */
export function maskNotes(
  program: Program,
  mask: (text: string) => string,
): void {
  const parts = new Set<object>([program]);
  // The set grows while it is walked, and takes a shared part only once.
  for (const part of parts) {
    const entries: [unknown, unknown][] =
      part instanceof Map
        ? [...part.values()].map((value) => ["", value])
        : Object.entries(part);
    for (const [key, inner] of entries) {
      if (typeof inner === "string" && prose.has(String(key)))
        Object.assign(part, { [String(key)]: mask(inner) });
      else if (
        typeof inner === "object" &&
        inner !== null &&
        !data.has(String(key))
      )
        parts.add(inner);
    }
  }
  // A JSON Schema's root is named for its title.
  for (const definition of program.definitions.values())
    if (
      definition.origin !== undefined &&
      definition.origin.parent === undefined
    )
      definition.key = mask(definition.key);
}

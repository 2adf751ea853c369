import { mapShared } from "../ir/collections.js";
import type { Program } from "../ir/program.js";
import { resolve } from "../ir/resolve.js";
import type { Schema, TaggedSchema, Variant } from "../ir/schema.js";
import { isMember, mapChildren, mapProgram, mapValues } from "../ir/walk.js";

/** A union with a fallback has a place for every tag, and one whose tag is called `raw` has none for the value. */
function canOpen(schema: Schema): schema is TaggedSchema {
  return (
    schema.kind === "tagged" &&
    schema.fallback === undefined &&
    schema.key !== "raw"
  );
}

function unknownTagOf({ variants }: TaggedSchema): string {
  const taken = new Set(variants.flatMap(({ tags }) => tags));
  let name = "UNKNOWN";
  while (taken.has(name)) name += "_";
  return name;
}

/** Gives each tagged union a last variant, for a tag that the document does not list. */
export function openUnions(program: Program): Program {
  const known = new Map<Schema, boolean>();
  const holdsUnion = (given: Schema): boolean => {
    const schema = resolve(given, program.definitions);
    let holds = known.get(schema);
    if (holds !== undefined) return holds;
    holds = canOpen(schema);
    mapChildren(schema, (child, use) => {
      holds ||= isMember(use) && holdsUnion(child);
      return child;
    });
    known.set(schema, holds);
    return holds;
  };
  // The last variant of a union inside a variant would lack the outer tag.
  const keepTag = (variant: Variant): Variant =>
    holdsUnion(variant.schema) ? { ...variant, narrowed: true } : variant;

  return mapProgram(program, (top) =>
    mapValues(top, (schema) => {
      if (schema.kind !== "tagged") return schema;
      const own = { ...schema, variants: mapShared(schema.variants, keepTag) };
      return canOpen(schema) ? { ...own, unknownTag: unknownTagOf(own) } : own;
    }),
  );
}

import { admits } from "../algebra/admits.js";
import { createContext, type Services } from "../algebra/context.js";
import { forEachOverlap, schemaAt } from "../algebra/overlaps.js";
import { mapShared } from "../ir/collections.js";
import type { Program } from "../ir/program.js";
import { resolve } from "../ir/resolve.js";
import type { Schema, TaggedSchema, Variant } from "../ir/schema.js";
import {
  isMember,
  isTest,
  mapChildren,
  mapProgram,
  recordsIn,
} from "../ir/walk.js";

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
export function openUnions(program: Program, services: Services): Program {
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

  // Beside a record that admits only some tags, the last variant would have no type.
  const context = createContext(program.definitions, services);
  const pinned = new Set<Schema>();
  forEachOverlap(program, (one, other) => {
    if (!canOpen(one) || holdsUnion(other)) return;
    const admitsName = recordsIn(other, program.definitions, isMember).every(
      (record) => admits(schemaAt(record, one.key), unknownTagOf(one), context),
    );
    if (!admitsName) pinned.add(one);
  });

  const open = (schema: Schema): Schema => {
    const inner = mapChildren(schema, (child, use) =>
      isTest(use) ? child : open(child),
    );
    if (inner.kind !== "tagged") return inner;
    const own = { ...inner, variants: mapShared(inner.variants, keepTag) };
    return canOpen(schema) && !pinned.has(schema)
      ? { ...own, unknownTag: unknownTagOf(own) }
      : own;
  };
  return mapProgram(program, open);
}

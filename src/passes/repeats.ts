import { ref } from "../ir/build.js";
import type { Definition, Program } from "../ir/program.js";
import type { Schema } from "../ir/schema.js";
import { forEachSchema, mapChildren, mapProgram } from "../ir/walk.js";

/** A schema is written out with all its repeats up to this many nodes, or this many times its distinct ones. */
const freeNodes = 2000;
const maxGrowth = 8;

/**
 * Names the parts that one schema repeats so often that writing them out would multiply its size. YAML aliases repeat
 * a part, and so does merging a record into each variant of a union; nested, that grows exponentially.
 */
export function nameRepeats(program: Program): Program {
  const added = new Map<string, Definition>();
  const shared = mapProgram(program, (top, owner) => {
    if (!isLargerThan(top, freeNodes)) return top;
    const uses = countUses(top);
    if (!isLargerThan(top, uses.size * maxGrowth)) return top;

    const replaced = new Map<Schema, Schema>();
    const step = (schema: Schema): Schema => {
      const known = replaced.get(schema);
      if (known !== undefined) return known;
      let result = mapChildren(schema, step);
      if ((uses.get(schema) ?? 0) > 1 && isLargerThan(result, 2)) {
        const id = `${owner.id} part ${String(program.definitions.size + added.size).padStart(8, "0")}`;
        added.set(id, {
          id,
          key: `${owner.key} part`,
          role: "part",
          schema: result,
          notes: {},
          origin: owner.origin,
        });
        result = ref(id);
      }
      replaced.set(schema, result);
      return result;
    };
    return step(top);
  });
  return added.size === 0
    ? program
    : { ...shared, definitions: new Map([...shared.definitions, ...added]) };
}

function isLargerThan(schema: Schema, limit: number): boolean {
  let count = 0;
  forEachSchema(
    schema,
    () => count++,
    () => count <= limit,
  );
  return count > limit;
}

/** How many parents each distinct node has. */
function countUses(top: Schema): Map<Schema, number> {
  const uses = new Map<Schema, number>();
  const step = (schema: Schema): Schema => {
    const before = uses.get(schema) ?? 0;
    uses.set(schema, before + 1);
    return before === 0 ? mapChildren(schema, step) : schema;
  };
  step(top);
  return uses;
}

/** Decides which definitions get a guard, and of what sort. */
import { closure, groupBy } from "../../ir/collections.js";
import type { Definitions } from "../../ir/program.js";
import type { Schema } from "../../ir/schema.js";
import {
  definitionsReaching,
  isInPlace,
  isTest,
  mapChildren,
  referencesIn,
  type Use,
} from "../../ir/walk.js";

export type Plan = {
  guarded: ReadonlySet<string>;
  /** Their no is taken at its word somewhere. Any other guard may also say no when it is unsure. */
  exact: ReadonlySet<string>;
  /** They could do exponential work, so they take the walk and watch for that. */
  watched: ReadonlySet<string>;
};

/** More calls than this, for one value of each list and map, come from references that multiply. */
const maxCalls = 100_000;

/** A decoder that is passed in may transform too. A `suffix` does not, but is too rare to have a guard. */
function transforms(schema: Schema): boolean {
  if (schema.kind === "parameter" || schema.kind === "instance") return true;
  if ("asSet" in schema || "mapKey" in schema || "suffix" in schema)
    return true;
  if (schema.kind === "string") return schema.asDate === true;
  if (schema.kind === "number") return schema.asBigint === true;
  if (schema.kind !== "record") return schema.kind === "view";
  return schema.strip === true || schema.fields.some(({ filled }) => filled);
}

/** The definitions whose references, of the uses that `follow` accepts, lead to a cycle or multiply without measure. */
function unbounded(
  definitions: Definitions,
  follow?: (use: Use) => boolean,
): Set<string> {
  const targets = new Map(
    [...definitions].map(([id, { schema }]) => [
      id,
      referencesIn(schema, follow),
    ]),
  );
  const users = groupBy(
    [...targets].flatMap(([id, own]) => own.map((target) => ({ id, target }))),
    ({ target }) => target,
  );
  const awaited = new Map([...targets].map(([id, own]) => [id, own.length]));
  const calls = new Map<string, number>();
  const ready = [...targets.keys()].filter((id) => awaited.get(id) === 0);
  for (const id of ready) {
    const total = (targets.get(id) ?? []).reduce(
      (sum, target) => sum + (calls.get(target) ?? 0),
      1,
    );
    if (total > maxCalls) continue;
    calls.set(id, total);
    for (const user of users.get(id) ?? []) {
      const left = (awaited.get(user.id) ?? 0) - 1;
      awaited.set(user.id, left);
      if (left === 0) ready.push(user.id);
    }
  }
  return new Set([...targets.keys()].filter((id) => !calls.has(id)));
}

/** The references at places where a no counts: in `oneOf`, and in the tests of `not`, `if` and their like. */
function countedReferences(schema: Schema): string[] {
  if (schema.kind === "union" && schema.exclusive) return referencesIn(schema);
  const ids: string[] = [];
  mapChildren(schema, (child, use) => {
    const find = isTest(use) ? referencesIn : countedReferences;
    for (const id of find(child)) ids.push(id);
    return child;
  });
  return ids;
}

export function planGuards(definitions: Definitions): Plan {
  // Watching goes by objects, so it would miss references that multiply on one scalar.
  const multiplying = unbounded(definitions, isInPlace);
  const unguarded = definitionsReaching(
    definitions,
    (schema) =>
      transforms(schema) ||
      (schema.kind === "ref" && multiplying.has(schema.id)),
  );
  const guarded = [...definitions.values()].filter(
    ({ id, parameters }) =>
      !unguarded.has(id) && !multiplying.has(id) && parameters === undefined,
  );
  return {
    guarded: new Set(guarded.map(({ id }) => id)),
    exact: closure(
      guarded.flatMap(({ schema }) => countedReferences(schema)),
      (id) => {
        const schema = definitions.get(id)?.schema;
        return schema ? referencesIn(schema) : [];
      },
    ),
    watched: unbounded(definitions),
  };
}

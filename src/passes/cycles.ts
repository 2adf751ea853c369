import type { Services } from "../algebra/context.js";
import { closure, compareText, groupBy } from "../ir/collections.js";
import type { Definition, Definitions, Program } from "../ir/program.js";
import { never, unknown, type Schema } from "../ir/schema.js";
import { isInPlace, mapChildren, referencesIn } from "../ir/walk.js";

/**
 * The ids of the definitions, each after those that it applies to the same value. The ones that never get their turn
 * are on a cycle, or lead to one.
 */
export function inPlaceOrder(definitions: Definitions): string[] {
  const edges = [...definitions.values()].flatMap(({ id, schema }) =>
    [...new Set(referencesIn(schema, isInPlace))]
      .filter((target) => definitions.has(target))
      .map((target) => ({ id, target })),
  );
  const users = groupBy(edges, ({ target }) => target);
  const awaited = new Map(
    [...groupBy(edges, ({ id }) => id)].map(([id, own]) => [id, own.length]),
  );
  const order = [...definitions.keys()].filter((id) => !awaited.has(id));
  for (const done of order) {
    for (const { id } of users.get(done) ?? []) {
      const left = (awaited.get(id) ?? 0) - 1;
      awaited.set(id, left);
      if (left === 0) order.push(id);
    }
  }
  return order;
}

/** Removes the cycles that come back to a schema without stepping into the value, since no decoder could finish them. */
export function breakCycles(program: Program, { report }: Services): Program {
  const ordered = new Set(inPlaceOrder(program.definitions));
  if (ordered.size === program.definitions.size) return program;

  const schemaOf = (id: string): Schema =>
    program.definitions.get(id)?.schema ?? unknown;
  const edges = new Map(
    [...program.definitions.keys()]
      .filter((id) => !ordered.has(id))
      .map((id) => [id, referencesIn(schemaOf(id), isInPlace)]),
  );
  const users = groupBy(
    [...edges].flatMap(([id, targets]) =>
      targets.map((target) => ({ id, target })),
    ),
    ({ target }) => target,
  );
  const definitions = new Map(program.definitions);
  const done = new Set<string>();

  for (const first of [...edges.keys()].toSorted(compareText)) {
    if (done.has(first)) continue;
    const ahead = closure(edges.get(first) ?? [], (id) => edges.get(id) ?? []);
    if (!ahead.has(first)) continue;
    const cycle = closure([first], (target) =>
      (users.get(target) ?? [])
        .map(({ id }) => id)
        .filter((id) => ahead.has(id)),
    );
    const members = [...ahead].flatMap((id) =>
      cycle.has(id) ? (program.definitions.get(id) ?? []) : [],
    );
    const empty = members.every(({ schema }) => onlyRefersTo(schema, cycle));
    for (const member of members) {
      done.add(member.id);
      definitions.set(member.id, {
        ...member,
        schema: empty ? unknown : unroll(member, cycle, schemaOf),
      });
    }
    const names = members
      .map(({ key }) => JSON.stringify(key))
      .toSorted()
      .slice(0, 5)
      .join(", ");
    const place = {
      origin: program.definitions.get(first)?.origin,
      owner: first,
      code: "circular-reference",
    };
    report(
      empty
        ? {
            ...place,
            severity: "error",
            message: `These references only lead to each other: ${names}`,
            remedy:
              "Replace one of them with the schema that it should stand for.",
          }
        : {
            ...place,
            severity: "warning",
            message: `A schema applies itself to the same value again, through ${names}; the repetition is left out`,
            remedy:
              "Move the reference into a property or an item, or remove it.",
          },
    );
  }
  return { ...program, definitions };
}

function onlyRefersTo(schema: Schema, cycle: ReadonlySet<string>): boolean {
  if (schema.kind === "nullable") return onlyRefersTo(schema.schema, cycle);
  if (schema.kind === "union" || schema.kind === "intersection")
    return schema.members.every((member) => onlyRefersTo(member, cycle));
  return schema.kind === "ref" && cycle.has(schema.id);
}

/** Writes out each member of the cycle once. A second visit would add nothing, to a union or to an intersection. */
function unroll(
  start: Definition,
  cycle: ReadonlySet<string>,
  schemaOf: (id: string) => Schema,
): Schema {
  const visited = new Set([start.id]);
  const step = (schema: Schema, repeated: Schema): Schema => {
    if (schema.kind === "ref" && cycle.has(schema.id)) {
      return visited.size < visited.add(schema.id).size
        ? step(schemaOf(schema.id), repeated)
        : repeated;
    }
    const inner =
      schema.kind === "union"
        ? never
        : schema.kind === "nullable"
          ? repeated
          : unknown;
    const mapped = mapChildren(schema, (child, use) =>
      isInPlace(use) ? step(child, inner) : child,
    );
    if (mapped.kind !== "union" || mapped.discriminator === undefined)
      return mapped;
    const { mapping, fallback } = mapped.discriminator;
    const discriminator = {
      ...mapped.discriminator,
      mapping: mapping.filter(({ id }) => !cycle.has(id)),
      fallback:
        fallback !== undefined && cycle.has(fallback) ? undefined : fallback,
    };
    return { ...mapped, discriminator };
  };
  return step(start.schema, unknown);
}

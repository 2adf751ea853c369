import { compareText, groupBy } from "../../ir/collections.js";
import type { Definition, Program } from "../../ir/program.js";
import {
  mapDiscriminator,
  mapProgram,
  redirectSchema,
  referencesIn,
} from "../../ir/walk.js";
import { sigbodyKindOf, type Bindings } from "./references/dynamic-scope.js";
import { fileNameOf } from "./labels.js";

/** A definition that was lowered inside a dynamic scope. */
export type Instance = {
  address: string;
  bindings: Bindings;
  /** The dynamic anchors that it refers to. */
  consulted: Set<string>;
  /** It is the schema as its `$defs` lists it, and so keeps the name. */
  declared: boolean;
};

/** Joins the instances of a schema that differ only in anchors that they never use, and names the others apart. */
export function joinInstances(
  program: Program,
  instances: ReadonlyMap<string, Instance>,
): Program {
  if (instances.size === 0) return program;
  spreadConsulted(program, instances);

  const all = [...program.definitions.values()].toSorted(
    (a, b) =>
      Number(instances.get(b.id)?.declared ?? true) -
        Number(instances.get(a.id)?.declared ?? true) ||
      compareText(a.id, b.id),
  );
  const redirects = new Map<string, string>();
  const definitions = new Map<string, Definition>();
  for (const siblings of groupBy(all, ({ id, role }) =>
    role === "body" ? id : (instances.get(id)?.address ?? id),
  ).values()) {
    const kept = new Map<string, string>();
    for (const definition of siblings) {
      const instance = instances.get(definition.id);
      const signature =
        instance === undefined
          ? ""
          : sigbodyKindOf(instance.bindings, instance.consulted);
      const twin = kept.get(signature);
      if (twin !== undefined) {
        redirects.set(definition.id, twin);
        continue;
      }
      definitions.set(
        definition.id,
        kept.size === 0 || instance === undefined
          ? definition
          : specialised(definition, instance),
      );
      kept.set(signature, definition.id);
    }
  }
  const redirect = (id: string): string => redirects.get(id) ?? id;
  for (const definition of definitions.values())
    definition.discriminator &&= mapDiscriminator(
      definition.discriminator,
      redirect,
    );
  return mapProgram({ ...program, definitions }, (schema) =>
    redirectSchema(schema, redirect),
  );
}

/** A definition also depends on the anchors that its references depend on. */
function spreadConsulted(
  { definitions }: Program,
  instances: ReadonlyMap<string, Instance>,
): void {
  const users = groupBy(
    [...definitions.values()].flatMap(({ id, schema }) =>
      referencesIn(schema).map((target) => ({ id, target })),
    ),
    ({ target }) => target,
  );
  const pending = [...instances.keys()];
  for (const target of pending) {
    for (const { id } of users.get(target) ?? []) {
      const consulted = instances.get(id)?.consulted ?? new Set();
      const before = consulted.size;
      for (const anchor of instances.get(target)?.consulted ?? [])
        consulted.add(anchor);
      if (consulted.size > before) pending.push(id);
    }
  }
}

function specialised(
  definition: Definition,
  { bindings, consulted }: Instance,
): Definition {
  const hosts = [...consulted].toSorted().flatMap((anchor) => {
    const root = bindings.get(anchor)?.resource.root;
    return root === undefined
      ? []
      : [root.parent === undefined ? fileNameOf(root.url) : root.key];
  });
  return {
    ...definition,
    key: `${definition.key} in ${[...new Set(hosts)].join(" ")}`,
    role: "nested",
  };
}

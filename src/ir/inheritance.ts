import {
  conjunctsOf,
  intersection,
  nullable,
  ref,
  withoutNull,
} from "./build.js";
import type { Services } from "./context.js";
import { closure, compareText, groupBy } from "./group.js";
import type { Definition, Definitions, Program } from "./program.js";
import {
  unknown,
  type Discriminator,
  type Schema,
  type UnionSchema,
} from "./schema.js";
import {
  idsIn,
  isInPlace,
  mapChildren,
  mapDiscriminator,
  referencesIn,
} from "./walk.js";

const baseId = (id: string): string => `${id} base`;

/**
 * Splits each parent in two: its own rules, which its children extend, and the choice between those children, which
 * keeps its name. A parent is a schema with a discriminator and no union, or one whose union lists schemas that extend it.
 */
export function resolveInheritance(
  program: Program,
  { report }: Services,
): Program {
  if (program.source === "json-schema") return program;
  const family = new Family(program.definitions);
  const definitions = new Map(program.definitions);
  const bases = new Set<string>();

  for (const definition of program.definitions.values()) {
    const parents = family
      .parentsOf(definition.id)
      .filter((parent) => family.choosesAmong(parent, definition));
    if (parents.length === 0) continue;
    for (const parent of parents) bases.add(parent);
    const extend = (schema: Schema): Schema => {
      if (schema.kind === "ref")
        return parents.includes(family.unaliased(schema.id))
          ? ref(baseId(family.unaliased(schema.id)))
          : schema;
      return schema.kind === "intersection" || schema.kind === "nullable"
        ? mapChildren(schema, extend)
        : schema;
    };
    definitions.set(definition.id, {
      ...definition,
      schema: extend(definition.schema),
    });
  }

  for (const definition of [...definitions.values()]) {
    const { id, discriminator } = definition;
    const parts = conjunctsOf(withoutNull(definition.schema));
    const listed = parts.filter(
      (part) => part.kind === "union" && family.leadsTo(part, id),
    );
    const implied =
      discriminator &&
      family.choiceOf(definition, discriminator, program.source === "2.0");
    if (
      discriminator !== undefined &&
      implied === undefined &&
      family.parentsOf(id).length === 0
    ) {
      report({
        severity: "warning",
        code: "ignored-keyword",
        message: `This "discriminator" has nothing to choose between`,
        remedy: `List the variants under "oneOf", or have them extend this schema with "allOf".`,
        origin: discriminator.origin,
        owner: id,
      });
    }
    const choices = [...listed, ...(implied === undefined ? [] : [implied])];
    if (choices.length === 0 && !bases.has(id)) continue;

    const keepNull = (schema: Schema): Schema =>
      definition.schema.kind === "nullable" ? nullable(schema) : schema;
    const own = intersection(
      parts.filter((part) => !listed.includes(part)),
      definition.origin,
    );
    const base: Definition = {
      ...definition,
      id: baseId(id),
      role: "internal",
      schema: keepNull(own),
      derived: { from: id, suffix: "Base" },
    };
    definitions.set(base.id, base);
    const whole = intersection(
      [ref(base.id), ...choices.map((choice) => withSelfAsBase(choice, id))],
      definition.origin,
    );
    definitions.set(id, { ...definition, schema: keepNull(whole) });
  }
  return { ...program, definitions };
}

/** A parent that is one of its own variants stands there for its own rules. */
function withSelfAsBase(choice: Schema, id: string): Schema {
  if (choice.kind !== "union") return choice;
  const redirect = (other: string): string =>
    other === id ? baseId(id) : other;
  return {
    ...choice,
    members: choice.members.map((member) =>
      member.kind === "ref" ? ref(redirect(member.id)) : member,
    ),
    discriminator:
      choice.discriminator && mapDiscriminator(choice.discriminator, redirect),
  };
}

/** Who extends whom. */
class Family {
  readonly #definitions: Definitions;
  readonly #children: ReadonlyMap<string, { child: Definition }[]>;
  readonly #reach = new Map<Schema, Set<string>>();

  constructor(definitions: Definitions) {
    this.#definitions = definitions;
    const links = [...definitions.values()].flatMap((child) =>
      this.parentsOf(child.id).map((parent) => ({ parent, child })),
    );
    this.#children = groupBy(links, ({ parent }) => parent);
  }

  unaliased(id: string): string {
    const chain = closure([id], (current) => {
      const schema = this.#schemaOf(current);
      return schema.kind === "ref" ? [schema.id] : [];
    });
    return [...chain].at(-1) ?? id;
  }

  parentsOf(id: string): string[] {
    const schema = withoutNull(this.#schemaOf(id));
    return schema.kind !== "intersection"
      ? []
      : conjunctsOf(schema).flatMap((part) =>
          part.kind === "ref" ? [this.unaliased(part.id)] : [],
        );
  }

  /** Whether decoding a value as `parent` can come to decode it as `child`. */
  choosesAmong(parent: string, child: Definition): boolean {
    const discriminator = this.#definitions.get(parent)?.discriminator;
    if (
      discriminator !== undefined &&
      (isNamed(child) || idsIn(discriminator).includes(child.id))
    )
      return true;
    return conjunctsOf(withoutNull(this.#schemaOf(parent))).some(
      (part) => part.kind === "union" && this.leadsTo(part, child.id),
    );
  }

  /** Whether a schema applies the definition `id` to the very value that it looks at. */
  leadsTo(schema: Schema, id: string): boolean {
    const reach =
      this.#reach.get(schema) ??
      closure(referencesIn(schema, isInPlace), (next) =>
        referencesIn(this.#schemaOf(next), isInPlace),
      );
    this.#reach.set(schema, reach);
    return reach.has(id);
  }

  /** The union that a discriminator without one stands for. */
  choiceOf(
    parent: Definition,
    declared: Discriminator,
    namesItself: boolean,
  ): UnionSchema | undefined {
    const keyOf = (id: string): string | undefined =>
      this.#definitions.get(id)?.discriminator?.key;
    const childrenOf = (id: string): string[] =>
      (this.#children.get(id) ?? [])
        .filter(
          ({ child }) => isNamed(child) || idsIn(declared).includes(child.id),
        )
        .map(({ child }) => child.id);
    // A descendant with a tag of its own chooses among its descendants itself.
    const descendants = closure(childrenOf(parent.id), (id) =>
      (keyOf(id) ?? declared.key) === declared.key ? childrenOf(id) : [],
    );
    descendants.delete(parent.id);

    // Children often repeat their parent's discriminator, with a mapping that names their siblings.
    const inherits = [
      ...closure(this.parentsOf(parent.id), (id) => this.parentsOf(id)),
    ].some((id) => keyOf(id) === declared.key);
    const repeats = inherits || idsIn(declared).includes(parent.id);
    const below = closure([parent.id], childrenOf);
    const mapping = declared.mapping.filter(
      ({ id }) => !repeats || below.has(this.unaliased(id)),
    );
    if (descendants.size === 0 && mapping.every(({ id }) => id === parent.id))
      return undefined;

    // A descendant that reads the same tag has already been chosen by it.
    const chosen = (id: string): string =>
      descendants.has(id) &&
      keyOf(id) === declared.key &&
      childrenOf(id).length > 0
        ? baseId(id)
        : id;
    const self =
      namesItself || inherits || mapping.length === 0 ? [parent.id] : [];
    const members = [...[...descendants].toSorted(compareText), ...self].map(
      (id) => ref(chosen(id)),
    );
    return {
      kind: "union",
      exclusive: false,
      members,
      discriminator: {
        ...mapDiscriminator({ ...declared, mapping }, chosen),
        implied: true,
      },
    };
  }

  #schemaOf(id: string): Schema {
    return this.#definitions.get(id)?.schema ?? unknown;
  }
}

function isNamed({ role }: Definition): boolean {
  return role === "declared" || role === "external";
}

import {
  conjunctsOf,
  intersection,
  nullable,
  ref,
  withoutNull,
} from "../ir/build.js";
import type { Services } from "../algebra/context.js";
import { discriminateEnclosed } from "../algebra/enclosed-unions.js";
import { baseId, Hierarchy } from "../algebra/hierarchy.js";
import { compareText, groupBy } from "../ir/collections.js";
import {
  isOpenApi,
  type Definition,
  type Definitions,
  type Program,
} from "../ir/program.js";
import type { Schema } from "../ir/schema.js";
import {
  mapAll,
  mapChildren,
  mapDiscriminator,
  mapProgram,
} from "../ir/walk.js";

/**
 * Splits each parent in two: its own rules, which its children extend, and the choice between those children, which
 * keeps its name. A parent is a schema with a discriminator and no union, or one whose union lists schemas that extend it.
 */
export function resolveInheritance(
  program: Program,
  { report }: Services,
): Program {
  if (!isOpenApi(program)) return program;
  const given = withEnclosedUnions(
    withComponentTags(withMappedTags(program.definitions)),
  );
  const hierarchy = new Hierarchy(given);
  const definitions = new Map(given);
  const bases = new Set<string>();

  for (const definition of given.values()) {
    const parents = hierarchy
      .parentsOf(definition.id)
      .filter((parent) => hierarchy.choosesAmong(parent, definition));
    if (parents.length === 0) continue;
    for (const parent of parents) bases.add(parent);
    const extend = (schema: Schema): Schema => {
      if (schema.kind === "ref")
        return parents.includes(hierarchy.unaliased(schema.id))
          ? ref(baseId(hierarchy.unaliased(schema.id)))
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

  // The bases that this loop adds are no parents themselves.
  const extending = [...definitions.values()];
  for (const definition of extending) {
    const { id, discriminator } = definition;
    const parts = conjunctsOf(withoutNull(definition.schema));
    const listed = parts.filter(
      (part) => part.kind === "union" && hierarchy.leadsTo(part, id),
    );
    const implied =
      discriminator &&
      hierarchy.choiceOf(definition, discriminator, program.source === "2.0");
    if (
      discriminator !== undefined &&
      implied === undefined &&
      hierarchy.parentsOf(id).length === 0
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
      mappedTags: undefined,
      schema: keepNull(own),
      derived: { from: id, suffix: "Base" },
    };
    definitions.set(base.id, base);
    const whole = intersection(
      [
        ref(base.id),
        ...choices.map((choice) => withSelfAsBase(choice, id, own)),
      ],
      definition.origin,
    );
    definitions.set(id, { ...definition, schema: keepNull(whole) });
  }
  if (bases.size === 0) return { ...program, definitions };
  return mapProgram({ ...program, definitions }, (top) =>
    mapAll(top, (schema) =>
      schema.kind === "union" &&
      schema.exclusive &&
      schema.discriminator === undefined
        ? { ...schema, discriminator: hierarchy.sharedBy(schema.members) }
        : schema,
    ),
  );
}

/** Notes each child's mapped tags, and makes a parent of a child that has mapped descendants. */
function withMappedTags(given: Definitions): Definitions {
  const definitions = new Map(given);
  const hierarchy = new Hierarchy(given);
  for (const definition of given.values()) {
    const { id, discriminator } = definition;
    if (hierarchy.parentsOf(id).length === 0) continue;
    const mappedTags = hierarchy.mappedTagsOf(id);
    if (mappedTags.length > 0)
      definitions.set(id, {
        ...definition,
        mappedTags,
        discriminator: discriminator ?? hierarchy.inheritedBy(id),
      });
  }
  return definitions;
}

/** Moves the discriminator of a definition that nothing extends to the union that the definition holds, if any. */
function withEnclosedUnions(given: Definitions): Definitions {
  const definitions = new Map(given);
  let hierarchy: Hierarchy | undefined;
  for (const definition of given.values()) {
    const { id, schema, discriminator, origin } = definition;
    if (discriminator === undefined) continue;
    hierarchy ??= new Hierarchy(given);
    if (hierarchy.isExtended(id) || hierarchy.leadsTo(schema, id)) continue;
    const parts = discriminateEnclosed(
      conjunctsOf(withoutNull(schema)),
      discriminator,
      given,
    );
    if (parts === undefined) continue;
    const whole = intersection(parts, origin);
    definitions.set(id, {
      ...definition,
      schema: schema.kind === "nullable" ? nullable(whole) : whole,
      discriminator: undefined,
    });
  }
  return definitions;
}

/** With `Kitty: { $ref: cat.yaml }`, the schema in that file has the name Kitty too, and so the tag. */
function withComponentTags(given: Definitions): Definitions {
  const definitions = new Map(given);
  const aliases = [...given.values()].flatMap(({ role, key, schema }) =>
    role === "declared" && schema.kind === "ref"
      ? [{ key, id: schema.id }]
      : [],
  );
  for (const [id, own] of groupBy(aliases, (alias) => alias.id)) {
    const target = given.get(id);
    if (target?.role !== "external" || target.tags !== undefined) continue;
    const keys = own.map(({ key }) => key).toSorted(compareText);
    definitions.set(id, { ...target, tags: [...keys, target.key] });
  }
  return definitions;
}

/** A parent that is one of its own variants stands there for its `own` rules. Without any, that is a mere cycle. */
function withSelfAsBase(choice: Schema, id: string, own: Schema): Schema {
  if (choice.kind !== "union") return choice;
  if (own.kind === "unknown" && choice.discriminator === undefined)
    return choice;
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

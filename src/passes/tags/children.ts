import { admits } from "../../algebra/admits.js";
import {
  createContext,
  type Context,
  type Services,
} from "../../algebra/context.js";
import { readingsOf } from "../../algebra/discriminators.js";
import { constantsOf, fieldOf } from "../../algebra/properties.js";
import { withoutNull } from "../../ir/build.js";
import { groupBy } from "../../ir/collections.js";
import type { Definition, Program } from "../../ir/program.js";
import { resolve } from "../../ir/resolve.js";
import type { Scalar, Schema } from "../../ir/schema.js";
import {
  forEachSchema,
  isMember,
  mapChildren,
  mapProgram,
  referencesIn,
} from "../../ir/walk.js";

type Selection = { id: string; key: string; tags: readonly Scalar[] };

/**
 * Narrows the tag that a child inherits to the one that its parent's mapping gives it, so that the child is one of the
 * parent's variants wherever it is used. It follows the merge, by which the child's own descendants have their copy.
 */
export function narrowChildTags(program: Program, services: Services): Program {
  const all = [...program.definitions.values()];
  if (all.every(({ mappedTags }) => mappedTags === undefined)) return program;
  const context = createContext(program.definitions, services);
  const selections = groupBy(selectionsIn(program), ({ id }) => id);

  const narrowed = (definition: Definition): Schema => {
    const { id, mappedTags = [] } = definition;
    // A child that adds nothing was merged to a reference, and has a tag of its own all the same.
    const own =
      mappedTags.length > 0 ||
      extendsWithNothing(definition, selections, context)
        ? opened(definition.schema, context)
        : definition.schema;
    return mappedTags.reduce((schema, { key, tags }) => {
      const inherited = fieldOf(schema, key, context)?.schema;
      if (inherited === undefined) return schema;
      const mapped = tags.flatMap((text) =>
        readingsOf(text)
          .filter((tag) => admits(inherited, tag, context))
          .slice(0, 1),
      );
      // Another union may select the child by other tags, which must go on working.
      const others = (selections.get(id) ?? []).flatMap((selection) =>
        selection.key === key ? selection.tags : [],
      );
      const values = [...new Set([...mapped, ...others])];
      return mapped.length === 0
        ? schema
        : withTags(schema, key, values, context);
    }, own);
  };
  return {
    ...program,
    definitions: new Map(
      all.map((definition) => [
        definition.id,
        { ...definition, schema: narrowed(definition) },
      ]),
    ),
  };
}

/** Each definition that a tagged union selects, and by which tags. */
function selectionsIn(program: Program): Selection[] {
  const selections: Selection[] = [];
  mapProgram(program, (top) => {
    forEachSchema(top, (schema) => {
      if (schema.kind !== "tagged") return;
      for (const { tags, schema: variant } of schema.variants)
        for (const id of referencesIn(variant, isMember))
          selections.push({ id, key: schema.key, tags });
    });
    return top;
  });
  return selections;
}

/** Whether a definition that a tag selects is only a reference to a child. */
function extendsWithNothing(
  { id, schema }: Definition,
  selections: ReadonlyMap<string, unknown>,
  { definitions }: Context,
): boolean {
  const target = withoutNull(schema);
  return (
    target.kind === "ref" &&
    selections.has(id) &&
    definitions.get(target.id)?.mappedTags !== undefined
  );
}

/** A schema that is a reference, perhaps or null, replaced by what that leads to. */
function opened(schema: Schema, { definitions }: Context): Schema {
  return schema.kind === "nullable"
    ? { ...schema, schema: withoutNull(resolve(schema.schema, definitions)) }
    : resolve(schema, definitions);
}

/** The tag stays optional where it is: some servers write it only where the parent is expected. */
function withTags(
  schema: Schema,
  key: string,
  values: readonly Scalar[],
  context: Context,
): Schema {
  // A child that chooses by the same key says each variant's tag itself.
  if (schema.kind === "tagged" && schema.key === key) return schema;
  if (schema.kind !== "record")
    return mapChildren(schema, (child, use) =>
      isMember(use) ? withTags(child, key, values, context) : child,
    );
  const fields = schema.fields.map((field) => {
    if (field.key !== key) return field;
    const kept = values.filter((tag) => admits(field.schema, tag, context));
    const isNarrow = constantsOf(field.schema, context)?.length === kept.length;
    if (kept.length === 0 || isNarrow) return field;
    // A default that the parent gives may be another child's tag.
    const { default: fallback, ...notes } = field.notes;
    return {
      ...field,
      schema: { kind: "enum" as const, values: kept },
      notes: kept.some((tag) => tag === fallback) ? field.notes : notes,
    };
  });
  return { ...schema, fields };
}

import { admits } from "../../algebra/admits.js";
import { ref, withoutNull } from "../../ir/build.js";
import {
  createContext,
  type Context,
  type Services,
} from "../../algebra/context.js";
import { mapShared } from "../../ir/collections.js";
import { bit, kindsOf } from "../../algebra/kinds.js";
import type { Definition, Definitions, Program } from "../../ir/program.js";
import { tagsOf } from "../../algebra/properties.js";
import {
  never,
  type Field,
  type Schema,
  type Variant,
} from "../../ir/schema.js";
import { mapAll, mapProgram } from "../../ir/walk.js";

const objectId = (id: string): string => `${id} object`;

/** Makes the type of each variant say which tags it has, so that TypeScript narrows by the tag as the decoder does. */
export function pinTags(program: Program, services: Services): Program {
  const context = createContext(program.definitions, services);
  const typeless = new Set<string>();

  // A schema without a `type` admits strings too, and `string & { kind: "cat" }` would keep the union from narrowing.
  const pinObjects = (variant: Variant, key: string): Variant => {
    const found = typelessTarget(variant.schema, program.definitions);
    if (found === undefined) return pin(variant, key, context);
    typeless.add(found.id);
    const named = { tags: variant.tags, schema: ref(objectId(found.id)) };
    return isPinned(found.objects, key, variant.tags, context)
      ? named
      : { ...named, narrowed: true };
  };
  const pinned = mapProgram(program, (top) =>
    mapAll(top, (schema) =>
      schema.kind === "tagged"
        ? {
            ...schema,
            variants: mapShared(schema.variants, (variant) =>
              pinObjects(variant, schema.key),
            ),
          }
        : schema,
    ),
  );

  const definitions = new Map(pinned.definitions);
  for (const id of typeless)
    for (const part of splitOffObjects(definitions.get(id)))
      definitions.set(part.id, part);
  return { ...pinned, definitions };
}

/** The definition without a `type` that a reference leads to, and what it asks of objects. */
function typelessTarget(
  schema: Schema,
  definitions: Definitions,
): { id: string; objects: Schema } | undefined {
  if (schema.kind !== "ref") return undefined;
  const target = withoutNull(definitions.get(schema.id)?.schema ?? never);
  return target.kind === "when" && target.on === "object"
    ? { id: schema.id, objects: target.schema }
    : typelessTarget(target, definitions);
}

/** Gives the objects of a definition without a `type` a name of their own, `<Name>Object`. */
function splitOffObjects(whole: Definition | undefined): Definition[] {
  const schema = whole && withoutNull(whole.schema);
  if (whole === undefined || schema?.kind !== "when") return [];
  const id = objectId(whole.id);
  const derived = { from: whole.id, suffix: "Object" };
  return [
    { ...whole, schema: { ...schema, schema: ref(id) } },
    { ...whole, id, role: "part", schema: schema.schema, derived },
  ];
}

function isPinned(
  schema: Schema,
  key: string,
  tags: Variant["tags"],
  context: Context,
): boolean {
  return (
    tagsOf(schema, key, context)?.every((tag) => tags.includes(tag)) === true &&
    kindsOf(schema, context) === bit.object
  );
}

function pin(variant: Variant, key: string, context: Context): Variant {
  const { tags } = variant;
  const schema =
    variant.schema.kind === "when" && variant.schema.on === "object"
      ? variant.schema.schema
      : variant.schema;
  if (isPinned(schema, key, tags, context)) return { tags, schema };

  const own =
    schema.kind === "record"
      ? schema.fields.find((field) => field.key === key)
      : undefined;
  const fits =
    own === undefined
      ? schema.kind === "record" &&
        schema.rest === undefined &&
        schema.patterns.length === 0
      : tags.every((tag) => admits(own.schema, tag, context));
  if (schema.kind !== "record" || !fits)
    return { tags, schema, narrowed: true };
  const tag: Field = {
    key,
    schema: { kind: "enum", values: tags },
    required: true,
    notes: own?.notes ?? {},
  };
  return {
    tags,
    schema: {
      ...schema,
      fields:
        own === undefined
          ? [tag, ...schema.fields]
          : schema.fields.map((field) => (field === own ? tag : field)),
    },
  };
}

import { createContext, type Context, type Services } from "./context.js";
import { mapOperationSchemas } from "./operation.js";
import type { Definition, Direction, Program } from "./program.js";
import { fieldOf } from "./properties.js";
import type { Field, Notes, Schema } from "./schema.js";
import {
  definitionsReaching,
  isInPlace,
  mapChildren,
  mapShared,
} from "./walk.js";

const inputId = (id: string): string => `${id} input`;

/** The one direction in which a value travels, if it is not both. */
function onlyDirectionOf({
  readOnly,
  writeOnly,
}: Notes): Direction | undefined {
  return readOnly === writeOnly
    ? undefined
    : readOnly === true
      ? "response"
      : "request";
}

/**
 * Gives each definition its response shape, and adds `<Name>Input` for each whose request shape differs. A field of
 * the other direction is never required and is left out of the type; it is still checked when it is there.
 */
export function splitDirections(program: Program, services: Services): Program {
  if (program.source === "json-schema") return program;
  const context = createContext(program.definitions, services);
  const differing = definitionsReaching(
    program.definitions,
    (schema) =>
      schema.kind === "record" &&
      schema.fields.some(({ notes }) => onlyDirectionOf(notes) !== undefined),
  );
  const shape = (schema: Schema, direction: Direction): Schema =>
    shapeFor(schema, { direction, differing, context }, []);

  const definitions = new Map<string, Definition>();
  for (const [id, definition] of program.definitions) {
    const differs = differing.has(id);
    definitions.set(
      id,
      differs
        ? {
            ...definition,
            schema: shape(
              definition.schema,
              definition.direction ?? "response",
            ),
          }
        : definition,
    );
    if (!differs || definition.direction !== undefined) continue;
    definitions.set(inputId(id), {
      ...definition,
      id: inputId(id),
      key: `${definition.key}Input`,
      role:
        definition.role === "internal" || definition.role === "part"
          ? definition.role
          : "input",
      schema: shape(definition.schema, "request"),
      derived: { from: id, suffix: "Input" },
    });
  }
  return {
    ...program,
    definitions,
    operations: program.operations.map((operation) =>
      mapOperationSchemas(operation, shape),
    ),
  };
}

type Shaping = {
  direction: Direction;
  differing: ReadonlySet<string>;
  context: Context;
};

/** `neighbours` apply to the same value, and may be the ones that say which way a field goes. */
function shapeFor(
  schema: Schema,
  shaping: Shaping,
  neighbours: readonly Schema[],
): Schema {
  const { direction, differing, context } = shaping;
  if (schema.kind === "ref") {
    const twinned =
      direction === "request" &&
      differing.has(schema.id) &&
      context.definitions.get(schema.id)?.direction === undefined;
    return twinned ? { kind: "ref", id: inputId(schema.id) } : schema;
  }
  const beside =
    schema.kind === "intersection"
      ? [
          ...neighbours,
          ...schema.members.filter(
            ({ kind }) => kind === "record" || kind === "ref",
          ),
        ]
      : neighbours;
  const shaped = mapChildren(schema, (child, use) =>
    shapeFor(
      child,
      shaping,
      isInPlace(use) && schema.kind !== "not" ? beside : [],
    ),
  );
  if (shaped.kind !== "record") return shaped;

  const isForeign = (field: Field | undefined): boolean =>
    field !== undefined &&
    (onlyDirectionOf(field.notes) ?? direction) !== direction;
  const fields = mapShared(shaped.fields, (field): Field =>
    isForeign(field) ||
    neighbours.some((other) => isForeign(fieldOf(other, field.key, context)))
      ? { ...field, required: false, hidden: true }
      : field,
  );
  return fields === shaped.fields ? shaped : { ...shaped, fields };
}

import {
  createContext,
  type Context,
  type Services,
} from "../algebra/context.js";
import { distinctBy, mapShared } from "../ir/collections.js";
import { mapOperationSchemas } from "../ir/operation.js";
import {
  inputId,
  isAuxiliary,
  isOpenApi,
  type Definition,
  type Direction,
  type Program,
} from "../ir/program.js";
import { fieldOf } from "../algebra/properties.js";
import type { Field, Notes, Schema } from "../ir/schema.js";
import {
  definitionsReaching,
  isInPlace,
  isMember,
  mapChildren,
  recordsIn,
} from "../ir/walk.js";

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
  if (!isOpenApi(program)) return program;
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
      title: undefined,
      role: isAuxiliary(definition) ? definition.role : "input",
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
  if (schema.kind === "union" && shaped.kind === "union" && schema.exclusive)
    return differByForeignFields(schema.members, shaping, neighbours)
      ? { ...shaped, exclusive: false }
      : shaped;
  if (shaped.kind !== "record") return shaped;

  const fields = mapShared(shaped.fields, (field): Field =>
    isForeign(field, shaping, neighbours)
      ? { ...field, required: false, hidden: true }
      : field,
  );
  return fields === shaped.fields ? shaped : { ...shaped, fields };
}

function isForeign(
  field: Field,
  { direction, context }: Shaping,
  neighbours: readonly Schema[],
): boolean {
  const says = (each: Field | undefined): boolean =>
    each !== undefined &&
    (onlyDirectionOf(each.notes) ?? direction) !== direction;
  return (
    says(field) ||
    neighbours.some((other) => says(fieldOf(other, field.key, context)))
  );
}

/** Whether a required field that is not sent tells the members of a `oneOf` apart. Without it, a valid value may fit several. */
function differByForeignFields(
  members: readonly Schema[],
  shaping: Shaping,
  neighbours: readonly Schema[],
): boolean {
  const { definitions } = shaping.context;
  const unsent = members
    .map((member) => recordsIn(member, definitions, isMember))
    .filter((records) => records.length > 0)
    .map((records) =>
      records
        .flatMap(({ fields }) => fields)
        .filter(
          (field) => field.required && isForeign(field, shaping, neighbours),
        )
        .map(({ key }) => key),
    );
  const distinct = distinctBy(unsent, (keys) =>
    JSON.stringify([...new Set(keys)].toSorted()),
  );
  return distinct.length > 1;
}

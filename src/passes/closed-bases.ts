import { baseId } from "../algebra/hierarchy.js";
import { conjunctsOf, record, ref, schemaOfOtherKey } from "../ir/build.js";
import { closure, distinctBy } from "../ir/collections.js";
import {
  isOpenApi,
  type Definition,
  type Definitions,
  type Program,
} from "../ir/program.js";
import {
  never,
  unknown,
  type RecordSchema,
  type Schema,
} from "../ir/schema.js";
import { idsIn, mapAll, mapChildren, mapProgram } from "../ir/walk.js";

const openId = (id: string): string => `${id} open`;

const isClosed = (schema: Schema): schema is RecordSchema =>
  schema.kind === "record" && schema.rest?.kind === "never";

/**
 * Reads an `allOf` that extends a named schema as inheritance, where a member is closed: the child has the properties
 * of all its members, and is closed to others. By the letter each closed member would forbid the others' properties,
 * but Swashbuckle and NSwag print every class so. JSON Schema documents keep the letter.
 */
export function extendClosedRecords(program: Program): Program {
  if (!isOpenApi(program)) return program;
  const { definitions } = program;
  const twins = new Map<string, Definition>();

  /** The schema without its closedness. A reference leads to an open twin, which the merge copies from. */
  const open = (schema: Schema): Schema => {
    if (isClosed(schema)) return { ...schema, rest: undefined };
    if (schema.kind !== "ref")
      return holdsParts(schema) ? mapChildren(schema, open) : schema;
    const definition = definitions.get(schema.id);
    if (!definition || !partsOf(schema, definitions).some(isClosed))
      return schema;
    const id = openId(schema.id);
    if (!twins.has(id))
      twins.set(id, {
        id,
        key: definition.key,
        role: "internal",
        schema: open(definition.schema),
        notes: {},
        origin: definition.origin,
        derived: { from: definition.id, suffix: "Open" },
      });
    return ref(id);
  };

  const extend = (schema: Schema): Schema => {
    if (schema.kind !== "intersection") return schema;
    if (!conjunctsOf(schema).some(({ kind }) => kind === "ref")) return schema;
    const parts = partsOf(schema, definitions);
    const closed = parts.filter(isClosed);
    if (closed.length === 0) return schema;
    if (parts.some((part) => part.kind === "union" && part.discriminator))
      return closed.some((part) => !isInside(schema, part))
        ? extendEachVariant(schema)
        : schema;
    const records = parts.filter((part) => part.kind === "record");
    const keys = new Set(
      records.flatMap(({ fields }) => fields.map(({ key }) => key)),
    );
    return closed.some((part) => forbidsAny(part, keys))
      ? {
          ...schema,
          members: [...schema.members.map(open), closedTo(keys, records)],
        }
      : schema;
  };

  /** A parent is its own rules and a choice between its children. Each child closes itself, with its own keys. */
  const leaveToChildren = (schema: Schema, id: string): Schema => {
    if (schema.kind === "nullable")
      return { ...schema, schema: leaveToChildren(schema.schema, id) };
    if (schema.kind !== "intersection") return schema;
    const isBase = (part: Schema): boolean =>
      part.kind === "ref" && part.id === baseId(id);
    const [base, ...choices] = schema.members;
    const chosen = choices.flatMap((choice) =>
      choice.kind === "union"
        ? [...choice.members, ...idsIn(choice.discriminator).map(ref)]
        : [],
    );
    return base !== undefined &&
      isBase(base) &&
      chosen.length > 0 &&
      chosen.every((child) => partsOf(child, definitions).some(isBase))
      ? { ...schema, members: [open(base), ...choices] }
      : schema;
  };

  const extended = mapProgram(program, (top, { id }) =>
    mapAll(leaveToChildren(top, id), extend),
  );
  // The properties of a twin may extend something too. The map grows while it is walked.
  for (const twin of twins.values()) twin.schema = mapAll(twin.schema, extend);
  return twins.size === 0
    ? extended
    : {
        ...extended,
        definitions: new Map([...extended.definitions, ...twins]),
      };
}

/** Whether a part is written in the schema itself, and not behind a reference. */
function isInside(schema: Schema, part: Schema): boolean {
  return partsOf(schema, new Map()).includes(part);
}

/** What is written beside a closed parent adds to each child that the tag may choose. Those have their own keys, and close it. */
function extendEachVariant(schema: Schema): Schema {
  if (schema.kind !== "record")
    return holdsParts(schema) ? mapChildren(schema, extendEachVariant) : schema;
  return {
    ...schema,
    fields: schema.fields.map((field) => ({ ...field, extending: true })),
    rest: schema.rest?.kind === "never" ? undefined : schema.rest,
  };
}

function holdsParts(schema: Schema): boolean {
  return ["intersection", "nullable", "when"].includes(schema.kind);
}

/** The schemas that an object must all fit to fit this one, through references. */
function partsOf(schema: Schema, definitions: Definitions): Schema[] {
  const parts = closure([schema], (part) => {
    if (part.kind === "ref")
      return [definitions.get(part.id)?.schema ?? unknown];
    if (part.kind === "intersection") return part.members;
    return part.kind === "nullable" || part.kind === "when"
      ? [part.schema]
      : [];
  });
  return [...parts];
}

function forbidsAny(closed: RecordSchema, keys: ReadonlySet<string>): boolean {
  const own = new Set(closed.fields.map(({ key }) => key));
  return [...keys].some(
    (key) => !own.has(key) && schemaOfOtherKey(closed, key)?.kind === "never",
  );
}

/** Forbids every key but these, and those that the records' patterns match. It asks nothing else. */
function closedTo(
  keys: ReadonlySet<string>,
  records: readonly RecordSchema[],
): Schema {
  const fields = [...keys].map((key) => ({
    key,
    schema: unknown,
    required: false,
    notes: {},
  }));
  const patterns = distinctBy(
    records.flatMap((each) => each.patterns),
    ({ pattern }) => pattern.source,
  ).map(({ pattern }) => ({ pattern, schema: unknown }));
  return {
    kind: "when",
    on: "object",
    schema: { ...record(fields), patterns, rest: never },
  };
}

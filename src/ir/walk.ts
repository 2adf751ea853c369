import { closure, groupBy, mapShared } from "./collections.js";
import { mapOperationSchemas, type Operation } from "./operation.js";
import type { Definition, Definitions, Program } from "./program.js";
import {
  unknown,
  type Discriminator,
  type RecordSchema,
  type Rule,
  type Schema,
} from "./schema.js";

/**
 * How a schema uses one inside it. A `part` decodes a property or an item, and a `member` the value itself. A test
 * only gives a verdict: on a part, or on the value itself.
 */
export type Use = "part" | "member" | "part test" | "test";

type Replace = (child: Schema, use: Use) => Schema;

function changed<Whole extends object>(
  whole: Whole,
  parts: Partial<Whole>,
): Whole {
  for (const key in parts)
    if (parts[key] !== whole[key]) return { ...whole, ...parts };
  return whole;
}

function mapHeld<Holder extends { schema: Schema }>(
  holder: Holder,
  replace: Replace,
  use: Use,
): Holder {
  const schema = replace(holder.schema, use);
  return schema === holder.schema ? holder : { ...holder, schema };
}

function mapParts<Holder extends { schema: Schema }>(
  holders: readonly Holder[],
  replace: Replace,
): readonly Holder[] {
  let copy: Holder[] | undefined;
  for (let index = 0; index < holders.length; index++) {
    const holder = holders[index] as Holder;
    const schema = replace(holder.schema, "part");
    if (schema !== holder.schema)
      (copy ??= [...holders])[index] = { ...holder, schema };
  }
  return copy ?? holders;
}

function mapRules(rules: readonly Rule[], replace: Replace): readonly Rule[] {
  return rules.length === 0
    ? rules
    : mapShared(rules, (rule) => mapRule(rule, replace));
}

function mapRule(rule: Rule, replace: Replace): Rule {
  if (!("schema" in rule)) return rule;
  const mapped = mapHeld(
    rule,
    replace,
    rule.kind === "dependentSchema" ? "test" : "part test",
  );
  if (!("coverage" in mapped)) return mapped;
  const coverage = mapShared(mapped.coverage, (entry) =>
    changed(entry, {
      when: mapShared(entry.when, (test) => replace(test, "test")),
      contains: mapShared(entry.contains, (test) => replace(test, "part test")),
    }),
  );
  return changed(mapped, { coverage });
}

/** Replaces the schemas directly inside one. It gives back the same schema when none of them changed. */
export function mapChildren(schema: Schema, replace: Replace): Schema {
  // Most nodes are leaves, and to enter a function that holds closures allocates their scope.
  return isLeaf(schema) ? schema : mapInside(schema, replace);
}

function mapInside(schema: Exclude<Schema, Leaf>, replace: Replace): Schema {
  switch (schema.kind) {
    // Every pass comes through these two for most of its nodes, so they allocate nothing until something changes.
    case "list": {
      const prefix =
        schema.prefix.length === 0
          ? schema.prefix
          : mapShared(schema.prefix, (item) => replace(item, "part"));
      const item = replace(schema.item, "part");
      const rules = mapRules(schema.rules, replace);
      const list =
        prefix === schema.prefix &&
        item === schema.item &&
        rules === schema.rules
          ? schema
          : { ...schema, prefix, item, rules };
      if (schema.suffix === undefined) return list;
      return changed(list, {
        suffix: mapShared(schema.suffix, (last) => replace(last, "part")),
      });
    }
    case "record": {
      const fields = mapParts(schema.fields, replace);
      const patterns = mapParts(schema.patterns, replace);
      const rest = schema.rest && replace(schema.rest, "part");
      const rules = mapRules(schema.rules, replace);
      const same =
        fields === schema.fields &&
        patterns === schema.patterns &&
        rest === schema.rest &&
        rules === schema.rules;
      const record = same
        ? schema
        : { ...schema, fields, patterns, rest, rules };
      if (schema.mapKey === undefined) return record;
      return changed(record, { mapKey: replace(schema.mapKey, "part") });
    }
    case "nullable":
    case "when":
    case "branded":
      return mapHeld(schema, replace, "member");
    case "instance":
      return changed(schema, {
        args: mapShared(schema.args, (arg) => replace(arg, "part")),
      });
    case "not":
      return mapHeld(schema, replace, "test");
    case "union":
    case "intersection":
      return changed(schema, {
        members: mapShared(schema.members, (member) =>
          replace(member, "member"),
        ),
      });
    case "tagged":
      return changed(schema, {
        variants: mapShared(schema.variants, (variant) =>
          mapHeld(variant, replace, "member"),
        ),
        fallback: schema.fallback && replace(schema.fallback, "member"),
      });
    case "conditional":
      return changed(schema, {
        test: replace(schema.test, "test"),
        ifTrue: replace(schema.ifTrue, "test"),
        ifFalse: replace(schema.ifFalse, "test"),
      });
    case "view":
      return changed(schema, {
        paths: mapParts(schema.paths, replace),
      });
  }
}

type Leaf = Extract<
  Schema,
  {
    kind:
      | "string"
      | "ref"
      | "number"
      | "boolean"
      | "enum"
      | "null"
      | "unknown"
      | "never"
      | "parameter"
      | "todo";
  }
>;

/** Whether a schema is of a kind that never holds another. */
export function isLeaf(schema: Schema): schema is Leaf {
  const { kind } = schema;
  return (
    kind === "string" ||
    kind === "ref" ||
    kind === "number" ||
    kind === "boolean" ||
    kind === "enum" ||
    kind === "null" ||
    kind === "unknown" ||
    kind === "never" ||
    kind === "parameter" ||
    kind === "todo"
  );
}

/** Calls `visit` on a schema and on all inside it, or only on those whose use `follow` accepts. */
export function forEachSchema(
  schema: Schema,
  visit: (schema: Schema) => void,
  follow?: (use: Use) => boolean,
): void {
  const step: Replace = (current, use) => {
    if (follow?.(use) === false) return current;
    visit(current);
    return mapChildren(current, step);
  };
  visit(schema);
  mapChildren(schema, step);
}

export function someSchema(
  schema: Schema,
  test: (schema: Schema) => boolean,
): boolean {
  let found = false;
  forEachSchema(
    schema,
    (current) => (found ||= test(current)),
    () => !found,
  );
  return found;
}

/** Whether a use looks at the value itself, so that a cycle of such uses never ends. */
export function isInPlace(use: Use): boolean {
  return use === "member" || use === "test";
}

export function isMember(use: Use): boolean {
  return use === "member";
}

export function isTest(use: Use): boolean {
  return use === "test" || use === "part test";
}

/** Rewrites a schema from the leaves up. Tests stay as they are: they decide, but add nothing to the result. */
export function mapValues(
  schema: Schema,
  rewrite: (schema: Schema) => Schema,
): Schema {
  const step: Replace = (current, use) =>
    isTest(use) ? current : rewrite(mapChildren(current, step));
  return step(schema, "part");
}

/** Rewrites a schema from the leaves up, tests included. */
export function mapAll(
  schema: Schema,
  rewrite: (schema: Schema) => Schema,
): Schema {
  const step = (current: Schema): Schema => rewrite(mapChildren(current, step));
  return step(schema);
}

export function idsIn(discriminator: Discriminator | undefined): string[] {
  if (discriminator === undefined) return [];
  const { mapping, fallback } = discriminator;
  return [
    ...mapping.map(({ id }) => id),
    ...(fallback === undefined ? [] : [fallback]),
  ];
}

/** The ids of the definitions that a schema refers to. */
export function referencesIn(
  schema: Schema,
  follow?: (use: Use) => boolean,
): string[] {
  const ids: string[] = [];
  forEachSchema(
    schema,
    (current) => {
      if (current.kind === "ref" || current.kind === "instance")
        ids.push(current.id);
      else if (current.kind === "union")
        ids.push(...idsIn(current.discriminator));
    },
    follow,
  );
  return ids;
}

/** The records in a schema and in those that it refers to, as far as `follow` goes. */
export function recordsIn(
  schema: Schema,
  definitions: Definitions,
  follow?: (use: Use) => boolean,
): RecordSchema[] {
  const records: RecordSchema[] = [];
  closure([schema], (each) => {
    const referred: Schema[] = [];
    const visit = (inner: Schema): void => {
      if (inner.kind === "record") records.push(inner);
      if (inner.kind === "ref" || inner.kind === "instance")
        referred.push(definitions.get(inner.id)?.schema ?? unknown);
    };
    forEachSchema(each, visit, follow);
    return referred;
  });
  return records;
}

export function referencesOfOperation(operation: Operation): string[] {
  const ids: string[] = [];
  mapOperationSchemas(operation, (schema) => {
    ids.push(...referencesIn(schema));
    return schema;
  });
  return ids;
}

/** The definitions that hold a schema which passes `test`, themselves or through references. */
export function definitionsReaching(
  definitions: Definitions,
  test: (schema: Schema) => boolean,
): Set<string> {
  const all = [...definitions.values()];
  const direct = all
    .filter(({ schema }) => someSchema(schema, test))
    .map(({ id }) => id);
  if (direct.length === 0) return new Set();
  const users = groupBy(
    all.flatMap(({ id, schema }) =>
      referencesIn(schema).map((target) => ({ id, target })),
    ),
    ({ target }) => target,
  );
  return closure(
    direct,
    (target) => users.get(target)?.map(({ id }) => id) ?? [],
  );
}

/** Replaces the schema of each definition, and each schema of an operation. */
export function mapProgram(
  program: Program,
  replace: (schema: Schema, owner: Definition | Operation) => Schema,
): Program {
  const definitions = new Map<string, Definition>();
  for (const [id, definition] of program.definitions) {
    const schema = replace(definition.schema, definition);
    definitions.set(
      id,
      schema === definition.schema ? definition : { ...definition, schema },
    );
  }
  // Operations share their headers, and go on sharing them.
  const done = new Map<Schema, Schema>();
  const operations = program.operations.map((operation) =>
    mapOperationSchemas(operation, (schema) => {
      if (isLeaf(schema)) return replace(schema, operation);
      const replaced = done.get(schema) ?? replace(schema, operation);
      done.set(schema, replaced);
      return replaced;
    }),
  );
  return { ...program, definitions, operations };
}

export function mapDiscriminator(
  discriminator: Discriminator,
  redirect: (id: string) => string,
): Discriminator {
  const { mapping, fallback } = discriminator;
  return {
    ...discriminator,
    mapping: mapping.map(({ tag, id }) => ({ tag, id: redirect(id) })),
    fallback: fallback === undefined ? undefined : redirect(fallback),
  };
}

/** Points the references in a schema elsewhere. */
export function redirectSchema(
  schema: Schema,
  redirect: (id: string) => string,
): Schema {
  return mapAll(schema, (current) => {
    if (current.kind === "ref" || current.kind === "instance")
      return changed(current, { id: redirect(current.id) });
    if (current.kind !== "union" || current.discriminator === undefined)
      return current;
    return {
      ...current,
      discriminator: mapDiscriminator(current.discriminator, redirect),
    };
  });
}

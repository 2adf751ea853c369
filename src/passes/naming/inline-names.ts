import { compareText } from "../../ir/collections.js";
import { ref } from "../../ir/build.js";
import { sameMeaning } from "../../ir/json.js";
import { mapOperationSchemas, type Operation } from "../../ir/operation.js";
import type { Definition, Program } from "../../ir/program.js";
import { resolve } from "../../ir/resolve.js";
import type { Schema } from "../../ir/schema.js";
import { isLeaf, isTest, mapChildren } from "../../ir/walk.js";

/**
 * Names the inline schemas of a finished program. To name them before the passes would change what those merge, open
 * and repair. So `guide`, the same input with a definition for each inline schema, only says which name belongs where:
 * every schema of the result is that of `program`.
 */
export function addInlineNames(program: Program, guide: Program): Program {
  const definitions = new Map(program.definitions);
  /** What each name stands for, before the names inside it were given. */
  const meanings = new Map(
    [...definitions].map(([id, { schema }]) => [id, schema]),
  );

  const name = (schema: Schema, beside: Schema | undefined): Schema => {
    if (beside === undefined || (isLeaf(schema) && schema.kind !== "enum"))
      return schema;
    if (beside.kind === "ref") {
      const definition = guide.definitions.get(beside.id);
      return definition ? nameFor(schema, definition) : schema;
    }
    if (beside.kind === "nullable" && schema.kind !== "nullable")
      return name(schema, beside.schema);
    if (schema.kind === "nullable" && beside.kind !== "nullable")
      return mapChildren(schema, (inner) => name(inner, beside));
    const counterparts = counterpartsOf(schema, beside, guide).values();
    return mapChildren(schema, (child, use) => {
      const counterpart = counterparts.next().value;
      return isTest(use) ? child : name(child, counterpart);
    });
  };
  const nameFor = (schema: Schema, definition: Definition): Schema => {
    const { id, role } = definition;
    const meaning = meanings.get(id);
    if (meaning !== undefined && sameMeaning(meaning, schema)) return ref(id);
    const inner = name(schema, definition.schema);
    if (meanings.has(id) || role !== "inline") return inner;
    meanings.set(id, schema);
    definitions.set(id, { ...definition, schema: inner });
    return ref(id);
  };

  for (const definition of byId([...program.definitions.values()])) {
    const { id, schema } = definition;
    const beside = guide.definitions.get(id)?.schema;
    // An alias in the guide may lead back to this very definition.
    if (beside?.kind !== "ref" || !program.definitions.has(beside.id))
      definitions.set(id, { ...definition, schema: name(schema, beside) });
  }
  const guiding = new Map(guide.operations.map((each) => [each.id, each]));
  const operations = new Map(
    byId(program.operations).map((operation) => {
      const counterparts = schemasOf(guiding.get(operation.id)).values();
      return [
        operation,
        mapOperationSchemas(operation, (schema) =>
          name(schema, counterparts.next().value),
        ),
      ];
    }),
  );
  return {
    ...program,
    definitions,
    operations: program.operations.map((each) => operations.get(each) ?? each),
  };
}

/** The first to ask for a name gets it, and that must not depend on the document's order. */
function byId<Item extends { id: string }>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => compareText(a.id, b.id));
}

function childrenOf(schema: Schema): Schema[] {
  const children: Schema[] = [];
  mapChildren(schema, (child) => {
    children.push(child);
    return child;
  });
  return children;
}

/** What stands in `beside` for each child of `schema`. There is nothing where the two have come to differ in shape. */
function counterpartsOf(
  schema: Schema,
  beside: Schema,
  { definitions }: Program,
): (Schema | undefined)[] {
  if (schema.kind !== beside.kind) return [];
  const children = childrenOf(beside);
  const others = children.length === childrenOf(schema).length ? children : [];
  // A union drops a member that it repeats, unless each has a name.
  if (schema.kind === "union" && others.length === 0)
    return schema.members.map((member) =>
      children.find(
        (child) => keysOf(resolve(child, definitions)) === keysOf(member),
      ),
    );
  if (schema.kind !== "record" || beside.kind !== "record") return others;
  const fields = new Map(beside.fields.map((each) => [each.key, each.schema]));
  return [
    ...schema.fields.map(({ key }) => fields.get(key)),
    ...others.slice(schema.fields.length),
  ];
}

function keysOf(schema: Schema): string {
  return schema.kind === "record"
    ? JSON.stringify(schema.fields.map(({ key }) => key))
    : schema.kind;
}

function schemasOf(operation: Operation | undefined): Schema[] {
  const schemas: Schema[] = [];
  if (operation !== undefined)
    mapOperationSchemas(operation, (schema) => {
      schemas.push(schema);
      return schema;
    });
  return schemas;
}

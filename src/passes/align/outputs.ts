import { anyOf, schemaOfOtherKey } from "../../ir/build.js";
import { mapShared } from "../../ir/collections.js";
import { isJsonList, isScalar } from "../../ir/json.js";
import type { Definitions, Program } from "../../ir/program.js";
import {
  never,
  unknown,
  type Json,
  type Kind,
  type RecordSchema,
  type Schema,
} from "../../ir/schema.js";
import {
  definitionsReaching,
  isMember,
  mapChildren,
  mapProgram,
  mapValues,
  someSchema,
} from "../../ir/walk.js";

/** What the other members make of the same value. */
export type Beside = {
  /** The schemas, none of them composed of others, that may decode it. */
  leaves(): Schema[];
  /** Whether each value of that kind goes through a leaf that passes `test`. */
  always(kind: Kind, test: (leaf: Schema) => boolean): boolean;
};

export type Alignment = {
  /** Only what holds such a schema may need a change. */
  concerns?: (schema: Schema) => boolean;
  /** Only what stands beside such a schema may need one. */
  causes?: (schema: Schema) => boolean;
  adjust(schema: Schema, beside: Beside): Schema;
};

/** Recursive schemas meet each other at every depth. */
const maxDepth = 4;

/** Their ways to meet multiply, so the search in one intersection ends after this many steps. The rest stays as it is. */
const maxSteps = 5000;
/** To open a reference may copy its target into the output. */
const stepsPerCopy = 25;

type Search = { definitions: Definitions; steps: number };

/**
 * Adjusts the schemas whose outputs are merged at run time, so that the type of each is true of the merged value. Those
 * are the members of an intersection, and of a union that keeps the keys of all that fit.
 */
export function alignOutputs(
  program: Program,
  { concerns, causes, adjust }: Alignment,
): Program {
  const { definitions } = program;
  const isConcerned = holding(concerns, definitions);
  const isCause = holding(causes, definitions);
  const search: Search = { definitions, steps: 0 };

  const align = (schema: Schema, beside: Schema, depth: number): Schema => {
    if (depth > maxDepth || search.steps > maxSteps) return schema;
    if (!isConcerned(schema) || !isCause(beside)) return schema;
    return adjust(alignInside(schema, beside, depth), {
      leaves: () => leavesOf(beside, search),
      always: (kind, test) => isAlways(beside, kind, test, search),
    });
  };
  const alignInside = (
    schema: Schema,
    beside: Schema,
    depth: number,
  ): Schema => {
    const below = (part: Schema, step: Step): Schema =>
      align(part, partOf(beside, step, search), depth + 1);
    const held = <Holder extends { schema: Schema }>(
      holder: Holder,
      step: Step,
    ): Holder => {
      const aligned = below(holder.schema, step);
      return aligned === holder.schema
        ? holder
        : { ...holder, schema: aligned };
    };
    switch (schema.kind) {
      case "ref": {
        search.steps += stepsPerCopy;
        // The named type stays as it is for its other uses.
        const target = definitions.get(schema.id)?.schema ?? unknown;
        const aligned = align(target, beside, depth);
        return aligned === target ? schema : aligned;
      }
      case "record": {
        const others = { otherThan: schema };
        const fields = mapShared(schema.fields, (field) =>
          held(field, { key: field.key }),
        );
        const patterns = mapShared(schema.patterns, (each) =>
          held(each, others),
        );
        const rest = schema.rest && below(schema.rest, others);
        return fields === schema.fields &&
          patterns === schema.patterns &&
          rest === schema.rest
          ? schema
          : { ...schema, fields, patterns, rest };
      }
      case "list": {
        const prefix = mapShared(schema.prefix, (item) =>
          below(item, { index: schema.prefix.indexOf(item) }),
        );
        const item = below(schema.item, { from: schema.prefix.length });
        return prefix === schema.prefix && item === schema.item
          ? schema
          : { ...schema, prefix, item };
      }
      default:
        return mapChildren(schema, (child, use) =>
          isMember(use) ? align(child, beside, depth) : child,
        );
    }
  };
  const alignMembers = (schema: Schema): Schema => {
    if (
      schema.kind !== "intersection" &&
      !(schema.kind === "union" && schema.keepsKeys)
    )
      return schema;
    search.steps = 0;
    const members = mapShared(schema.members, (member) => {
      const others = schema.members.filter((other) => other !== member);
      return align(member, { ...schema, members: others }, 0);
    });
    return members === schema.members ? schema : { ...schema, members };
  };

  return mapProgram(program, (top) => mapValues(top, alignMembers));
}

/** Whether a schema holds one that passes `test`, itself or through references. Without a test, all do. */
function holding(
  test: ((schema: Schema) => boolean) | undefined,
  definitions: Definitions,
): (schema: Schema) => boolean {
  if (test === undefined) return () => true;
  const reaching = definitionsReaching(definitions, test);
  return (schema) =>
    someSchema(
      schema,
      (inner) =>
        test(inner) || (inner.kind === "ref" && reaching.has(inner.id)),
    );
}

/** A property, any that is no field of a record, an item, or any from an index on. */
type Step =
  | { key: string }
  | { otherThan: RecordSchema }
  | { index: number }
  | { from: number };

const isOfList = (step: Step): step is { index: number } | { from: number } =>
  "index" in step || "from" in step;

function takesKey(step: Step, key: string): boolean {
  return "otherThan" in step
    ? step.otherThan.fields.every((field) => field.key !== key)
    : "key" in step && step.key === key;
}

function takesIndex(step: Step, index: number): boolean {
  return "from" in step
    ? index >= step.from
    : "index" in step && step.index === index;
}

/** The schemas that decode the value itself. */
function membersOf(schema: Schema, search: Search): Schema[] {
  if (++search.steps > maxSteps) return [];
  if (schema.kind === "ref")
    return [search.definitions.get(schema.id)?.schema ?? unknown];
  const members: Schema[] = [];
  mapChildren(schema, (child, use) => {
    if (isMember(use)) members.push(child);
    return child;
  });
  return members;
}

function partsOfValue(value: Json, step: Step): Json[] {
  if (isScalar(value)) return [];
  return isJsonList(value)
    ? value.filter((_, index) => takesIndex(step, index))
    : Object.entries(value).flatMap(([key, part]) =>
        takesKey(step, key) ? [part] : [],
      );
}

/** What a schema makes of one part of a value. It is `never` where the output has no such part. */
function partOf(schema: Schema, step: Step, search: Search): Schema {
  switch (schema.kind) {
    case "null":
    case "boolean":
    case "string":
    case "number":
    case "never":
      return never;
    // These give a verdict, and no output.
    case "not":
    case "conditional":
      return schema;
    case "enum": {
      const values = schema.values.flatMap((value) =>
        partsOfValue(value, step),
      );
      return values.length === 0 ? never : { kind: "enum", values };
    }
    case "list": {
      if (!isOfList(step)) return never;
      if ("index" in step) return schema.prefix[step.index] ?? schema.item;
      return anyOf([...schema.prefix.slice(step.from), schema.item]);
    }
    case "record": {
      if (isOfList(step)) return never;
      const unnamed = schema.strip ? never : unknown;
      const named = schema.fields.filter(({ key }) => takesKey(step, key));
      if ("key" in step)
        return (
          named[0]?.schema ?? schemaOfOtherKey(schema, step.key) ?? unnamed
        );
      return anyOf([
        ...[...named, ...schema.patterns].map((each) => each.schema),
        schema.rest ?? unnamed,
      ]);
    }
    case "when":
      if (schema.on !== (isOfList(step) ? "array" : "object")) return unknown;
  }
  const members = membersOf(schema, search).map((member) =>
    partOf(member, step, search),
  );
  if (members.length === 0) return unknown;
  if (schema.kind === "tagged" && takesKey(step, schema.key))
    members.push({
      kind: "enum",
      values: schema.variants.flatMap(({ tags }) => tags),
    });
  return schema.kind === "intersection"
    ? { kind: "intersection", members }
    : anyOf(members);
}

function leavesOf(schema: Schema, search: Search): Schema[] {
  const members = membersOf(schema, search);
  if (members.length === 0) return [schema];
  const leaves = members.flatMap((member) => leavesOf(member, search));
  // An object passes such a schema whole, unless it is for objects.
  return schema.kind === "when" && schema.on !== "object"
    ? [...leaves, unknown]
    : leaves;
}

function isAlways(
  schema: Schema,
  kind: Kind,
  test: (leaf: Schema) => boolean,
  search: Search,
): boolean {
  if (test(schema)) return true;
  if (schema.kind === "when" && schema.on !== kind) return false;
  const members = membersOf(schema, search).filter(
    (member) => member.kind !== "never",
  );
  const holds = (member: Schema): boolean =>
    isAlways(member, kind, test, search);
  return schema.kind === "intersection"
    ? members.some(holds)
    : members.length > 0 && members.every(holds);
}

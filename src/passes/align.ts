import { anyOf, intersection, schemaOfOtherKey } from "../ir/build.js";
import { mapShared } from "../ir/collections.js";
import type { Definitions, Program } from "../ir/program.js";
import { never, unknown, type Schema } from "../ir/schema.js";
import {
  definitionsReaching,
  isMember,
  mapChildren,
  mapProgram,
  mapValues,
  someSchema,
} from "../ir/walk.js";

type Leaf = Extract<Schema, { kind: "string" | "number" }>;

/** How some strings or numbers are decoded to another type, such as `Date`. */
export type Conversion = {
  kind: Leaf["kind"];
  applies(schema: Schema): boolean;
  /** The schema, changed so that the conversion applies to it. */
  adopt(schema: Leaf): Schema;
};

/** Recursive schemas meet each other at every depth. */
const maxDepth = 4;

/** Their ways to meet multiply, so the search in one intersection ends after this many steps. The rest stays as it is. */
const maxSteps = 5000;
/** To open a reference may copy its target into the output. */
const stepsPerCopy = 25;

type Search = {
  definitions: Definitions;
  conversion: Conversion;
  steps: number;
};

/**
 * Where one member of an intersection converts a value, that is the result. So a plain string that another member may
 * make a date must be one too, or the type would be `Date & string`. The same goes for a number and a `bigint`.
 */
export function alignIntersections(
  program: Program,
  conversion: Conversion,
): Program {
  const { applies } = conversion;
  const reaching = definitionsReaching(program.definitions, applies);
  const holdsConverted = (schema: Schema): boolean =>
    someSchema(
      schema,
      (inner) =>
        applies(inner) || (inner.kind === "ref" && reaching.has(inner.id)),
    );
  const { definitions } = program;
  const search: Search = { definitions, conversion, steps: 0 };

  const align = (schema: Schema, beside: Schema, depth: number): Schema => {
    if (depth > maxDepth || search.steps > maxSteps) return schema;
    if (applies(schema) || !holdsConverted(beside)) return schema;
    const below = (part: Schema, step: Step): Schema =>
      align(part, partOf(beside, step, search), depth + 1);
    switch (schema.kind) {
      case "string":
      case "number": {
        if (schema.kind !== conversion.kind) return schema;
        const converted = conversion.adopt(schema);
        const { some, all } = convertedIn(beside, search);
        return all ? converted : some ? anyOf([schema, converted]) : schema;
      }
      case "ref": {
        search.steps += stepsPerCopy;
        // The named type stays as it is for its other uses.
        const target = definitions.get(schema.id)?.schema ?? unknown;
        const aligned = align(target, beside, depth);
        return aligned === target ? schema : aligned;
      }
      case "record": {
        const fields = mapShared(schema.fields, (field) => {
          const aligned = below(field.schema, { key: field.key });
          return aligned === field.schema
            ? field
            : { ...field, schema: aligned };
        });
        const rest = schema.rest && below(schema.rest, { key: undefined });
        return fields === schema.fields && rest === schema.rest
          ? schema
          : { ...schema, fields, rest };
      }
      case "list": {
        const prefix = mapShared(schema.prefix, (item) =>
          below(item, { index: schema.prefix.indexOf(item) }),
        );
        const item = below(schema.item, { index: Infinity });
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
    if (schema.kind !== "intersection") return schema;
    search.steps = 0;
    const members = mapShared(schema.members, (member) =>
      align(
        member,
        intersection(schema.members.filter((other) => other !== member)),
        0,
      ),
    );
    return members === schema.members ? schema : { ...schema, members };
  };

  return mapProgram(program, (top) => mapValues(top, alignMembers));
}

/** A property, where no `key` stands for one that no field names, or an item. */
type Step = { key: string | undefined } | { index: number };

/** The schemas that decode the value itself, and whether it must fit `every` one of them. */
function membersOf(
  schema: Schema,
  search: Search,
): { members: Schema[]; every: boolean } {
  if (++search.steps > maxSteps) return { members: [], every: true };
  if (schema.kind === "ref")
    return {
      members: [search.definitions.get(schema.id)?.schema ?? unknown],
      every: true,
    };
  const members: Schema[] = [];
  mapChildren(schema, (child, use) => {
    if (isMember(use)) members.push(child);
    return child;
  });
  return { members, every: schema.kind === "intersection" };
}

/** What a schema makes of one part of a value that has such a part. */
function partOf(schema: Schema, step: Step, search: Search): Schema {
  if (schema.kind === "list")
    return "index" in step ? (schema.prefix[step.index] ?? schema.item) : never;
  if (schema.kind === "record") {
    if ("index" in step) return never;
    const { key } = step;
    const part =
      key === undefined
        ? schema.rest
        : (schema.fields.find((field) => field.key === key)?.schema ??
          schemaOfOtherKey(schema, key));
    return part ?? unknown;
  }
  const { members, every } = membersOf(schema, search);
  if (members.length === 0) return unknown;
  if (
    schema.kind === "when" &&
    schema.on !== ("key" in step ? "object" : "array")
  )
    return unknown;
  const parts = members.map((member) => partOf(member, step, search));
  return every ? intersection(parts) : anyOf(parts);
}

/** Whether a schema converts some values of that kind that it admits, and all. */
function convertedIn(
  schema: Schema,
  search: Search,
): { some: boolean; all: boolean } {
  if (search.conversion.applies(schema)) return { some: true, all: true };
  if (schema.kind === "when" && schema.on !== search.conversion.kind)
    return { some: false, all: false };
  const { members, every } = membersOf(schema, search);
  const verdicts = members
    .filter(({ kind }) => kind !== "never")
    .map((member) => convertedIn(member, search));
  const some = verdicts.some((verdict) => verdict.some);
  const isAll = ({ all }: { all: boolean }): boolean => all;
  return {
    some,
    all: some && (every ? verdicts.some(isAll) : verdicts.every(isAll)),
  };
}

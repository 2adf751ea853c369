import { anyOf, intersection, schemaOfOtherKey } from "../ir/build.js";
import { mapShared } from "../ir/collections.js";
import type { Definitions, Program } from "../ir/program.js";
import { never, unknown, type Rule, type Schema } from "../ir/schema.js";
import {
  definitionsReaching,
  isMember,
  mapChildren,
  mapProgram,
  mapValues,
  someSchema,
} from "../ir/walk.js";

const dateTime: Rule = { kind: "format", format: "date-time" };

const isDateTime = (schema: Schema): boolean =>
  schema.kind === "string" &&
  schema.rules.some(
    (rule) => rule.kind === "format" && rule.format === "date-time",
  );

/** Recursive schemas meet each other at every depth. */
const maxDepth = 4;

/** Their ways to meet multiply, so the search in one intersection ends after this many steps. The rest stays as it is. */
const maxSteps = 5000;
/** To open a reference may copy its target into the output. */
const stepsPerCopy = 25;

type Search = { definitions: Definitions; steps: number };

/** Decodes each `date-time` to a `Date`. */
export function convertDates(program: Program): Program {
  const dated = definitionsReaching(program.definitions, isDateTime);
  const holdsDates = (schema: Schema): boolean =>
    someSchema(
      schema,
      (inner) =>
        isDateTime(inner) || (inner.kind === "ref" && dated.has(inner.id)),
    );
  const { definitions } = program;
  const search: Search = { definitions, steps: 0 };

  /**
   * Where one member of an intersection gives a `Date`, that is the result. So a plain string that `beside` may make a
   * date must be one too, or the type would be `Date & string`.
   */
  const align = (schema: Schema, beside: Schema, depth: number): Schema => {
    if (depth > maxDepth || search.steps > maxSteps) return schema;
    if (isDateTime(schema) || !holdsDates(beside)) return schema;
    const below = (part: Schema, step: Step): Schema =>
      align(part, partOf(beside, step, search), depth + 1);
    switch (schema.kind) {
      case "string": {
        const date = { ...schema, rules: [dateTime, ...schema.rules] };
        const { some, all } = datesIn(beside, search);
        return all ? date : some ? anyOf([schema, date]) : schema;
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

  return mapProgram(program, (top) =>
    mapValues(mapValues(top, alignMembers), (schema) =>
      schema.kind === "string" && isDateTime(schema)
        ? { ...schema, asDate: true }
        : schema,
    ),
  );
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

/** Whether a schema makes a date of some strings that it admits, and of all. */
function datesIn(
  schema: Schema,
  search: Search,
): { some: boolean; all: boolean } {
  if (isDateTime(schema)) return { some: true, all: true };
  if (schema.kind === "when" && schema.on !== "string")
    return { some: false, all: false };
  const { members, every } = membersOf(schema, search);
  const verdicts = members
    .filter(({ kind }) => kind !== "never")
    .map((member) => datesIn(member, search));
  const some = verdicts.some((verdict) => verdict.some);
  const isAll = ({ all }: { all: boolean }): boolean => all;
  return {
    some,
    all: some && (every ? verdicts.some(isAll) : verdicts.every(isAll)),
  };
}

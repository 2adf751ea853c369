/** A record as a set of environment variables. */
import { anyOf, intersection, record } from "../../ir/build.js";
import { distinctBy, groupBy } from "../../ir/collections.js";
import { canonical } from "../../ir/json.js";
import {
  inputId,
  type Definition,
  type Definitions,
} from "../../ir/program.js";
import { resolve } from "../../ir/resolve.js";
import {
  unknown,
  type Field,
  type Json,
  type Notes,
  type RecordSchema,
  type Scalar,
  type Schema,
} from "../../ir/schema.js";
import { isInPlace, recordsIn } from "../../ir/walk.js";

/** `fallback` is its default. It is `certain` when every environment that decodes gives it a value. */
export type Variable = {
  name: string;
  schema: Schema;
  notes: Notes;
  fallback: Json | undefined;
  certain: boolean;
};

/**
 * The branches of a union read other variables, with other types and defaults. So the choice comes first, and each
 * branch is a record of its own.
 */
export type Environment =
  | {
      kind: "variables";
      schema: Schema;
      variables: Variable[];
      patterns: RecordSchema["patterns"];
    }
  | { kind: "union"; exclusive: boolean; members: Environment[] }
  | {
      kind: "tagged";
      tag: Variable;
      variants: { tags: readonly Scalar[]; environment: Environment }[];
      fallback: Environment | undefined;
    };

/** What an object must fit all of. An environment is an object, so it is never null. */
function conjuncts(schema: Schema, definitions: Definitions): Schema[] {
  const resolved = resolve(schema, definitions);
  if (resolved.kind === "intersection")
    return resolved.members.flatMap((member) => conjuncts(member, definitions));
  const isWrapped =
    resolved.kind === "nullable" ||
    (resolved.kind === "when" && resolved.on === "object");
  return isWrapped ? conjuncts(resolved.schema, definitions) : [schema];
}

function variablesOf(
  parts: readonly Schema[],
  definitions: Definitions,
): Variable[] {
  const sure = new Set(
    parts
      .map((part) => resolve(part, definitions))
      .flatMap((part) => (part.kind === "record" ? part.fields : [])),
  );
  const records = recordsIn(intersection(parts), definitions, isInPlace);
  // A rule names variables too, and could not be checked if they were left out.
  const namedByRules = records
    .flatMap(({ rules }) => rules)
    .flatMap((rule) => [
      ...("key" in rule ? [rule.key] : []),
      ...("keys" in rule ? rule.keys : []),
    ])
    .map((key): Field => ({
      key,
      schema: unknown,
      required: false,
      notes: {},
    }));
  const fields = [
    ...new Set([
      ...sure,
      ...records.flatMap((each) => each.fields),
      ...namedByRules,
    ]),
  ];
  return Array.from(
    groupBy(fields, ({ key }) => key),
    ([name, all]) => {
      const own = all.filter((field) => sure.has(field));
      const typed = (some: Field[]): Schema[] =>
        some
          .map(({ schema }) => schema)
          .filter(({ kind }) => kind !== "unknown" && kind !== "never");
      const fallback = own.find(({ notes }) => notes.default !== undefined)
        ?.notes.default;
      return {
        name,
        schema:
          typed(own).length > 0 || typed(all).length === 0
            ? intersection(typed(own))
            : anyOf(typed(all)),
        notes: all.reduceRight(
          (notes: Notes, field) => ({ ...notes, ...field.notes }),
          {},
        ),
        fallback,
        certain: fallback !== undefined || own.some(({ required }) => required),
      };
    },
  );
}

/** The sets of variables that an environment may come to. */
export function leavesOf(
  environment: Environment,
): Extract<Environment, { kind: "variables" }>[] {
  if (environment.kind === "variables") return [environment];
  if (environment.kind === "union")
    return environment.members.flatMap(leavesOf);
  const { variants, fallback } = environment;
  return [
    ...variants.map((variant) => variant.environment),
    ...(fallback ? [fallback] : []),
  ].flatMap(leavesOf);
}

/** A tag has a default when its variants agree on one that is their own. */
function tagOf(
  name: string,
  variants: Extract<Environment, { kind: "tagged" }>["variants"],
): Variable {
  const defaults = variants.flatMap(({ tags, environment }) =>
    leavesOf(environment)
      .flatMap(({ variables }) => variables)
      .flatMap((variable) =>
        tags.filter(
          (tag) => variable.name === name && tag === variable.fallback,
        ),
      ),
  );
  const [only, rival] = distinctBy(defaults, canonical);
  const schema: Schema = {
    kind: "enum",
    values: variants.flatMap(({ tags }) => tags),
  };
  return {
    name,
    schema,
    notes: {},
    fallback: rival === undefined ? only : undefined,
    certain: true,
  };
}

/** `beside` applies to the same object. Its own unions are not split, which would multiply the branches. */
function environmentFor(
  schema: Schema,
  beside: readonly Schema[],
  definitions: Definitions,
): Environment {
  const parts = conjuncts(schema, definitions);
  const choice = parts.find((part) =>
    ["union", "tagged"].includes(resolve(part, definitions).kind),
  );
  const rest = [...parts.filter((part) => part !== choice), ...beside];
  const resolved = choice && resolve(choice, definitions);
  if (resolved?.kind === "union") {
    const members = resolved.members.map((member) =>
      environmentFor(member, rest, definitions),
    );
    return { kind: "union", exclusive: resolved.exclusive, members };
  }
  if (resolved?.kind === "tagged") {
    const { key } = resolved;
    const variants = resolved.variants.map(({ tags, schema: variant }) => {
      const isPinned = variablesOf(
        [...conjuncts(variant, definitions), ...rest],
        definitions,
      ).some(({ name, schema: own, certain }) => {
        const values = resolve(own, definitions);
        return (
          name === key &&
          certain &&
          values.kind === "enum" &&
          values.values.length === tags.length
        );
      });
      const pin = record([
        {
          key,
          schema: { kind: "enum", values: tags },
          required: true,
          notes: {},
        },
      ]);
      return {
        tags,
        environment: environmentFor(
          variant,
          isPinned ? rest : [...rest, pin],
          definitions,
        ),
      };
    });
    const fallback =
      resolved.fallback && environmentFor(resolved.fallback, rest, definitions);
    return { kind: "tagged", tag: tagOf(key, variants), variants, fallback };
  }
  // An intersection that is an object already keeps its name.
  const whole = resolve(schema, definitions);
  const isObject =
    whole.kind === "intersection" &&
    whole.members.some(
      (member) => resolve(member, definitions).kind === "record",
    );
  return {
    kind: "variables",
    schema: intersection(isObject ? [schema, ...beside] : rest),
    variables: variablesOf(rest, definitions),
    patterns: recordsIn(intersection(rest), definitions, isInPlace).flatMap(
      ({ patterns }) => patterns,
    ),
  };
}

function isRecordLike(schema: Schema, definitions: Definitions): boolean {
  return conjuncts(schema, definitions).some((part) => {
    const resolved = resolve(part, definitions);
    if (resolved.kind === "union")
      return resolved.members.every((member) =>
        isRecordLike(member, definitions),
      );
    return resolved.kind === "record" || resolved.kind === "tagged";
  });
}

/** How a definition is read from an environment. Nothing for one that is no record, or that names no variable. */
export function environmentOf(
  { id }: Definition,
  definitions: Definitions,
): Environment | undefined {
  if (!isRecordLike({ kind: "ref", id }, definitions)) return undefined;
  // An environment is written to the program, so it has the `writeOnly` fields that a response lacks.
  const input: Schema = { kind: "ref", id: inputId(id) };
  const isWritten = recordsIn(input, definitions).some(({ fields }) =>
    fields.some(({ notes }) => notes.writeOnly),
  );
  const environment = environmentFor(
    isWritten ? input : { kind: "ref", id },
    [],
    definitions,
  );
  return leavesOf(environment).some(
    ({ variables, patterns }) => variables.length + patterns.length > 0,
  )
    ? environment
    : undefined;
}

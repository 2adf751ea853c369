/** `<name>EnvDecoder`: a record's decoder, fed from a map of text. */
import { compareText } from "../../ir/collections.js";
import type { Definition } from "../../ir/program.js";
import type { Schema } from "../../ir/schema.js";
import {
  environmentOf,
  leavesOf,
  type Environment,
  type Variable,
} from "./env-variables.js";
import { recordsIn } from "../../ir/walk.js";
import {
  array,
  literal,
  object,
  pureRuntimeCall,
  runtime,
  runtimeCall,
  runtimeNameOf,
  runtimeType,
  thunk,
  type Declaration,
  type Expression,
  type Property,
  type Type,
} from "../../printer/code.js";
import { decoderOf } from "./decoders.js";

import type { Scope } from "../scope.js";
import { textReaderOf } from "./text-readers.js";
import { typeOf } from "./types.js";
import { expressionOfValue } from "../values.js";

type Leaf = Extract<Environment, { kind: "variables" }>;

function readerOf(
  { schema, notes, fallback }: Pick<Variable, "schema" | "notes" | "fallback">,
  scope: Scope,
): Expression {
  let reader = textReaderOf(schema, scope.program.definitions, notes);
  // The variable's own decoder picks among several readings. The record's decoder wants that reading untransformed.
  if (reader.kind === "call" && runtimeNameOf(reader.callee) === "eitherText")
    reader = runtimeCall(
      "fromText",
      reader,
      runtimeCall(
        "andThen",
        decoderOf(schema, scope),
        thunk(runtime("unknown")),
      ),
    );
  return fallback === undefined
    ? reader
    : runtimeCall("whenUnset", reader, expressionOfValue(fallback));
}

function optionsOf({ variables, patterns }: Leaf, scope: Scope): Expression[] {
  const options: Property[] = [];
  const readers = patterns.map(({ pattern, schema }) =>
    array([
      { kind: "regex", ...pattern },
      readerOf({ schema, notes: {}, fallback: undefined }, scope),
    ]),
  );
  if (readers.length > 0)
    options.push({ key: "patterns", value: array(readers) });
  const members: Schema[] = [...variables, ...patterns].map(
    ({ schema }) => schema,
  );
  const keys = recordsIn(
    { kind: "intersection", members },
    scope.program.definitions,
  ).flatMap(({ fields }) => fields.map(({ key }) => key));
  if (keys.length > 0)
    options.push({
      key: "keys",
      value: array([...new Set(keys)].toSorted(compareText).map(literal)),
    });
  return options.length > 0 ? [object(options)] : [];
}

/** The decoder from a map of text. */
export function environmentDecoderOf(
  environment: Environment,
  scope: Scope,
): Expression {
  const inner = (each: Environment): Expression =>
    environmentDecoderOf(each, scope);
  switch (environment.kind) {
    case "variables": {
      const readers = environment.variables.map((variable) => ({
        key: variable.name,
        value: readerOf(variable, scope),
      }));
      return runtimeCall(
        "fromEnvironment",
        object(readers, readers.length > 1),
        decoderOf(environment.schema, scope),
        ...optionsOf(environment, scope),
      );
    }
    case "union":
      return runtimeCall(
        environment.exclusive ? "oneOf" : "anyOf",
        array(environment.members.map(inner)),
      );
    case "tagged": {
      const { tag, variants, fallback } = environment;
      const cases = variants.map((variant) =>
        array([array(variant.tags.map(literal)), inner(variant.environment)]),
      );
      return runtimeCall(
        "discriminateEnvironment",
        literal(tag.name),
        readerOf(tag, scope),
        array(cases),
        ...(fallback ? [inner(fallback)] : []),
      );
    }
  }
}

function unionOf(members: readonly Type[]): Type {
  const [only, other] = members;
  return only !== undefined && other === undefined
    ? only
    : { kind: "unionType", members };
}

function leafType({ schema, variables }: Leaf, scope: Scope): Type {
  const filled = variables
    .filter(({ fallback }) => fallback !== undefined)
    .map(({ name }) => literal(name));
  const type = typeOf(schema, scope);
  return filled.length === 0
    ? type
    : runtimeType("Filled", type, unionOf(filled));
}

/** Nothing for a definition that cannot be read from an environment. */
export function envDeclarations(
  definition: Definition,
  scope: Scope,
): Declaration[] {
  const name = scope.program.names.get(definition.id);
  const environment =
    definition.role === "internal" || definition.parameters !== undefined
      ? undefined
      : environmentOf(definition, scope.program.definitions);
  if (name === undefined || environment === undefined) return [];
  return [
    {
      kind: "constant",
      name: `${name.value}EnvDecoder`,
      exported: true,
      type: runtimeType(
        "Decoder",
        unionOf(leavesOf(environment).map((leaf) => leafType(leaf, scope))),
      ),
      value: pureRuntimeCall(
        "define",
        literal(`${name.type}Env`),
        thunk(environmentDecoderOf(environment, scope)),
      ),
    },
  ];
}

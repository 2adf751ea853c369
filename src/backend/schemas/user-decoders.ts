/** The decoder of a type that the user declared in TypeScript. */
import { lowerFirstWord } from "../../ir/casing.js";
import type { Definition } from "../../ir/program.js";
import type { Schema } from "../../ir/schema.js";
import { mapAll, someSchema } from "../../ir/walk.js";
import {
  identifier,
  literal,
  namedType,
  pureRuntimeCall,
  runtimeCall,
  runtimeType,
  thunk,
  type Declaration,
  type Expression,
  type Statement,
} from "../../printer/code.js";
import { docOf } from "../doc-comment.js";
import { nameOf, type Scope } from "../scope.js";
import { decoderOf } from "./decoders.js";
import { typeOf } from "./types.js";

type Declared = Extract<Declaration, { exported: boolean }>;

/** What a generic decoder calls itself, so that recursion does not build a new one at each level. */
const selfName = "self";

/** `tDecoder` for `T`, unless that would hide another decoder. */
function parameterNames(
  { parameters = [] }: Definition,
  { program }: Scope,
): Map<string, string> {
  const taken = new Set([...program.names.values()].map(({ value }) => value));
  const names = new Map<string, string>();
  for (const { name } of parameters.filter(({ used }) => used)) {
    let stem = lowerFirstWord(name);
    while (taken.has(stem)) stem += "Argument";
    taken.add(stem);
    names.set(name, `${stem}Decoder`);
  }
  return names;
}

/** The schema with the name of each parameter's decoder in place of its own. */
function withDecoderNames(
  { id, schema }: Definition,
  names: ReadonlyMap<string, string>,
): Schema {
  const own = [...names.values()];
  return mapAll(schema, (inner) => {
    if (inner.kind === "parameter")
      return { ...inner, name: names.get(inner.name) ?? inner.name };
    const isSelf =
      inner.kind === "instance" &&
      inner.id === id &&
      inner.args.every(
        (arg, index) => arg.kind === "parameter" && arg.name === own[index],
      );
    return isSelf ? { kind: "parameter", name: selfName } : inner;
  });
}

/** A constant, or for a generic type a function. A type that cannot be named is spelt out before it. */
export function userDeclarations(
  definition: Definition,
  scope: Scope,
  guard?: Expression,
): Declared[] {
  const { id, schema, notes, userType, parameters } = definition;
  const { type: typeName, value } = nameOf(scope.program, id);
  const typeParameters = parameters
    ?.filter(({ used }) => used || userType !== undefined)
    .map(({ name, constraint }) => ({
      name,
      constraint: constraint && scope.userTypes.write(constraint),
    }));
  const alias: Declared[] = userType
    ? []
    : [
        {
          kind: "typeAlias",
          name: typeName,
          exported: true,
          typeParameters,
          type: typeOf(schema, scope),
        },
      ];
  const type = runtimeType(
    "Decoder",
    userType
      ? scope.userTypes.write(userType)
      : {
          kind: "name",
          name: typeName,
          args: typeParameters?.map(({ name }) => namedType(name)) ?? [],
        },
  );
  const declared = {
    name: `${value}Decoder`,
    exported: true,
    doc: notes.deprecated === true ? docOf({ deprecated: true }) : undefined,
  };
  if (parameters === undefined) {
    const args = [
      literal(typeName),
      thunk(decoderOf(schema, scope)),
      ...(guard ? [guard] : []),
    ];
    return [
      ...alias,
      {
        ...declared,
        kind: "constant",
        type,
        value: pureRuntimeCall("define", ...args),
      },
    ];
  }

  const names = parameterNames(definition, scope);
  const named = withDecoderNames(definition, names);
  const defined = runtimeCall(
    "define",
    literal(typeName),
    thunk(decoderOf(named, scope)),
  );
  const isRecursive = someSchema(
    named,
    (inner) => inner.kind === "parameter" && inner.name === selfName,
  );
  const body: Statement[] = isRecursive
    ? [
        { kind: "variable", name: selfName, type, value: defined },
        { kind: "return", value: identifier(selfName) },
      ]
    : [{ kind: "return", value: defined }];
  return [
    ...alias,
    {
      ...declared,
      kind: "function",
      typeParameters,
      parameters: [...names].map(([own, name]) => ({
        name,
        type: runtimeType("Decoder", namedType(own)),
      })),
      returns: type,
      body,
    },
  ];
}

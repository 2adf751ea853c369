import { compareText } from "../../ir/collections.js";
import type { Definition, NamedProgram } from "../../ir/program.js";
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
  type Module,
} from "../../printer/code.js";
import { decoderOf, enumDecoder } from "./decoders.js";
import { docOf } from "../doc-comment.js";
import { listedEnumOf, namedMembers, valueList } from "./enums.js";
import { envDeclarations } from "./env.js";
import { usedImports } from "../imports.js";
import { modulePath, type ImportExtension } from "../../printer/module-path.js";
import { createScope, homeOf, nameOf, type Scope } from "../scope.js";
import { typeOf } from "./types.js";
import { userDeclarations } from "./user-decoders.js";

export type SchemaPrinting = {
  importExtension: ImportExtension;
  /** The output folder, which imports of the user's types start from. */
  output?: string | undefined;
  env?: boolean | undefined;
  /** With `fast`: the name of each guard, by the id of its definition. */
  guardNames?: ReadonlyMap<string, string> | undefined;
};

/** Guards are imported under one name, so that none can collide with a decoder. */
const guardsNamespace = "guards";

/** `schemas.ts` or `views.ts`: each definition's type and then its decoder, in alphabetical order. */
export function definitionsModule(
  program: NamedProgram,
  home: "schemas" | "views",
  printing: SchemaPrinting,
): Module {
  const path = `${home}.ts`;
  const scope = createScope(program, path);
  const declarations = [...program.definitions.values()]
    .filter(({ id }) => homeOf(program, id) === home)
    .map((definition) => ({
      definition,
      name: nameOf(program, definition.id).type,
    }))
    .toSorted(
      (a, b) =>
        compareText(a.name.toLowerCase(), b.name.toLowerCase()) ||
        compareText(a.name, b.name),
    )
    .flatMap(({ definition }) => [
      ...declarationsOf(
        definition,
        scope,
        printing.guardNames?.get(definition.id),
      ),
      ...(printing.env ? envDeclarations(definition, scope) : []),
    ]);
  const guardsImport: Declaration[] =
    home === "schemas" && printing.guardNames?.size
      ? [
          {
            kind: "importAll",
            name: guardsNamespace,
            from: modulePath("guards", printing.importExtension),
          },
        ]
      : [];
  return {
    path,
    declarations: [
      ...guardsImport,
      ...usedImports(
        scope.userTypes.imports(
          printing.output ?? ".",
          printing.importExtension,
        ),
        declarations,
        true,
      ),
      ...usedImports(scope.imports(printing.importExtension), declarations),
      ...declarations,
    ],
  };
}

function declarationsOf(
  definition: Definition,
  scope: Scope,
  guard: string | undefined,
): Declaration[] {
  const { id, schema, notes } = definition;
  const guarded: Expression[] =
    guard === undefined
      ? []
      : [{ kind: "member", object: identifier(guardsNamespace), key: guard }];
  if (scope.program.source === "typescript" && schema.kind !== "view")
    return userDeclarations(definition, scope, ...guarded);
  const { type, value } = nameOf(scope.program, id);
  const declarations: Declaration[] = [
    {
      kind: "typeAlias",
      name: type,
      exported: true,
      doc: docOf(notes),
      type: typeOf(schema, scope),
    },
  ];

  let decoder: Expression;
  const members = listedEnumOf(schema);
  if (members === undefined) decoder = decoderOf(schema, scope);
  else {
    const name = `${value}Values`;
    declarations.push(
      ...namedMembers(type, members, notes),
      valueList(name, members),
    );
    decoder = enumDecoder(members, identifier(name));
    if (schema.kind === "nullable") decoder = runtimeCall("nullable", decoder);
  }
  declarations.push({
    kind: "constant",
    name: `${value}Decoder`,
    exported: true,
    doc: notes.deprecated === true ? docOf({ deprecated: true }) : undefined,
    type: runtimeType("Decoder", namedType(type)),
    value: pureRuntimeCall("define", literal(type), thunk(decoder), ...guarded),
  });
  return declarations;
}

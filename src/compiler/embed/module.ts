import {
  identifier,
  namedType,
  type Declaration,
  type Module,
} from "../../printer/code.js";
import { docOf } from "../../backend/doc-comment.js";
import { createScope, nameOf } from "../../backend/scope.js";
import { typeOf } from "../../backend/schemas/types.js";
import { expressionOfValue } from "../../backend/values.js";
import { closure, compareText } from "../../ir/collections.js";
import type { NamedProgram } from "../../ir/program.js";
import { unknown } from "../../ir/schema.js";
import { isTest, referencesIn } from "../../ir/walk.js";
import type { Constant } from "./constants.js";

/**
 * The constants, after the named types that they use. Each is declared with its variable's type and not its value's,
 * so that code which compiles in one environment compiles in all.
 */
export function constantsModule(
  path: string,
  constants: readonly Constant[],
  program: NamedProgram,
): Module {
  const isJavaScript = /\.m?js$/.test(path);
  const scope = createScope(program, "schemas.ts");
  const schemaOf = (id: string): Constant["schema"] =>
    program.definitions.get(id)?.schema ?? unknown;
  const usedBy = (schema: Constant["schema"]): string[] =>
    referencesIn(schema, (use) => !isTest(use));
  const used = closure(
    constants.flatMap(({ schema }) => usedBy(schema)),
    (id) => usedBy(schemaOf(id)),
  );
  const types = Array.from(used, (id) => ({
    id,
    name: nameOf(program, id).type,
  }))
    .toSorted((a, b) => compareText(a.name, b.name))
    .map(({ id, name }): Declaration => ({
      kind: "typeAlias",
      name,
      exported: true,
      type: typeOf(schemaOf(id), scope),
    }));
  const values = constants.map(
    ({
      name,
      value,
      schema,
      optional,
      notes,
      hasUnnamedKeys,
    }): Declaration & { kind: "constant" } => {
      const type = typeOf(schema, scope);
      const written =
        value === undefined
          ? identifier("undefined")
          : expressionOfValue(value);
      const members = [
        ...(type.kind === "unionType" ? type.members : [type]),
        namedType("undefined"),
      ];
      return {
        kind: "constant",
        name,
        exported: true,
        doc: docOf(notes),
        type:
          optional && schema.kind !== "unknown"
            ? { kind: "unionType", members }
            : type,
        // A literal may hold no key that its declared type lacks. The decoder has checked the value.
        value:
          hasUnnamedKeys === true && !isJavaScript
            ? {
                kind: "as",
                value: {
                  kind: "as",
                  value: written,
                  type: namedType("unknown"),
                },
                type,
              }
            : written,
      };
    },
  );
  return {
    path,
    declarations: isJavaScript
      ? values.map((value) => ({ ...value, type: undefined }))
      : [...types, ...values],
  };
}

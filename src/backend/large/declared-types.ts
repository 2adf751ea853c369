import {
  runtime,
  runtimeNameOf,
  thunk,
  type Declaration,
  type Expression,
  type Type,
} from "../../printer/code.js";
import { builderOf, withBuild } from "./builders.js";

/** Calls whose first argument decodes the same type as they do, a missing value aside. */
const transparent = new Set([
  "optional",
  "missingIfNull",
  "nullIfMissing",
  "where",
]);

/**
 * Prints `d.recordOf` for `d.record` wherever the record's own type is declared. `tsc` then compares each field with
 * that type, where it would infer a second type and compare the two.
 */
export function checkAgainstTypes(
  declarations: readonly Declaration[],
): Declaration[] {
  const aliases = new Map<string, Type>();
  for (const declaration of declarations)
    if (declaration.kind === "typeAlias")
      aliases.set(declaration.name, declaration.type);

  return declarations.map((declaration) => {
    const builder = builderOf(declaration);
    const [declared] = builder?.types ?? [];
    if (builder?.lazy.name !== "define" || declared?.kind !== "name")
      return declaration;
    const type = aliases.get(declared.name);
    if (type === undefined) return declaration;
    const body = checked(builder.body, type, declared.name);
    return { ...builder.constant, value: withBuild(builder, thunk(body)) };
  });
}

/** A type without a `name` reaches `recordOf` from the call around it. */
function checked(node: Expression, type: Type, name?: string): Expression {
  if (node.kind !== "call") return node;
  const callee = runtimeNameOf(node.callee);
  const [first] = node.args;
  if (callee === undefined || first === undefined) return node;
  if (callee === "record") {
    const fields = checkedFields(first, type);
    return fields
      ? {
          kind: "call",
          callee: runtime("recordOf"),
          typeArgument: name,
          args: [fields],
        }
      : node;
  }
  const inner = first.kind === "call" && innerType(callee, type);
  return inner
    ? { ...node, args: node.args.with(0, checked(first, inner)) }
    : node;
}

function innerType(callee: string, type: Type): Type | undefined {
  if (callee === "list")
    return type.kind === "arrayType" ? type.item : undefined;
  if (callee === "nullable")
    return type.kind === "unionType" && type.members.length === 2
      ? type.members[0]
      : undefined;
  return transparent.has(callee) ? type : undefined;
}

/** Gives undefined unless the type has just these fields. */
function checkedFields(fields: Expression, type: Type): Expression | undefined {
  if (fields.kind !== "object" || type.kind !== "objectType") return undefined;
  const { members, index } = type;
  if (index !== undefined || members.length !== fields.properties.length)
    return undefined;
  const properties = [];
  for (const [at, { key, value }] of fields.properties.entries()) {
    const member = members[at];
    if (member?.key !== key) return undefined;
    properties.push({ key, value: checked(value, member.type) });
  }
  return { ...fields, properties };
}

/** The types that the user's own code declares, as a module of the output writes and imports them. */
import { relative } from "node:path";
import { compareText, groupBy } from "../../ir/collections.js";
import type { NamedProgram } from "../../ir/program.js";
import type { TypeExpression } from "../../ir/type-expression.js";
import {
  runtimeNamespace,
  type Declaration,
  type Type,
} from "../../printer/code.js";
import type { ImportExtension } from "../../printer/module-path.js";

export type UserTypes = {
  /** `args` take the place of the type parameters of these names. */
  write(type: TypeExpression, args?: ReadonlyMap<string, Type>): Type;
  /** The imports of what was written, for a module in the folder `output`. */
  imports(output: string, importExtension: ImportExtension): Declaration[];
};

/** Names that the output needs for itself, so that an import must not hide them. */
const neededNames = [
  runtimeNamespace,
  ..."default guards Date Extract Map NonNullable ReadonlyArray Set".split(" "),
];

/** How a module in `folder` imports a TypeScript file. */
function specifierOf(
  file: string,
  folder: string,
  importExtension: ImportExtension,
): string {
  const path = relative(folder, file).replaceAll("\\", "/");
  const rooted = path.startsWith("../") ? path : `./${path}`;
  return rooted.replace(
    /(\.d)?\.([cm]?)tsx?$/,
    (own, ambient: string | undefined, format: string) => {
      if (importExtension === ".ts" && ambient === undefined) return own;
      return importExtension === "none" && format === "" ? "" : `.${format}js`;
    },
  );
}

export function createUserTypes(program: NamedProgram): UserTypes {
  const imported = new Map<
    string,
    { file: string; name: string; as: string }
  >();
  let taken: Set<string> | undefined;

  function importName(file: string, name: string): string {
    const key = `${file} ${name}`;
    const known = imported.get(key);
    if (known !== undefined) return known.as;
    taken ??= new Set([
      ...neededNames,
      ...[...program.definitions.values()].flatMap(({ id, userType }) =>
        userType === undefined ? (program.names.get(id)?.type ?? []) : [],
      ),
    ]);
    const stem = name === "default" ? "Default" : name;
    let as = stem;
    for (let count = 2; taken.has(as); count++) as = `${stem}${count}`;
    taken.add(as);
    imported.set(key, { file, name, as });
    return as;
  }

  function write(
    type: TypeExpression,
    given?: ReadonlyMap<string, Type>,
  ): Type {
    const inner = (part: TypeExpression): Type => write(part, given);
    switch (type.kind) {
      case "literal":
        return type;
      case "name": {
        const [first = "", ...members] = type.path;
        const argument = type.file === undefined && given?.get(first);
        if (argument) return argument;
        const name =
          type.file === undefined ? first : importName(type.file, first);
        const args = type.args?.map(inner) ?? [];
        return { kind: "name", name, members, args };
      }
      case "index":
        return {
          kind: "indexedType",
          object: inner(type.object),
          index: inner(type.index),
        };
      case "object":
        return {
          kind: "objectType",
          members: type.members.map((member) => ({
            ...member,
            type: inner(member.type),
          })),
        };
      case "union":
      case "intersection":
        return { kind: `${type.kind}Type`, members: type.members.map(inner) };
    }
  }

  return {
    write,
    imports(output, importExtension) {
      const sorted = [...imported.values()].toSorted(
        (a, b) => compareText(a.file, b.file) || compareText(a.name, b.name),
      );
      return [...groupBy(sorted, ({ file }) => file)].map(([file, names]) => ({
        kind: "import",
        names: names.map(({ name, as }) => ({ name, as, typeOnly: true })),
        from: specifierOf(file, output, importExtension),
      }));
    },
  };
}

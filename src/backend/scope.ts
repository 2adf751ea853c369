import { compareText, groupBy } from "../ir/collections.js";
import type { Name, NamedProgram } from "../ir/program.js";
import type { Declaration, Type } from "../printer/code.js";
import { modulePath, type ImportExtension } from "../printer/module-path.js";
import { createUserTypes, type UserTypes } from "./schemas/user-types.js";

/** The names that one output module can use, and the imports that using them takes. */
export type Scope = {
  program: NamedProgram;
  userTypes: UserTypes;
  /** The type of a file in a multipart body, if it is not the one that is received. */
  fileType?: Type;
  /** The name of a definition's type or decoder. */
  use(id: string, what: "type" | "decoder"): string;
  imports(importExtension: ImportExtension): Declaration[];
};

export function nameOf({ names }: NamedProgram, id: string): Name {
  const name = names.get(id);
  if (name === undefined) throw new Error(`${id} has no name`);
  return name;
}

/** The module, without its extension, that declares a definition. */
export function homeOf(
  { definitions }: NamedProgram,
  id: string,
): "schemas" | "views" {
  return definitions.get(id)?.schema.kind === "view" ? "views" : "schemas";
}

/** `path` is that of the module, such as `schemas.ts`. */
export function createScope(program: NamedProgram, path: string): Scope {
  const own = path.replace(/\.ts$/, "");
  const imported = new Map<
    string,
    { name: string; typeOnly: boolean; home: string }
  >();
  return {
    program,
    userTypes: createUserTypes(program),
    use(id, what) {
      const { type, value } = nameOf(program, id);
      const name = what === "type" ? type : `${value}Decoder`;
      const home = homeOf(program, id);
      if (home !== own && !imported.has(name))
        imported.set(name, { name, typeOnly: what === "type", home });
      return name;
    },
    imports(importExtension) {
      const sorted = [...imported.values()].toSorted(
        (a, b) =>
          compareText(a.name.toLowerCase(), b.name.toLowerCase()) ||
          compareText(a.name, b.name),
      );
      return [...groupBy(sorted, ({ home }) => home)].map(([home, names]) => ({
        kind: "import",
        names,
        from: modulePath(home, importExtension),
      }));
    },
  };
}

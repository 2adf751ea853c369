import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { tempFolder } from "./folders.mjs";
import { tryGenerate } from "./generate.mjs";
import { root } from "./places.mjs";

/** The two APIs of the checker. */
export const versions = ["7", "5.9"];

export function typescriptFolder(version) {
  return join(
    root,
    "node_modules",
    version === "7" ? "typescript" : "typescript-5",
  );
}

/** A project that has this version installed. Without the DOM's declarations it opens in a fraction of the time. */
export function typesProject(files, version = "7", compilerOptions = {}) {
  const folder = tempFolder({
    "package.json": { type: "module" },
    "tsconfig.json": {
      compilerOptions: {
        strict: true,
        module: "nodenext",
        target: "es2022",
        lib: ["es2022"],
        types: [],
        noEmit: true,
        ...compilerOptions,
      },
    },
    ...files,
  });
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(
    typescriptFolder(version),
    join(folder, "node_modules/typescript"),
    "junction",
  );
  return folder;
}

/** As `tryGenerate`, for the first of these files, in a project of their own. */
export async function fromTypes(
  files,
  { version, compilerOptions, ...options } = {},
) {
  const project = typesProject(files, version, compilerOptions);
  const input = join(project, Object.keys(files)[0]);
  return {
    ...(await tryGenerate({}, { runtime: "package", ...options, input })),
    project,
  };
}

/** People's own types use enums, and do not annotate every constant. */
export const forUserTypes = {
  erasableSyntaxOnly: false,
  isolatedDeclarations: false,
};

/**
 * The exact type of a value. It is no fresh literal, so tsc lets unknown keys pass. tsc would still refuse an object with
 * only unknown keys for a type with only optional ones, so each object has a key `_`, which a type may share.
 */
export function typeOfValue(value) {
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(typeOfValue).join(", ")}]`;
  const members = Object.entries(value).map(
    ([key, part]) => `${JSON.stringify(key)}: ${typeOfValue(part)}`,
  );
  return members.length === 0 ? "{}" : `{ _: never; ${members.join("; ")} }`;
}

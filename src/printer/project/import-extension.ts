/** Chooses how relative imports end, so that the project's own tools load the output. */
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isGenerated } from "../header.js";
import type { ImportExtension } from "../module-path.js";
import {
  foldersFrom,
  readManifest,
  repositoryFoldersFrom,
  textOf,
  type Manifest,
} from "./files.js";
import type { CompilerOptions } from "./tsconfig.js";

export type ExtensionChoice = {
  importExtension: ImportExtension;
  /** A comment for the top of `index.ts`, by which the next run makes the same choice. */
  note?: string;
  /** The files that decided it, and the places where one could appear. */
  sources: string[];
};

type Project = {
  manifest: Manifest;
  /** Missing without a `tsconfig.json`. */
  compiler: CompilerOptions | undefined;
  hasNextConfig: boolean;
};

const keptNote =
  "Imports keep their .js endings. To change that, set importExtension.";

const nextConfigs = ["js", "mjs", "cjs", "ts", "mts"].map(
  (extension) => `next.config.${extension}`,
);

function dependsOn({ manifest }: Project, name: string): boolean {
  const { dependencies, devDependencies } = manifest;
  return (dependencies?.[name] ?? devDependencies?.[name]) !== undefined;
}

function setting(
  { compiler }: Project,
  name: "module" | "moduleResolution" | "target",
): string {
  return String(compiler?.[name] ?? "").toLowerCase();
}

/** There, TypeScript itself refuses an import without an ending. */
function isNodeModule(project: Project): boolean {
  return (
    project.manifest.type === "module" &&
    setting(project, "module").startsWith("node")
  );
}

/** A library for Next.js has it as a peer, and is built by other means. */
function isNextApp(project: Project): boolean {
  return (
    project.hasNextConfig ||
    (dependsOn(project, "next") &&
      project.manifest.peerDependencies?.next === undefined)
  );
}

function isCommonJs(project: Project): boolean {
  const format = setting(project, "module");
  if (format === "commonjs") return true;
  if (project.manifest.type === "module") return false;
  if (format.startsWith("node")) return true;
  // These two compile to CommonJS whatever `module` says.
  if (dependsOn(project, "ts-jest") || dependsOn(project, "ts-node"))
    return true;
  // A `target` from ES2015 on has given `module` a value by now.
  return project.compiler !== undefined && format === "";
}

function extensionFor(project: Project): ImportExtension {
  const { compiler } = project;
  if (
    compiler?.allowImportingTsExtensions ??
    compiler?.rewriteRelativeImportExtensions
  )
    return ".ts";
  if (isNodeModule(project)) return ".js";
  return isNextApp(project) || isCommonJs(project) ? "none" : ".js";
}

/**
 * Version 0.1.0, whose index has no `standardSchema`, wrote `.js` in any project. One that committed it may rely on
 * that in ways that no file here shows, such as a second build as ES modules.
 */
function reliesOnJs(index: string): boolean {
  const text = textOf(index) ?? "";
  return (
    isGenerated(text) &&
    /from ["']\.\/[^"']*\.js["']/.test(text) &&
    (text.includes(keptNote) || !text.includes("standardSchema"))
  );
}

/** The ending for an output folder: `given` if there is one, and otherwise what its project needs. */
export async function chooseImportExtension(
  output: string | undefined,
  given?: ImportExtension,
): Promise<ExtensionChoice> {
  if (given !== undefined || output === undefined)
    return { importExtension: given ?? ".js", sources: [] };
  const folder = resolve(output);
  const index = join(folder, "index.ts");
  const existing = (name: string): string[] =>
    foldersFrom(folder)
      .map((each) => join(each, name))
      .filter((file) => existsSync(file));
  const sources = new Set(
    repositoryFoldersFrom(folder).flatMap((each) => [
      join(each, "package.json"),
      join(each, "tsconfig.json"),
    ]),
  );

  const [manifest] = existing("package.json");
  const tsconfigs = existing("tsconfig.json");
  const project: Project = {
    manifest: manifest === undefined ? {} : readManifest(manifest),
    compiler:
      tsconfigs.length === 0
        ? undefined
        : (await import("./tsconfig.js")).compilerOptionsFor(
            index,
            tsconfigs,
            sources,
          ),
    // In a workspace with one manifest, an app's configuration lies beside its tsconfig.json.
    hasNextConfig: [manifest, tsconfigs[0]].some(
      (file) =>
        file !== undefined &&
        nextConfigs.some((name) => existsSync(join(dirname(file), name))),
    ),
  };
  const importExtension = extensionFor(project);
  return importExtension !== ".js" && !isNextApp(project) && reliesOnJs(index)
    ? { importExtension: ".js", note: keptNote, sources: [...sources] }
    : { importExtension, sources: [...sources] };
}

/** Looks at the files of the project that an output belongs to. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** A folder and those above it, nearest first. */
export function foldersFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersFrom(parent)];
}

/** Those of them that are inside the same repository. */
export function repositoryFoldersFrom(folder: string): string[] {
  const folders = foldersFrom(folder);
  const root = folders.findIndex((each) =>
    [".git", ".hg"].some((marker) => existsSync(join(each, marker))),
  );
  return root < 0 ? folders : folders.slice(0, root + 1);
}

/** The text of a file, unless it cannot be read. */
export function textOf(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return undefined;
  }
}

/** The parts of a `package.json` that say what kind of project it is. */
export type Manifest = {
  type?: unknown;
  version?: unknown;
  prettier?: unknown;
  dependencies?: Record<string, unknown> | null;
  devDependencies?: Record<string, unknown> | null;
  peerDependencies?: Record<string, unknown> | null;
};

/** A manifest that cannot be read says nothing. It is for the project's own tools to report. */
export function readManifest(file: string): Manifest {
  try {
    return JSON.parse(textOf(file)?.trim() ?? "{}") ?? {};
  } catch {
    return {};
  }
}

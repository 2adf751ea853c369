/** Where Prettier looks for configuration. Loading Prettier to ask it takes longer than compiling a small spec. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { readManifest, textOf } from "../project/files.js";

const manifestNames = ["package.json", "package.yaml"];
const scriptExtensions = ["js", "ts", "mjs", "mts", "cjs", "cts"];
const configNames = [
  ".editorconfig",
  ".prettierrc",
  ...["json", "yml", "yaml", "json5", "toml", ...scriptExtensions].map(
    (extension) => `.prettierrc.${extension}`,
  ),
  ...scriptExtensions.map((extension) => `prettier.config.${extension}`),
];

export type Search = {
  /** Files that may hold configuration, nearest first. */
  found: string[];
  /** Those, and the places inside the project where one could appear. */
  sources: string[];
};

/** A manifest configures Prettier under a top-level key, which a dependency on Prettier is not. */
function manifestConfigures(file: string): boolean {
  return file.endsWith(".yaml")
    ? (textOf(file) ?? "").includes("prettier")
    : Boolean(readManifest(file).prettier);
}

function searchFolder(folder: string): Search {
  const manifests = manifestNames.map((name) => join(folder, name));
  const configs = configNames.map((name) => join(folder, name));
  const found = existsSync(folder)
    ? [
        ...manifests.filter(manifestConfigures),
        ...configs.filter((file) => existsSync(file)),
      ]
    : [];
  return { found, sources: [...manifests, ...configs] };
}

/** Gives the search from a folder up to the root, looking at each folder once. */
export function createSearch(): (folder: string) => Search {
  const searches = new Map<string, Search>();
  return function search(folder: string): Search {
    const known = searches.get(folder);
    if (known) return known;
    const own = searchFolder(folder);
    const parent = dirname(folder);
    const above =
      parent === folder ? { found: [], sources: [] } : search(parent);
    const isProjectRoot = [".git", ".hg"].some((marker) =>
      existsSync(join(folder, marker)),
    );
    const result = {
      found: [...own.found, ...above.found],
      sources: [
        ...own.sources,
        ...(isProjectRoot ? above.found : above.sources),
      ],
    };
    searches.set(folder, result);
    return result;
  };
}

/** Finds the `tsconfig.json` that compiles a file, without loading TypeScript. */
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import {
  createFilesMatcher,
  parseTsconfig,
  type TsConfigJson,
  type TsConfigResult,
} from "get-tsconfig";
import { parse } from "jsonc-parser";
import { textOf } from "./files.js";

export type CompilerOptions = TsConfigJson.CompilerOptions;

function read(path: string, sources: Set<string>): TsConfigResult {
  const cache = new Map<string, string>();
  sources.add(path);
  try {
    return { path, config: parseTsconfig(path, cache) };
  } catch {
    // What it extends may not be installed yet. Its own options still hold.
    const own: TsConfigJson | undefined = parse(textOf(path) ?? "");
    return { path, config: { compilerOptions: own?.compilerOptions ?? {} } };
  } finally {
    // Only the cache tells which files `extends` led to.
    for (const key of cache.keys()) {
      const file = /^readFileSync:(.*):utf8$/.exec(key)?.[1];
      if (file !== undefined) sources.add(resolve(file));
    }
  }
}

function includes(tsconfig: TsConfigResult, file: string): boolean {
  try {
    return createFilesMatcher(tsconfig)(file) !== undefined;
  } catch {
    return false;
  }
}

function referencesOf({ path, config }: TsConfigResult): string[] {
  if (!Array.isArray(config.references)) return [];
  return config.references.map((reference) => {
    const target = resolve(dirname(path), String(reference?.path));
    return target.endsWith(".json") ? target : join(target, "tsconfig.json");
  });
}

/**
 * Searches as an editor does: each of `candidates` in turn, and the projects that it refers to, for one that includes
 * the file. Failing that the nearest applies, since a file that is imported is compiled too. Adds to `sources`.
 */
export function compilerOptionsFor(
  file: string,
  candidates: readonly string[],
  sources: Set<string>,
): CompilerOptions {
  let nearest: TsConfigResult | undefined;
  for (const candidate of candidates) {
    const paths = new Set([candidate]);
    for (const path of paths) {
      if (!existsSync(path)) continue;
      const tsconfig = read(path, sources);
      if (includes(tsconfig, file))
        return tsconfig.config.compilerOptions ?? {};
      nearest ??= tsconfig;
      for (const reference of referencesOf(tsconfig)) paths.add(reference);
    }
  }
  return nearest?.config.compilerOptions ?? {};
}

/**
 * Prettier imports a configuration that is a script, and Node never imports a URL twice, so a watch would keep the
 * first version, or the first syntax error, for ever.
 */
import { readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

const versions = new Map<string, { text: string; loaded: Promise<void> }>();
let imports = 0;

async function defaultExport(url: string): Promise<unknown> {
  const module: { default?: unknown } = await import(url);
  return module.default;
}

async function load(file: string): Promise<void> {
  const url = pathToFileURL(file).href;
  delete createRequire(url).cache[realpathSync(file)];
  // A broken version fails here, under a URL of its own, and never under the one that Prettier imports.
  const fresh = await defaultExport(`${url}?version=${++imports}`);
  const shared = await defaultExport(url);
  if (typeof shared !== "object" || shared === null || shared === fresh) return;
  for (const key of Object.keys(shared)) Reflect.deleteProperty(shared, key);
  for (const [key, value] of Object.entries(fresh ?? {}))
    Reflect.set(shared, key, value);
}

/** Brings the object that Prettier will import from `file` up to date. Does nothing for a file of data. */
export async function refreshScriptConfig(file: string): Promise<void> {
  if (!/\.[cm]?[jt]s$/.test(file)) return;
  const text = readFileSync(file, "utf8");
  let version = versions.get(file);
  if (version?.text !== text) {
    version = { text, loaded: load(file) };
    versions.set(file, version);
  }
  await version.loaded;
}

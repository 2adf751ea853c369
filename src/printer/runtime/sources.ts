import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";

let sources: Map<string, string> | undefined;

/**
 * The TypeScript of the package's own runtime, by path inside its folder, read once. Pass it to `render`:
 * `runtimeSources: readRuntimeSources()`.
 */
export function readRuntimeSources(): ReadonlyMap<string, string> {
  if (sources) return sources;
  // The package refers to itself by name, which works from `src` and from `dist` alike.
  const manifest = createRequire(import.meta.url).resolve(
    "decodegen/package.json",
  );
  const folder = join(dirname(manifest), "src", "runtime");
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  sources = new Map(
    paths
      .filter((path) => path.endsWith(".ts"))
      .map((path) => [
        path.replaceAll(sep, "/"),
        readFileSync(join(folder, path), "utf8").replaceAll("\r\n", "\n"),
      ]),
  );
  return sources;
}

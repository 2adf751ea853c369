import { dirname, resolve } from "node:path";
import type { Options } from "prettier";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { createResolver } from "./options.js";
import { createSearch } from "./search.js";

/** The user's Prettier configuration, as it is during one build. */
export type Styles = {
  /** The options for a path inside the output folder. It never rejects: a broken configuration gives the defaults. */
  style: (path: string) => Promise<Options>;
  /** What is wrong with the configuration of the paths asked for so far. */
  diagnostics: () => Diagnostic[];
  /** The configuration files that apply, and the places where one could appear. */
  sources: () => string[];
};

/**
 * Reads the configuration afresh for one build; without an output folder, the defaults apply. After
 * `const styles = await resolveStyles(output)`, pass `style: styles.style` to `render`, and then read
 * `styles.diagnostics()` and `styles.sources()`.
 */
export async function resolveStyles(
  outputFolder: string | undefined,
): Promise<Styles> {
  const search = createSearch();
  const sources = new Set<string>();
  const problems = new Map<string, Diagnostic>();
  let resolver: ReturnType<typeof createResolver> | undefined;

  async function style(path: string): Promise<Options> {
    if (outputFolder === undefined) return {};
    const file = resolve(outputFolder, path);
    const { found } = search(dirname(file));
    const [nearest] = found;
    if (nearest === undefined) return {};
    for (const config of found) sources.add(config);
    resolver ??= import("./options.js").then((module) =>
      module.createResolver(),
    );
    const { options, problem } = await (await resolver)(file, nearest);
    if (problem) problems.set(`${problem.file} ${problem.message}`, problem);
    return options;
  }

  if (outputFolder !== undefined)
    for (const file of search(resolve(outputFolder)).sources) sources.add(file);
  await style("index.ts");
  return {
    style,
    diagnostics: () => [...problems.values()],
    sources: () => [...sources],
  };
}

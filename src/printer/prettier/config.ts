import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Options } from "prettier";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { repositoryFoldersFrom } from "../project/files.js";
import { findInstallation } from "./installation.js";
import { brokenConfig } from "./problems.js";
import type { Reply } from "./protocol.js";
import { createSearch } from "./search.js";

/** Prettier's options for a file. */
export type FileStyle = Options & {
  /** Set where only the project's own Prettier, or its plug-ins, know the layout. */
  reformat?: (text: string) => Promise<string>;
};

/** The user's Prettier configuration, as it is during one build. */
export type Styles = {
  /** The style for a path inside the output folder. It never rejects: a broken configuration gives the defaults. */
  style: (path: string) => Promise<FileStyle>;
  /** What is wrong with the configuration of the paths asked for so far. */
  diagnostics: () => Diagnostic[];
  /** The configuration files that apply, and the places where one could appear. */
  sources: () => string[];
};

/**
 * Reads the configuration afresh for one build; without an output folder, the defaults apply. After
 * `const styles = resolveStyles(output)`, pass `style: styles.style` to `render`, and then read
 * `styles.diagnostics()` and `styles.sources()`.
 */
export function resolveStyles(outputFolder: string | undefined): Styles {
  if (outputFolder === undefined)
    return {
      style: async () => ({}),
      diagnostics: () => [],
      sources: () => [],
    };
  const folder = resolve(outputFolder);
  const search = createSearch();
  const installation = findInstallation(folder);
  const isForeign = installation?.agrees === false;
  const ignorePlaces = repositoryFoldersFrom(folder).map((each) =>
    join(each, ".prettierignore"),
  );
  const ignoreFiles = ignorePlaces.filter((file) => existsSync(file));
  const manifests = installation
    ? [join(installation.folder, "package.json")]
    : [];
  const sources = new Set([...search(folder).sources, ...ignorePlaces]);
  // One cause shows in every file, each time in other words.
  const problems = new Map<string, Diagnostic>();

  async function ask(file: string, text?: string): Promise<Reply> {
    const { found } = search(dirname(file));
    const [nearest] = found;
    if (nearest === undefined && !isForeign) return { options: {} };
    for (const config of found) sources.add(config);
    const { askPrettier } = await import("./thread.js");
    const request = {
      installation: installation?.folder,
      file,
      nearest,
      ignoreFiles,
      text,
    };
    const reply = await askPrettier(request, [...found, ...manifests]).catch(
      (error: unknown): Reply => ({
        options: {},
        problem: brokenConfig(error, nearest),
      }),
    );
    const { problem } = reply;
    if (problem) problems.set(`${problem.code} ${problem.file}`, problem);
    return reply;
  }

  async function style(path: string): Promise<FileStyle> {
    const file = resolve(folder, path);
    const { options, hasPlugins, ignored, problem } = await ask(file);
    if (ignored || problem || !(isForeign || hasPlugins)) return options;
    return {
      ...options,
      reformat: async (text) => (await ask(file, text)).text ?? text,
    };
  }

  return {
    style,
    diagnostics: () => [...problems.values()],
    sources: () => [...sources],
  };
}

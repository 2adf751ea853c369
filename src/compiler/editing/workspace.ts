import { basename, dirname } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { loadCompiler } from "../../frontend/typescript/adapter/load.js";
import {
  findAbove,
  normalized,
  Project,
} from "../../frontend/typescript/project.js";
import { styleOf, type Style } from "../../printer/layout/style.js";
import { resolveStyles } from "../../printer/prettier/config.js";

export { normalized };

/** The projects that an editor has files of. Each is opened with its own TypeScript, at its first request. */
export class Workspace {
  readonly #projects = new Map<string, Promise<Project | Diagnostic>>();

  /** The project of a file, or why it cannot be read. */
  async projectOf(file: string): Promise<Project | Diagnostic> {
    const config = findAbove(file, "tsconfig.json");
    const key = config ?? dirname(file);
    const opening =
      this.#projects.get(key) ??
      loadCompiler(file).then((compiler) =>
        "code" in compiler ? compiler : new Project(compiler, config),
      );
    this.#projects.set(key, opening);
    const project = await opening;
    // TypeScript may be installed by the next request.
    if ("code" in project) this.#projects.delete(key);
    return project;
  }

  async close(): Promise<void> {
    const projects = await Promise.all(this.#projects.values());
    this.#projects.clear();
    for (const project of projects) if (!("code" in project)) project.close();
  }
}

/** What Prettier's configuration asks of a file. */
export async function configuredStyle(file: string): Promise<Style> {
  return styleOf(await resolveStyles(dirname(file)).style(basename(file)));
}

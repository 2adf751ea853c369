import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import {
  isLibraryFile,
  type Compiler,
  type Config,
  type Program,
} from "./adapter/api.js";

/** A path as TypeScript spells it. */
export function normalized(path: string): string {
  return resolve(path).replaceAll("\\", "/");
}

/** The nearest file of this name, in the folder of `file` or above. An installed package belongs to no project above it. */
export function findAbove(file: string, name: string): string | undefined {
  for (let folder = dirname(file); ; folder = dirname(folder)) {
    const path = join(folder, name);
    if (existsSync(path)) return normalized(path);
    if (folder === dirname(folder) || folder.endsWith("node_modules"))
      return undefined;
  }
}

function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats === undefined ? "" : `${stats.mtimeMs} ${stats.size}`;
}

function stampsOf(paths: Iterable<string>): Map<string, string> {
  return new Map([...paths].map((path) => [path, stampOf(path)]));
}

/** Updates the stamps, and gives the paths whose stamp was out of date. */
function restamp(stamps: Map<string, string>): string[] {
  const changed: string[] = [];
  for (const [path, before] of stamps) {
    const stamp = stampOf(path);
    if (stamp === before) continue;
    stamps.set(path, stamp);
    changed.push(path);
  }
  return changed;
}

/** The files around one `tsconfig.json`. It stays open between requests, and reads again only what has changed. */
export class Project {
  /** The config files that were read for the latest program. */
  configFiles: string[] = [];
  config: Config | undefined;
  readonly #compiler: Compiler;
  readonly #configPath: string | undefined;
  #program: Program | undefined;
  #buffers: ReadonlyMap<string, string> = new Map();
  #files = new Map<string, string>();
  /** Of the config files and the folders: a change to one of those can change which files the project has. */
  #layout = new Map<string, string>();

  constructor(compiler: Compiler, configPath: string | undefined) {
    this.#compiler = compiler;
    this.#configPath = configPath;
  }

  /** The program that holds `file`, with unsaved `buffers` in place of what is on disk. */
  programOf(
    file: string,
    buffers: ReadonlyMap<string, string> = new Map(),
  ): Program {
    const before = this.config;
    let config = before;
    const isMoved = restamp(this.#layout).length > 0;
    if (isMoved || !config?.fileNames.includes(file)) {
      const read = this.#configOf(file);
      // Without a config file, nothing says whether a file that is imported has come or gone.
      const isSame =
        this.#configPath !== undefined &&
        JSON.stringify(read) === JSON.stringify(before);
      if (!isSame) config = read;
    }
    const changed = new Set(restamp(this.#files));
    for (const path of [...buffers.keys(), ...this.#buffers.keys()])
      if (buffers.get(path) !== this.#buffers.get(path)) changed.add(path);
    if (config === undefined) throw new Error(`${file} has no config`);
    if (this.#program !== undefined && config === before && changed.size === 0)
      return this.#program;

    const program = this.#compiler.open(
      config,
      buffers,
      config === before ? [...changed] : "all",
    );
    [this.config, this.#program, this.#buffers] = [config, program, buffers];
    const own = program
      .fileNames()
      .filter(
        (path) => !isLibraryFile(path) && !path.includes("/node_modules/"),
      );
    if (config !== before) {
      this.#files.clear();
      this.#layout = stampsOf(
        new Set([
          ...this.configFiles,
          ...[...this.configFiles, ...own].map((path) => dirname(path)),
        ]),
      );
    }
    for (const path of own)
      if (!this.#files.has(path)) this.#files.set(path, stampOf(path));
    return program;
  }

  close(): void {
    this.#compiler.close();
  }

  /** The nearest config, or one that it refers to if that lists the file, as in a project that Vite made. */
  #configOf(file: string): Config {
    const paths = new Set([this.#configPath]);
    const configs: Config[] = [];
    for (const path of paths) {
      const config = this.#compiler.readConfig(path);
      configs.push(config);
      this.configFiles = [...new Set(configs.flatMap((it) => it.extended))];
      if (config.fileNames.includes(file)) return config;
      for (const reference of config.references)
        paths.add(
          reference.endsWith(".json")
            ? reference
            : `${reference}/tsconfig.json`,
        );
    }
    const [nearest = this.#compiler.readConfig(undefined)] = configs;
    return { ...nearest, fileNames: [...nearest.fileNames, file] };
  }
}

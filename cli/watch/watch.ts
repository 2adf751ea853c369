import { setTimeout as sleep } from "node:timers/promises";
import { createDocumentCache } from "../../src/index.js";
import type { Invocation } from "../arguments/parse.js";
import { configPaths } from "../config/find.js";
import { viewsFile } from "../config/from-flags.js";
import { isUrl } from "../config/layers.js";
import { readJob } from "../config/targets.js";
import { exitStatus, Failure } from "../failure.js";
import { printDiagnostics } from "../terminal/diagnostics.js";
import { WatchedFiles } from "./files.js";
import { WatchedTarget } from "./target.js";

/** How often files are looked at without an event, and URLs are asked whether they have changed. */
const pollMilliseconds = 1000;

/** Builds run one after the other. What changes during one is found by the look that follows it. */
class Watch {
  readonly #invocation: Invocation;
  readonly #settings: readonly string[];
  readonly #cache = createDocumentCache();
  readonly #files = new WatchedFiles(() => this.#wake());
  #targets: WatchedTarget[] = [];
  /** Files that a build read before they were watched, and that are new enough to have changed since. */
  #doubtful = new Set<string>();
  #remoteChanged = false;
  #wake = (): void => {};

  constructor(invocation: Invocation) {
    this.#invocation = invocation;
    this.#settings = [
      ...configPaths(invocation),
      viewsFile(invocation) ?? [],
    ].flat();
    this.#files.add(this.#settings, Date.now());
  }

  async buildForever(): Promise<never> {
    for (let first = true; ; first = false) {
      const next = new Promise<void>((resolve) => (this.#wake = resolve));
      const timer = setTimeout(this.#wake, pollMilliseconds);
      await this.#look(first);
      if (this.#doubtful.size === 0) await next;
      clearTimeout(timer);
    }
  }

  /** Apart from the builds, so that a slow server does not hold up a local change. */
  async pollForever(): Promise<never> {
    for (;;) {
      await sleep(pollMilliseconds);
      if (this.#remoteChanged || !(await this.#cache.remoteChanged())) continue;
      this.#remoteChanged = true;
      this.#wake();
    }
  }

  async #look(first: boolean): Promise<void> {
    const changed = await this.#files.changes();
    const [doubtful, remote] = [this.#doubtful, this.#remoteChanged];
    this.#doubtful = new Set();
    const configured =
      (first || this.#settings.some((path) => changed.has(path))) &&
      (await this.#configure());
    let built = configured;
    for (const watched of this.#targets) {
      const certain =
        configured || watched.sources.some((path) => changed.has(path));
      const possible = watched.sources.some((source) =>
        isUrl(source) ? remote : doubtful.has(source),
      );
      if (certain || possible) {
        await this.#compile(watched, !certain);
        built = true;
      }
      watched.write(!certain);
    }
    if (remote) this.#remoteChanged = false;
    if (built || first)
      await this.#files.keep(
        new Set([...this.#settings, ...this.#targets.flatMap(localSources)]),
      );
  }

  async #compile(watched: WatchedTarget, quiet: boolean): Promise<void> {
    const start = Date.now();
    await watched.compile(this.#cache, quiet);
    for (const path of this.#files.add(localSources(watched), start))
      this.#doubtful.add(path);
  }

  /** While the config file is broken, the targets of its last good version stay. */
  async #configure(): Promise<boolean> {
    const { verbose = false } = this.#invocation.switches;
    try {
      const { targets, warnings } = await readJob(this.#invocation);
      printDiagnostics(warnings, verbose);
      this.#targets = targets.map((target) => {
        const known = this.#targets.find(
          (each) => each.target.options.output === target.options.output,
        );
        return known
          ? Object.assign(known, { target })
          : new WatchedTarget(target, verbose);
      });
      return true;
    } catch (error) {
      printDiagnostics(Failure.from(error).diagnostics, verbose);
      return false;
    }
  }
}

function localSources({ sources }: WatchedTarget): string[] {
  return sources.filter((source) => !isUrl(source));
}

/** Builds now and after every change, until the process is told to stop. */
export function watch(invocation: Invocation): Promise<never> {
  // Writing is synchronous, so a signal is handled before it or after it.
  for (const signal of ["SIGINT", "SIGTERM"])
    process.on(signal, () => process.exit(exitStatus.done));
  const session = new Watch(invocation);
  return Promise.race([session.buildForever(), session.pollForever()]);
}

import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type FSWatcher, watch } from "chokidar";

/** How long files must stay as they are before a build reads them, and how long a busy folder may put that off. */
const quietMilliseconds = 30;
const patienceMilliseconds = 2000;

/** The file system's clock is coarser than ours. */
const clockSlackMilliseconds = 20;

function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats === undefined) return "missing";
    return stats.isDirectory()
      ? "folder"
      : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return "unreadable";
  }
}

/** When a file was last written. A missing one may have gone when its folder was last written. */
function lastTouched(path: string): number {
  try {
    return statSync(existsSync(path) ? path : dirname(path)).ctimeMs;
  } catch {
    return 0;
  }
}

/**
 * The files that builds depend on. chokidar only says when to look; whether a file has changed is decided by its
 * stamp. So an event that is lost, as when a folder is replaced, delays a build until the next look and no longer.
 */
export class WatchedFiles {
  #stamps = new Map<string, string>();
  #folders = new Set<string>();
  #watcher: FSWatcher | undefined;
  readonly #wake: () => void;

  constructor(wake: () => void) {
    this.#wake = wake;
  }

  /** Adds files that were read since `start`. Returns those that may have changed between then and now. */
  add(paths: readonly string[], start: number): string[] {
    const added = paths.filter((path) => !this.#stamps.has(path));
    for (const path of added) this.#stamps.set(path, stampOf(path));
    return added.filter(
      (path) => lastTouched(path) >= start - clockSlackMilliseconds,
    );
  }

  /** Forgets all files but these, and listens to their folders. */
  async keep(paths: ReadonlySet<string>): Promise<void> {
    for (const path of this.#stamps.keys())
      if (!paths.has(path)) this.#stamps.delete(path);
    const folders = new Set(
      [...new Set([...paths].map(dirname))].filter(existsSync),
    );
    if (
      folders.size === this.#folders.size &&
      [...folders].every((each) => this.#folders.has(each))
    )
      return;
    this.#folders = folders;
    await this.#watcher?.close();
    this.#watcher = watch([...folders], {
      depth: 0,
      ignoreInitial: true,
      atomic: false,
      ignored: (path) => !this.#stamps.has(path) && !folders.has(path),
    })
      .on("all", this.#wake)
      .on("ready", this.#wake)
      // Where the system has no watches left, the regular look still finds every change.
      .on("error", () => {});
  }

  /** The files that have changed since the last call, once they have stopped changing. */
  async changes(): Promise<Set<string>> {
    const changed = new Set<string>();
    const deadline = performance.now() + patienceMilliseconds;
    while (this.#restamp(changed) && performance.now() < deadline)
      await sleep(quietMilliseconds);
    return changed;
  }

  #restamp(changed: Set<string>): boolean {
    let found = false;
    for (const [path, known] of this.#stamps) {
      const stamp = stampOf(path);
      if (stamp === known) continue;
      this.#stamps.set(path, stamp);
      changed.add(path);
      found = true;
    }
    return found;
  }
}

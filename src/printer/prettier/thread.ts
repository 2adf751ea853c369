/**
 * Prettier runs the project's code: configurations that are scripts, and plug-ins. Node never loads a module twice, so
 * that happens in a thread, which is replaced when a configuration changes.
 */
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { textOf } from "../project/files.js";
import type { Reply, Request } from "./protocol.js";

type Waiting = { resolve(reply: Reply): void; reject(error: unknown): void };

/** The command is a bundle, so the thread's module is found through the package's own name. */
function workerUrl(): string {
  const manifest = createRequire(import.meta.url).resolve(
    "decodegen/package.json",
  );
  const path = join(dirname(manifest), "dist/src/printer/prettier/worker.js");
  return pathToFileURL(path).href;
}

class Thread {
  // A script that imports it, because a file cannot be a thread's entry under `node --input-type`.
  readonly #worker = new Worker(`import(${JSON.stringify(workerUrl())})`, {
    eval: true,
  });
  readonly #waiting = new Map<number, Waiting>();
  readonly #texts = new Map<string, string | undefined>();
  #requests = 0;
  #retired = false;

  constructor() {
    this.#worker
      .on("message", ({ id, reply }: { id: number; reply: Reply }) => {
        this.#waiting.get(id)?.resolve(reply);
        this.#waiting.delete(id);
        // Node remembers a failure to load, too.
        if (reply.problem?.severity === "error") this.#retired = true;
        this.#rest();
      })
      .on("error", (error) => this.#fail(error))
      .on("exit", () => this.#fail(new Error("It ended the process")));
  }

  /** Whether these files are as they were when this thread first met them. If not, it retires. */
  isCurrent(files: readonly string[]): boolean {
    for (const file of files) {
      const text = textOf(file);
      if (!this.#texts.has(file)) this.#texts.set(file, text);
      if (this.#texts.get(file) !== text) this.#retired = true;
    }
    this.#rest();
    return !this.#retired;
  }

  ask(request: Request): Promise<Reply> {
    const id = this.#requests++;
    this.#worker.ref();
    this.#worker.postMessage({ id, request });
    return new Promise((resolve, reject) =>
      this.#waiting.set(id, { resolve, reject }),
    );
  }

  #rest(): void {
    if (this.#waiting.size > 0) return;
    if (this.#retired) void this.#worker.terminate();
    else this.#worker.unref();
  }

  #fail(error: unknown): void {
    this.#retired = true;
    for (const { reject } of this.#waiting.values()) reject(error);
    this.#waiting.clear();
  }
}

let thread: Thread | undefined;

/** Asks a Prettier that has loaded no other version of the files `loaded`. Rejects if the thread dies. */
export function askPrettier(
  request: Request,
  loaded: readonly string[],
): Promise<Reply> {
  while (!thread?.isCurrent(loaded)) thread = new Thread();
  return thread.ask(request);
}

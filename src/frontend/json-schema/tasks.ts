import type { Problem } from "../../diagnostics/diagnostic.js";

type Task = { owner: string | undefined; work: () => void };

/** One run of a task, and what it would contribute if it is the last. */
type Attempt = {
  task: Task;
  problems: Problem[];
  effects: (() => void)[];
  awaited: Promise<unknown>[];
  /** Something was not found that a document loaded later may yet declare. */
  doubtful: boolean;
  memo: Map<unknown, unknown>;
};

type Kept = { result: unknown; problems: Problem[] };

/**
 * Lets synchronous code read documents that load asynchronously. A task that meets a document that is not there yet
 * goes on with a placeholder, so that it asks for all that it needs at once, and runs again when they have arrived.
 * Only references that are really followed load anything, and a single file is read in a single pass.
 */
export class Tasks {
  readonly problems: Problem[] = [];
  readonly #kept = new Map<unknown, Map<string, Kept>>();
  #queue: Task[] = [];
  #attempt: Attempt | undefined;

  /** The id of the definition or operation that is being read. */
  get owner(): string | undefined {
    return this.#attempt?.task.owner;
  }

  /** Whether the current task is waiting for a document. */
  get waiting(): boolean {
    return this.#attempt !== undefined && this.#attempt.awaited.length > 0;
  }

  add(owner: string | undefined, work: () => void): void {
    this.#queue.push({ owner, work });
  }

  report(problem: Problem): void {
    (this.#attempt?.problems ?? this.problems).push({
      ...problem,
      owner: this.owner,
    });
  }

  /** Room for results that hold for this run of the current task only, since they may rest on placeholders. */
  get memo(): Map<unknown, unknown> | undefined {
    return this.#attempt?.memo;
  }

  /**
   * Computes something once for all tasks, unless it rests on a placeholder. Its problems are reported again for each
   * task that uses it. `compute` must not have effects of `whenDone`.
   */
  once<Result>(
    source: unknown,
    purpose: string,
    compute: () => Result,
  ): Result {
    const known = this.#kept.get(source)?.get(purpose);
    if (known !== undefined) {
      for (const problem of known.problems) this.report(problem);
      return known.result as Result;
    }
    const attempt = this.#attempt;
    const [reported, awaited] = [
      attempt?.problems.length,
      attempt?.awaited.length,
    ];
    const result = compute();
    if (
      attempt === undefined ||
      attempt.doubtful ||
      attempt.awaited.length !== awaited
    )
      return result;
    const kept = this.#kept.get(source) ?? new Map<string, Kept>();
    this.#kept.set(
      source,
      kept.set(purpose, { result, problems: attempt.problems.slice(reported) }),
    );
    return result;
  }

  /** Runs `effect` if this run of the current task turns out to be its last. */
  whenDone(effect: () => void): void {
    if (this.#attempt === undefined) effect();
    else this.#attempt.effects.push(effect);
  }

  /** Has the current task run again once `load` has settled. */
  waitFor(load: Promise<unknown>): void {
    this.#attempt?.awaited.push(load);
  }

  /** Has the current task run again if any further document gets loaded. */
  doubt(): void {
    if (this.#attempt !== undefined) this.#attempt.doubtful = true;
  }

  /** Runs every task to its end. */
  async drain(): Promise<void> {
    let doubtful: Attempt[] = [];
    let loadedSinceDoubt = false;
    while (this.#queue.length > 0 || doubtful.length > 0) {
      const waiting: Attempt[] = [];
      // The queue grows while it is walked.
      for (const task of this.#queue) {
        const attempt = this.#run(task);
        if (attempt.awaited.length > 0) waiting.push(attempt);
        else if (attempt.doubtful) doubtful.push(attempt);
        else this.#finish(attempt);
      }
      this.#queue = waiting.map(({ task }) => task);
      if (waiting.length > 0) {
        await Promise.all(waiting.flatMap(({ awaited }) => awaited));
        loadedSinceDoubt = doubtful.length > 0;
        continue;
      }
      for (const attempt of doubtful) {
        if (loadedSinceDoubt) this.#queue.push(attempt.task);
        else this.#finish(attempt);
      }
      doubtful = [];
      loadedSinceDoubt = false;
    }
  }

  #run(task: Task): Attempt {
    const attempt: Attempt = {
      task,
      problems: [],
      effects: [],
      awaited: [],
      doubtful: false,
      memo: new Map(),
    };
    this.#attempt = attempt;
    task.work();
    this.#attempt = undefined;
    return attempt;
  }

  #finish({ problems, effects }: Attempt): void {
    for (const problem of problems) this.problems.push(problem);
    for (const effect of effects) effect();
  }
}

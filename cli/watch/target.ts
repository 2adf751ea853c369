import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic, DocumentCache } from "../../src/index.js";
import { compileTarget } from "../compile-target.js";
import type { Target } from "../config/targets.js";
import { Failure, hasErrors } from "../failure.js";
import { describeSchemaChanges, describeWrites } from "../output/deliver.js";
import { type OutputFile, planTarget } from "../output/plan.js";
import { applyPlans } from "../output/write.js";
import { printDiagnostics } from "../terminal/diagnostics.js";
import { coloursOf, printLine } from "../terminal/streams.js";
import { shownPath } from "../terminal/text.js";

/** Without the position, which every edit above it moves. */
function identityOf({ code, message, file, pointer }: Diagnostic): string {
  return JSON.stringify([code, message, file, pointer]);
}

/** One target of a watch, from build to build. */
export class WatchedTarget {
  target: Target;
  /** The paths and URLs that the last build asked for. */
  sources: readonly string[] = [];
  readonly #verbose: boolean;
  #written = false;
  #warnings = new Set<string>();
  /** The errors that were printed last, while they stand. */
  #errors = "";
  /** Output that could not be written. No source changes when the obstacle goes, so it is tried again and again. */
  #unwritten: readonly OutputFile[] | undefined;
  /** The output of the last build, unless it failed. */
  #output: readonly OutputFile[] = [];

  constructor(target: Target, verbose: boolean) {
    this.target = target;
    this.#verbose = verbose;
  }

  /** Compiles, and keeps the result for `write`. A `quiet` build repeats nothing that was said before. */
  async compile(cache: DocumentCache, quiet: boolean): Promise<void> {
    const { files, diagnostics, sources } = await compileTarget(
      this.target,
      cache,
    ).catch((error: unknown) => ({
      files: [],
      diagnostics: Failure.from(error).diagnostics,
      sources: [...new Set([...this.sources, this.target.options.input])],
    }));
    this.sources = sources;
    this.#output = files;
    const warnings = diagnostics.filter(
      ({ severity }) => severity === "warning",
    );
    printDiagnostics(
      warnings.filter((each) => !this.#warnings.has(identityOf(each))),
      this.#verbose,
    );
    if (hasErrors(diagnostics)) {
      this.#unwritten = undefined;
      for (const warning of warnings) this.#warnings.add(identityOf(warning));
      this.#fail(
        diagnostics.filter(({ severity }) => severity === "error"),
        quiet,
      );
    } else {
      this.#unwritten = files;
      this.#warnings = new Set(warnings.map(identityOf));
    }
  }

  /** Writes what is still to be written, or has been deleted since, and says so in one line. */
  write(quiet: boolean): void {
    const { output } = this.target.options;
    if (this.#output.some(({ path }) => !existsSync(join(output, path))))
      this.#unwritten = this.#output;
    if (this.#unwritten === undefined) return;
    try {
      const plan = planTarget(output, this.#unwritten);
      applyPlans([plan]);
      if (!quiet || plan.changes.length > 0 || this.#errors !== "") {
        const schemas = this.#written
          ? describeSchemaChanges(plan, this.#verbose) || "no schema changed"
          : "watching for changes";
        printLine(process.stdout, `${describeWrites(plan)}: ${schemas}`);
      }
      this.#unwritten = undefined;
      this.#written = true;
      this.#errors = "";
    } catch (error) {
      this.#fail(Failure.from(error).diagnostics, quiet);
    }
  }

  #fail(errors: readonly Diagnostic[], quiet: boolean): void {
    const identity = errors.map(identityOf).join("\n");
    if (quiet && identity === this.#errors) return;
    this.#errors = identity;
    printDiagnostics(errors);
    const line = `${shownPath(this.target.options.output)} is left as it was: watching for changes`;
    printLine(process.stderr, coloursOf(process.stderr).dim(line));
  }
}

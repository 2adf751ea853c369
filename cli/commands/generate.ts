import { isAbsolute } from "node:path";
import { createDocumentCache } from "../../src/index.js";
import type { Invocation } from "../arguments/parse.js";
import { compileTarget } from "../compile-target.js";
import { type Job, readJob } from "../config/targets.js";
import { exitStatus, Failure, hasErrors } from "../failure.js";
import { type Plan, planTarget } from "../output/plan.js";
import { deliver } from "../output/deliver.js";
import { printDiagnostics } from "../terminal/diagnostics.js";

/** All targets are compiled and compared with the disk before any is written, so a failed run changes nothing. */
async function generateOnce(
  { targets, mode, warnings }: Job,
  verbose: boolean,
): Promise<number> {
  const cache = createDocumentCache();
  const plans: Plan[] = [];
  let diagnostics = warnings;
  for (const target of targets) {
    const compiled = await compileTarget(target, cache);
    diagnostics = diagnostics.concat(compiled.diagnostics);
    if (hasErrors(compiled.diagnostics)) continue;
    try {
      plans.push(planTarget(target.options.output, compiled.files));
    } catch (error) {
      diagnostics = diagnostics.concat(Failure.from(error).diagnostics);
    }
  }
  printDiagnostics(diagnostics, verbose);
  if (hasErrors(diagnostics)) return exitStatus.badInput;
  return deliver(plans, { check: mode === "check", verbose });
}

/** A watch outlives a broken config file, but no change to a file could mend the command line. */
function canRecover(error: unknown): boolean {
  return (
    error instanceof Failure &&
    error.diagnostics.every(
      ({ file }) => file !== undefined && isAbsolute(file),
    )
  );
}

/** `decodegen`, with or without an input. */
export async function generate(invocation: Invocation): Promise<number> {
  const { watch = false, verbose = false } = invocation.switches;
  const job = await readJob(invocation).catch((error: unknown) => {
    if (watch && canRecover(error)) return undefined;
    throw error;
  });
  if (job !== undefined && job.mode !== "watch")
    return generateOnce(job, verbose);
  return (await import("../watch/watch.js")).watch(invocation);
}

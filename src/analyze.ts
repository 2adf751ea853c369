import type { Diagnostic, Problem } from "./diagnostics/diagnostic.js";
import type { DocumentCache } from "./documents/cache.js";
import { createLoader } from "./documents/loader.js";
import { lowerInput } from "./frontend/index.js";
import type { NamedProgram } from "./ir/program.js";
import { locateProblems, sortDiagnostics } from "./locate.js";
import type { CompileOptions } from "./options.js";
import { runPasses } from "./passes.js";

export type Analysis = {
  /** Missing when there is an error. */
  program: NamedProgram | undefined;
  diagnostics: Diagnostic[];
  /** Every path and URL that was read, or looked for in vain. */
  sources: string[];
};

/** The compiler up to its backend: documents, frontend and passes. */
export async function analyze(
  options: CompileOptions,
  cache?: DocumentCache,
): Promise<Analysis> {
  const loader = createLoader(options, cache);
  const lowered = await lowerInput(loader, options);
  const problems: Problem[] = lowered.problems;
  const passed =
    lowered.program &&
    runPasses(lowered.program, options, (problem) => problems.push(problem));

  // What is wrong with a part that `only` or `exclude` leaves out does not stand in the way.
  const isKept = (id: string): boolean =>
    passed?.selected === undefined ||
    passed.selected.has(id) ||
    passed.program.definitions.has(id);
  const relevant = problems.filter(
    ({ owner }) => owner === undefined || isKept(owner),
  );
  const diagnostics = sortDiagnostics([
    ...lowered.diagnostics,
    ...locateProblems(relevant, lowered.documents),
  ]).map((diagnostic): Diagnostic =>
    options.strict === true ? { ...diagnostic, severity: "error" } : diagnostic,
  );
  const failed = diagnostics.some(({ severity }) => severity === "error");
  return {
    program: failed ? undefined : passed?.program,
    diagnostics,
    sources: loader.sources(),
  };
}

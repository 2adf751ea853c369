import { checkOptions } from "../options/check.js";
import type { Diagnostic, Problem } from "../diagnostics/diagnostic.js";
import type { DocumentCache } from "../documents/cache.js";
import type { Loader } from "../documents/document.js";
import { concealInDiagnostics, maskOf } from "../documents/http/conceal.js";
import { isFileUrl } from "../documents/urls.js";
import type { Settings } from "../frontend/json-schema/lowering.js";
import { lowerInput, type Lowered } from "../frontend/index.js";
import type { NamedProgram } from "../ir/program.js";
import { loaderFor, withoutLines } from "./given-document.js";
import { maskNotes } from "../passes/mask-notes.js";
import { locateProblems, sortDiagnostics } from "./locate-problems.js";
import type { CompileOptions } from "../options/index.js";
import { isTypeScript, lowerTypeScript } from "./typescript-input.js";
import { runPasses } from "../passes/index.js";

export type Analysis = {
  /** Missing when there is an error. */
  program: NamedProgram | undefined;
  diagnostics: Diagnostic[];
  /** Every path and URL that was read, or looked for in vain. */
  sources: string[];
};

/** The compiler up to its backend: documents, frontend and passes. */
export async function analyze(
  options: CompileOptions &
    Pick<Settings, "findSecrets"> & { document?: unknown },
  cache?: DocumentCache,
): Promise<Analysis> {
  const mistakes = checkOptions(options);
  if (mistakes.length > 0)
    return { program: undefined, diagnostics: mistakes, sources: [] };
  const { program, diagnostics, sources } = await analyzeWith(
    loaderFor(options, cache),
    options,
  );
  return { program, diagnostics: diagnostics.map(withoutLines), sources };
}

/** As `analyze`, for options that have been checked. It also gives what the frontend read. */
export async function analyzeWith(
  loader: Loader,
  options: CompileOptions,
): Promise<Analysis & { lowered?: Lowered }> {
  try {
    return await runStages(loader, options);
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes("call stack")))
      throw error;
    return {
      program: undefined,
      diagnostics: [tooDeep],
      sources: loader.sources(),
    };
  }
}

/** The limit on nesting keeps a document within the stack, but references can chain schemas further than that. */
const tooDeep: Diagnostic = {
  severity: "error",
  code: "chain-too-long",
  message:
    "Thousands of schemas are composed of one another in a single chain, which no decoder could follow",
  remedy: `Shorten the chain, or leave it out with "exclude".`,
};

async function lowerOverlaid(
  loader: Loader,
  options: CompileOptions,
): Promise<Lowered> {
  const { overlay = [] } = options;
  if (overlay.length === 0) return lowerInput(loader, options);
  const { applyOverlays } = await import("../documents/overlay/index.js");
  const overlaid = await applyOverlays(loader, overlay);
  const lowered: Lowered = overlaid.loader
    ? await lowerInput(overlaid.loader, options)
    : {
        program: undefined,
        problems: [],
        diagnostics: [],
        documents: new Map(),
      };
  return {
    ...lowered,
    diagnostics: [...overlaid.diagnostics(), ...lowered.diagnostics],
  };
}

async function runStages(
  loader: Loader,
  given: CompileOptions,
): Promise<Analysis & { lowered: Lowered }> {
  const types = isTypeScript(given) ? await lowerTypeScript(given) : undefined;
  const options = types?.options ?? given;
  const lowered =
    types?.lowered ??
    (await lowerOverlaid(loader, { ...options, nameInline: false }));
  const withInline =
    options.nameInline === true && types === undefined && lowered.program
      ? (await lowerOverlaid(loader, options)).program
      : undefined;
  // A server may repeat the headers that it was sent.
  const headers = isFileUrl(loader.entry) ? undefined : options.headers;
  for (const program of [lowered.program, withInline])
    if (headers !== undefined && program !== undefined)
      maskNotes(program, maskOf(headers));
  const problems: Problem[] = lowered.problems;
  const passed =
    lowered.program &&
    runPasses(
      lowered.program,
      options,
      (problem) => problems.push(problem),
      withInline,
    );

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
    // An option that has no effect makes no result wrong.
    options.strict === true && diagnostic.code !== "unused-option"
      ? { ...diagnostic, severity: "error" }
      : diagnostic,
  );
  const failed = diagnostics.some(({ severity }) => severity === "error");
  return {
    program: failed ? undefined : passed?.program,
    diagnostics: headers
      ? concealInDiagnostics(diagnostics, headers)
      : diagnostics,
    sources: types?.lowered.sources ?? loader.sources(),
    lowered,
  };
}

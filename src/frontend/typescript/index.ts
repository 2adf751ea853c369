import { readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Diagnostic, Problem } from "../../diagnostics/diagnostic.js";
import type { Document } from "../../documents/document.js";
import { positionsAt } from "../../documents/positions.js";
import type { Program } from "../../ir/program.js";
import type { CompileOptions } from "../../options/index.js";
import type { Lowered } from "../index.js";
import { Catalog } from "./catalog.js";
import {
  isLibraryFile,
  type Complaint,
  type Program as Checked,
  type SourceFile,
} from "./adapter/api.js";
import { loadCompiler } from "./adapter/load.js";
import { leaveOutGaps, unresolvedProblems } from "./gaps.js";
import { findAbove, normalized, Project } from "./project.js";
import { createReader } from "./reader.js";
import { originAt } from "./syntax.js";

export type LoweredTypes = Pick<
  Lowered,
  "program" | "problems" | "diagnostics" | "documents"
> & {
  /** The files that a watcher has to follow. */
  sources: string[];
};

/** A file as a document, whose pointers are offsets. */
function documentOf(file: string, text: string): Document {
  const offsetOf = (pointer: string): number => Number(pointer.slice(1));
  return {
    url: file,
    base: file,
    file,
    value: undefined,
    locate: (pointers) => positionsAt(text, pointers.map(offsetOf)),
  };
}

function complaintProblem(
  { file, offset = 0, message }: Complaint,
  code: string,
  otherwise: string,
): Problem {
  return {
    severity: "error",
    code,
    message: message.replace(/\.$/, ""),
    remedy: "Correct it; tsc reports the same.",
    origin: originAt(file ?? otherwise, offset),
  };
}

/** The files that a relative import may mean, so that a watcher sees a missing one appear. */
function importedBy({ fileName, statements }: SourceFile): string[] {
  return statements.flatMap(({ moduleSpecifier }) => {
    const specifier = moduleSpecifier?.text ?? "";
    if (!specifier.startsWith(".")) return [];
    const stem = join(dirname(fileName), specifier.replace(/\.[jt]sx?$/, ""));
    return [`${stem}.ts`, `${stem}.tsx`, `${stem}.d.ts`].map(normalized);
  });
}

function lowerFile(
  checked: Checked,
  file: SourceFile,
  options: CompileOptions,
  problems: Problem[],
): { program: Program; read: SourceFile[] } {
  const report = (problem: Problem): number => problems.push(problem);
  const reader = createReader(checked, file.fileName, true);
  const roots = reader.names.addExports(file);
  const catalog = new Catalog(reader, {
    report,
    formats: options.formats !== false,
    writesGaps: false,
  });
  catalog.declare(roots);

  const read = [...new Set([file, ...reader.references.files])];
  for (const complaint of read.flatMap((each) => checked.syntaxErrors(each)))
    report(complaintProblem(complaint, "syntax-error", file.fileName));
  problems.push(...unresolvedProblems(file, reader, catalog));
  const definitions = leaveOutGaps(catalog, reader, report);
  if (roots.length === 0 && problems.length === 0)
    report({
      severity: "error",
      code: "no-types",
      message: "The file exports no type",
      remedy: "Export the types that need a decoder.",
      origin: originAt(file.fileName, 0),
    });
  return {
    program: { source: "typescript", definitions, operations: [] },
    read,
  };
}

function lowerProject(
  project: Project,
  input: string,
  options: CompileOptions,
): LoweredTypes {
  const checked = project.programOf(input);
  const problems = (project.config?.errors ?? []).map((complaint) =>
    complaintProblem(
      complaint,
      "invalid-tsconfig",
      project.configFiles[0] ?? input,
    ),
  );
  const file = checked.sourceFile(input);
  if (file === undefined) throw new Error(`TypeScript did not read ${input}`);
  const { program, read } = lowerFile(checked, file, options, problems);

  const documents = new Map<string, Document>();
  const blamed = problems.flatMap(({ origin }) => origin?.url ?? []);
  for (const url of new Set([
    ...read.map(({ fileName }) => fileName),
    ...blamed,
  ])) {
    const text = checked.sourceFile(url)?.text ?? readFileSync(url, "utf8");
    documents.set(url, documentOf(url, text));
  }
  // Any file of the project may add to a global or merge into an interface.
  const output = options.output && `${normalized(options.output)}/`;
  const own = checked
    .fileNames()
    .filter((path) => !isLibraryFile(path) && !path.includes("/node_modules/"))
    .filter((path) => output === undefined || !path.startsWith(output));
  const sources = new Set([
    ...read.map(({ fileName }) => fileName),
    ...own,
    ...project.configFiles,
    ...(problems.length > 0 ? read.flatMap(importedBy) : []),
  ]);
  return {
    program,
    problems,
    diagnostics: [],
    documents,
    sources: [...sources],
  };
}

/** Reads the types that a TypeScript file exports into the IR, through the project's own checker. */
export async function lowerTypes(
  options: CompileOptions,
): Promise<LoweredTypes> {
  const input = normalized(options.input);
  const refuse = (diagnostic: Diagnostic): LoweredTypes => ({
    program: undefined,
    problems: [],
    diagnostics: [diagnostic],
    documents: new Map(),
    sources: [input],
  });
  if (statSync(input, { throwIfNoEntry: false })?.isFile() !== true)
    return refuse({
      severity: "error",
      code: "file-not-found",
      message: `There is no file ${input}.`,
      remedy: "Check the path.",
      pointer: "/input",
    });
  const compiler = await loadCompiler(input);
  if ("code" in compiler) return refuse(compiler);
  const project = new Project(compiler, findAbove(input, "tsconfig.json"));
  try {
    return lowerProject(project, input, options);
  } finally {
    project.close();
  }
}

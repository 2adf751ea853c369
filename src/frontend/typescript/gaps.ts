/** What becomes of the types that have no decoder, when a whole file is compiled. */
import type { Problem, Report } from "../../diagnostics/diagnostic.js";
import { groupBy } from "../../ir/collections.js";
import type { Definitions } from "../../ir/program.js";
import type { Schema } from "../../ir/schema.js";
import { mapChildren } from "../../ir/walk.js";
import type { Catalog, Gap } from "./catalog.js";
import type { Node, SourceFile } from "./adapter/api.js";
import type { Reader } from "./reader.js";
import { originAt, textOf } from "./syntax.js";

const resolveRemedy =
  "Correct the name or its import, or install the package that declares it. tsc says more.";

/** The modules and names that a file exports from elsewhere, but that are not there. */
function brokenExportsOf(
  file: SourceFile,
  { program, references }: Reader,
): Node[] {
  const { ExportDeclaration } = program.SyntaxKind;
  return file.statements
    .filter(({ kind }) => kind === ExportDeclaration)
    .flatMap(({ moduleSpecifier, exportClause }) => {
      const nodes =
        exportClause?.elements?.flatMap(({ name }) => name ?? []) ??
        (moduleSpecifier ? [moduleSpecifier] : []);
      const symbols = program.symbolsAt(nodes);
      return nodes.filter((_, index) => {
        const symbol = symbols[index];
        return (
          symbol === undefined ||
          program.checker.isUnknownSymbol(references.targetOf(symbol))
        );
      });
    });
}

/** An error at each name that does not resolve. */
export function unresolvedProblems(
  file: SourceFile,
  reader: Reader,
  { symbols }: Catalog,
): Problem[] {
  const { references } = reader;
  // To exclude a type does not mend another that is worked out from it.
  const owners = new Map(
    [...symbols]
      .filter(([, symbol]) => !references.named.has(symbol))
      .map(([id, symbol]) => [symbol, id]),
  );
  const problemAt = (node: Node, owner?: string): Problem => ({
    severity: "error",
    code: "unresolved-type",
    message: `${textOf(node).replace(/\s+/g, " ")} does not resolve to a type`,
    remedy: resolveRemedy,
    origin: originAt(node.getSourceFile().fileName, node.getStart()),
    owner,
  });
  return [
    ...brokenExportsOf(file, reader).map((node) => problemAt(node)),
    ...references
      .causes()
      .map(({ node, from }) => problemAt(node, owners.get(from))),
  ];
}

function problemOf(
  key: string,
  text: string,
  { reason, origin }: Gap,
): Problem {
  const message = `${key} has no decoder: ${text}`;
  switch (reason) {
    case "noData":
      return {
        severity: "warning",
        code: "not-data",
        message,
        remedy: `Keep the data in a type of its own, or leave ${key} out with "exclude".`,
        origin,
      };
    case "generic":
      return {
        severity: "warning",
        code: "unsupported-generic",
        message,
        remedy: `Export an alias that gives ${key} its arguments, which gets a decoder.`,
        origin,
      };
    case "endless":
      return {
        severity: "error",
        code: "endless-type",
        message,
        remedy: `Pass its type parameters on unchanged where it refers to itself, or leave ${key} out with "exclude".`,
        origin,
      };
    case "unresolved":
      return {
        severity: "error",
        code: "unresolved-type",
        message,
        remedy: resolveRemedy,
        origin,
      };
  }
}

/** The gaps and the references in a schema. A part that it repeats is looked at once. */
function leavesOf(top: Schema): Schema[] {
  const seen = new Set<Schema>();
  const step = (schema: Schema): Schema =>
    seen.size < seen.add(schema).size ? mapChildren(schema, step) : schema;
  step(top);
  return [...seen].filter((schema) => schema.kind === "todo" || "id" in schema);
}

/** Marks each definition that holds a gap, itself or through others, and says why of those that are exported. */
export function leaveOutGaps(
  { definitions, gaps }: Catalog,
  { references }: Reader,
  report: Report,
): Definitions {
  const leaves = [...definitions.values()].flatMap(({ id, schema }) =>
    leavesOf(schema).map((leaf) => ({ id, leaf })),
  );
  const users = groupBy(leaves, ({ leaf }) =>
    "id" in leaf ? leaf.id : undefined,
  );
  const causes = new Map<string, Schema>();
  for (const { id, leaf } of users.get(undefined) ?? [])
    if (!causes.has(id)) causes.set(id, leaf);
  for (const [flawed, cause] of causes)
    for (const { id } of users.get(flawed) ?? [])
      if (!causes.has(id)) causes.set(id, cause);

  const marked = new Map(definitions);
  for (const [id, cause] of causes) {
    const [definition, gap] = [definitions.get(id), gaps.get(cause)];
    if (definition === undefined || gap === undefined || cause.kind !== "todo")
      continue;
    marked.set(id, { ...definition, schema: cause, leftOut: true });
    const isSaid =
      gap.reason === "unresolved" && references.unresolved.length > 0;
    if (definition.role === "declared" && !isSaid)
      report({ ...problemOf(definition.key, cause.text, gap), owner: id });
  }
  return marked;
}

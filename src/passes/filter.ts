import type { Report } from "../diagnostics/diagnostic.js";
import { suggest } from "../diagnostics/nearest.js";
import { closure } from "../ir/collections.js";
import type { Operation } from "../ir/operation.js";
import { isAuxiliary, type Definition, type Program } from "../ir/program.js";
import { unknown } from "../ir/schema.js";
import { referencesIn, referencesOfOperation } from "../ir/walk.js";
import { lowerFirstWord, typeNameOf } from "../ir/casing.js";

export type Filter = {
  only?: readonly string[] | undefined;
  exclude?: readonly string[] | undefined;
};

/** What a pattern can pick. `keeps` are the definitions that it needs; `unasked` says whether it stays without `only`. */
type Choice = {
  id: string;
  labels: string[];
  keeps: string[];
  unasked: boolean;
};

/** The ids of the operations and views that stay, and of all the definitions that stay or that they reach. */
export function selectIds(
  program: Program,
  views: ReadonlyMap<string, string>,
  { only = [], exclude = [] }: Filter,
  report: Report,
): Set<string> | undefined {
  if (only.length + exclude.length === 0) return undefined;
  const choices: Choice[] = [
    ...[...program.definitions.values()]
      .filter(({ role }) => role === "declared" || role === "external")
      .map(definitionChoice),
    ...program.operations.map(operationChoice),
    ...[...views].map(([name, from]) => ({
      id: viewId(name),
      labels: [name],
      keeps: [from],
      unasked: true,
    })),
  ];
  const picked = (
    option: keyof Filter,
    patterns: readonly string[],
  ): Set<Choice> =>
    new Set(
      patterns.flatMap((pattern, index) => {
        const glob = new RegExp(
          `^${pattern
            .split("*")
            .map((text) => text.replace(/[^\w\s]/g, "\\$&"))
            .join(".*")}$`,
          "s",
        );
        const found = choices.filter(({ labels }) =>
          labels.some(
            (label) =>
              label.startsWith("tag:") === pattern.startsWith("tag:") &&
              glob.test(label),
          ),
        );
        if (found.length > 0) return found;
        report({
          severity: "error",
          code: "unmatched-pattern",
          message: `${JSON.stringify(pattern)} in "${option}" matches no schema, operation or tag`,
          remedy: suggest(
            pattern,
            choices.flatMap(({ labels }) => labels),
            "Name a schema, an operation id or tag:NAME; * stands for any text.",
          ),
          option: `/${option}/${index}`,
        });
        return [];
      }),
    );

  const [wanted, unwanted] = [picked("only", only), picked("exclude", exclude)];
  const stays = (choice: Choice): boolean =>
    wanted.has(choice) ||
    (choice.unasked && (only.length === 0 || choice.id.startsWith(viewId(""))));
  const roots = choices.filter(
    (choice) => stays(choice) && !unwanted.has(choice),
  );
  const reached = reachedFrom(
    roots.flatMap(({ id, keeps }) => [id, ...keeps]),
    program,
  );
  for (const { id, labels } of unwanted) {
    if (!reached.has(id) || !labels.some((label) => exclude.includes(label)))
      continue;
    report({
      severity: "warning",
      code: "excluded-but-needed",
      message: `${JSON.stringify(labels[0])} stays, because something that is kept refers to it`,
      remedy: `Exclude what refers to it too, or take it out of "exclude".`,
      option: `/exclude/${exclude.findIndex((pattern) => labels.includes(pattern))}`,
    });
  }
  return reached;
}

export function viewId(name: string): string {
  return `view ${name}`;
}

function definitionChoice({ id, key, renamed, role }: Definition): Choice {
  return {
    id,
    labels: [key, renamed ?? key].flatMap((each) => [each, typeNameOf(each)]),
    keeps: [],
    unasked: role === "declared",
  };
}

function operationChoice(operation: Operation): Choice {
  const { id, key, renamed, tags } = operation;
  return {
    id,
    labels: [
      ...[key, renamed ?? key].flatMap((each) => [
        each,
        lowerFirstWord(typeNameOf(each, "Op")),
      ]),
      ...tags.map((tag) => `tag:${tag}`),
    ],
    keeps: referencesOfOperation(operation),
    unasked: true,
  };
}

function reachedFrom(
  roots: readonly string[],
  { definitions }: Program,
): Set<string> {
  return closure(roots, (id) =>
    referencesIn(definitions.get(id)?.schema ?? unknown),
  );
}

/** Without a selection, every view is kept. */
export function keptViews(
  sources: ReadonlyMap<string, string>,
  selected: ReadonlySet<string> | undefined,
): ReadonlyMap<string, string> {
  return new Map(
    [...sources].filter(([name]) => selected?.has(viewId(name)) ?? true),
  );
}

export function keepOnly(program: Program, ids: ReadonlySet<string>): Program {
  return {
    ...program,
    definitions: new Map(
      [...program.definitions].filter(([id]) => ids.has(id)),
    ),
    operations: program.operations.filter(({ id }) => ids.has(id)),
  };
}

/** Drops the definitions that passes made for their own use and nothing refers to. */
export function dropUnused(program: Program): Program {
  const all = [...program.definitions.values()];
  if (!all.some(isAuxiliary)) return program;
  const roots = [
    ...all.filter((definition) => !isAuxiliary(definition)).map(({ id }) => id),
    ...program.operations.flatMap((operation) => [
      operation.id,
      ...referencesOfOperation(operation),
    ]),
  ];
  return keepOnly(program, reachedFrom(roots, program));
}

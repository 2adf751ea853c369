import { pointerStep, type Report } from "../../diagnostics/diagnostic.js";
import { suggest } from "../../diagnostics/nearest.js";
import { lowerFirstWord, typeNameOf } from "../../ir/casing.js";
import type { Definition, Program } from "../../ir/program.js";

type Entries = Readonly<Record<string, string>>;

/** Notes what `rename` makes of each key. The key itself stays, since it may be a tag, and filters may name it. */
export function renameKeys(
  program: Program,
  entries: Entries | undefined,
  report: Report,
): Program {
  if (entries === undefined || Object.keys(entries).length === 0)
    return program;
  const patterns = patternsIn(entries, report);
  const unused = new Set(Object.keys(entries));
  /** Each key that has changed, and what it became. */
  const changes = new Map<string, string>();

  const rename = (key: string, name: string): string | undefined => {
    const exact = [key, name].find((each) => Object.hasOwn(entries, each));
    if (exact !== undefined) unused.delete(exact);
    let renamed = exact === undefined ? key : (entries[exact] ?? key);
    for (const [source, pattern] of patterns) {
      if (renamed.search(pattern) === -1) continue;
      unused.delete(source);
      if (exact === undefined)
        renamed = renamed.replace(pattern, entries[source] ?? "");
    }
    if (renamed === key || renamed.trim() === "") return undefined;
    changes.set(key, renamed);
    return renamed;
  };
  /** The key of a body, a callback or a nested schema begins with that of its operation or its parent. */
  const follow = (key: string): string | undefined => {
    for (let end = key.length; end > 0; end = key.lastIndexOf(" ", end - 1)) {
      const start = changes.get(key.slice(0, end));
      if (start !== undefined) return start + key.slice(end);
    }
    return undefined;
  };

  const all = [...program.definitions.values()];
  const hasOwnKey = ({ role }: Definition): boolean =>
    role === "declared" || role === "external";
  const operations = program.operations
    .map((operation) => {
      const { key } = operation;
      const name = lowerFirstWord(typeNameOf(key, "Op"));
      return { ...operation, renamed: rename(key, name) };
    })
    .map((operation) =>
      operation.callback
        ? { ...operation, renamed: follow(operation.key) }
        : operation,
    );
  const own = new Map(
    all
      .filter(hasOwnKey)
      .map(({ id, key }) => [id, rename(key, typeNameOf(key))]),
  );
  const definitions = new Map(
    all.map((definition): [string, Definition] => {
      const { id, key } = definition;
      const renamed = hasOwnKey(definition) ? own.get(id) : follow(key);
      return [id, { ...definition, renamed }];
    }),
  );

  for (const entry of unused) {
    if (isPattern(entry) && !patterns.has(entry)) continue;
    report({
      severity: "warning",
      code: "unmatched-pattern",
      message: `${JSON.stringify(entry)} in "rename" matches no schema or operation`,
      remedy: suggest(
        entry,
        [...all.filter(hasOwnKey), ...operations].map(({ key }) => key),
        "Give a schema's key or an operation's id, or a regular expression between slashes.",
      ),
      option: `/rename${pointerStep(entry)}`,
    });
  }
  return { ...program, definitions, operations };
}

const slashed = /^\/(.+)\/([iu]*)g?$/s;

const isPattern = (entry: string): boolean => slashed.test(entry);

function patternsIn(entries: Entries, report: Report): Map<string, RegExp> {
  const patterns = new Map<string, RegExp>();
  for (const entry of Object.keys(entries)) {
    const [, source, flags] = slashed.exec(entry) ?? [];
    if (source === undefined) continue;
    try {
      patterns.set(entry, new RegExp(source, `${flags}g`));
    } catch (error) {
      report({
        severity: "error",
        code: "invalid-option",
        message: error instanceof Error ? error.message : String(error),
        remedy:
          "Write a JavaScript regular expression between the slashes, with a backslash before a bracket that stands for itself.",
        option: `/rename${pointerStep(entry)}`,
      });
    }
  }
  return patterns;
}

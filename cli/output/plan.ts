import { lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { type Diagnostic, isEmbedded, isGenerated } from "../../src/index.js";
import { errorOf, Failure, systemCause, systemCode } from "../failure.js";

export type OutputFile = { path: string; text: string };

/** A missing file has no `before`, and a leftover has no `after`. */
export type Change = { file: string; before?: string; after?: string };

/** What it takes to bring a folder up to date. `files` are all that belong in it. Paths are absolute. */
export type Plan = { folder: string; files: string[]; changes: Change[] };

/** Whether a file's text shows that this command wrote it. */
type Ownership = (text: string) => boolean;

const isCompiled: Ownership = (text) => isGenerated(text) && !isEmbedded(text);

function conflict(file: string, message: string): Diagnostic {
  return errorOf(
    "output-conflict",
    message,
    "Move it away, or choose another output. Nothing was written.",
    file,
  );
}

/** Git may check files out with CRLF, which is no change. Prettier's `endOfLine: "crlf"` is one. */
function isCurrent(before: string, after: string): boolean {
  return before === after || before.replaceAll("\r\n", "\n") === after;
}

/** The output folder may be a link, as the user named it. A link inside it would lead somewhere that nobody named. */
function blockedFolders(
  folder: string,
  files: readonly string[],
): Diagnostic[] {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
    return [
      conflict(folder, "This is a file, and the output needs a folder here."),
    ];
  if (basename(folder) === "runtime" && isOutputFolder(dirname(folder)))
    return [conflict(folder, "This folder belongs to the target around it.")];
  const inner = new Set<string>();
  for (const file of files)
    for (let at = dirname(file); at.length > folder.length; at = dirname(at))
      inner.add(at);
  for (const at of [...inner].toSorted()) {
    const entry = lstatSync(at, { throwIfNoEntry: false });
    if (entry?.isDirectory() === false)
      return [
        conflict(
          at,
          `This is a ${entry.isSymbolicLink() ? "symbolic link" : "file"}, and the output needs a folder here.`,
        ),
      ];
    if (entry !== undefined && isOutputFolder(at))
      return [conflict(at, "This folder holds the output of another target.")];
  }
  return [];
}

function compare(
  folder: string,
  wanted: readonly OutputFile[],
  owns: Ownership,
): Plan {
  const files = wanted.map(({ path }) => join(folder, path));
  const conflicts = blockedFolders(folder, files);
  if (conflicts.length > 0) throw new Failure(conflicts);
  const changes: Change[] = [];
  for (const { path, text: after } of wanted) {
    const file = join(folder, path);
    const entry = lstatSync(file, { throwIfNoEntry: false });
    if (entry === undefined) changes.push({ file, after });
    else if (!entry.isFile())
      conflicts.push(
        conflict(
          file,
          `This is ${entry.isSymbolicLink() ? "a symbolic link" : "not a regular file"}, and the output needs a file here.`,
        ),
      );
    else {
      const before = readFileSync(file, "utf8");
      if (isCurrent(before, after)) continue;
      if (owns(before)) changes.push({ file, before, after });
      else if (isGenerated(before) || isEmbedded(before))
        conflicts.push(
          conflict(
            file,
            "Another decodegen command wrote this file, so it is not overwritten.",
          ),
        );
      else
        conflicts.push(
          conflict(
            file,
            "This file has no generated header, so it is not overwritten.",
          ),
        );
    }
  }
  if (conflicts.length > 0) throw new Failure(conflicts);
  return { folder, files, changes };
}

/** The text of a regular file that a compilation wrote. What cannot be read is somebody else's. */
function compiledText(file: string): string | undefined {
  try {
    const text = lstatSync(file).isFile() ? readFileSync(file, "utf8") : "";
    return isCompiled(text) ? text : undefined;
  } catch {
    return undefined;
  }
}

function isOutputFolder(folder: string): boolean {
  return compiledText(join(folder, "schemas.ts")) !== undefined;
}

/**
 * A target writes to the top of its folder and under `runtime`, so only there can it have left anything. Other
 * subfolders may be other targets, even ones that no config file mentions.
 */
function leftovers(
  folder: string,
  wanted: ReadonlySet<string>,
  top: boolean,
): Change[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = join(folder, entry.name);
    if (entry.isDirectory())
      return (top && entry.name !== "runtime") || isOutputFolder(file)
        ? []
        : leftovers(file, wanted, false);
    const before =
      file.endsWith(".ts") && !wanted.has(file)
        ? compiledText(file)
        : undefined;
    return before === undefined ? [] : [{ file, before }];
  });
}

function reading(folder: string, plan: () => Plan): Plan {
  try {
    return plan();
  } catch (error) {
    if (systemCode(error) === undefined) throw error;
    throw new Failure([
      errorOf(
        "write-failed",
        `Cannot read the output: ${systemCause(error)}.`,
        "Check the path and its permissions.",
        folder,
      ),
    ]);
  }
}

/** Compares a target's files with its folder. Throws a `Failure` when something that is not ours is in the way. */
export function planTarget(
  folder: string,
  wanted: readonly OutputFile[],
): Plan {
  return reading(folder, () => {
    const plan = compare(folder, wanted, isCompiled);
    if (statSync(folder, { throwIfNoEntry: false }) !== undefined)
      plan.changes.push(...leftovers(folder, new Set(plan.files), true));
    return plan;
  });
}

/** The same for the one file of `embed`, which has no claim on the rest of its folder. */
export function planEmbedded(folder: string, wanted: OutputFile): Plan {
  return reading(folder, () => compare(folder, [wanted], isEmbedded));
}

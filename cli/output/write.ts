import {
  chmodSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { errorOf, Failure, systemCause, systemCode } from "../failure.js";
import type { Plan } from "./plan.js";

const draftName = /^\..+\.(\d+)\.decodegen-tmp$/;

/** Beside the file, because a rename is only atomic within one file system. */
function draftOf(file: string): string {
  return join(dirname(file), `.${basename(file)}.${process.pid}.decodegen-tmp`);
}

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return systemCode(error) === "EPERM";
  }
}

/** For tidying up, where a failure loses nothing. */
function attempt(action: () => void): void {
  try {
    action();
  } catch (error) {
    if (systemCode(error) === undefined) throw error;
  }
}

/** A run that was killed cannot remove its drafts, so the next one does. */
function removeAbandonedDrafts(folder: string): void {
  for (const name of readdirSync(folder)) {
    const owner = Number(draftName.exec(name)?.[1]);
    if (owner === process.pid || (owner > 0 && !isRunning(owner)))
      rmSync(join(folder, name));
  }
}

/** Removes `folder` and its parents below `above`, for as long as they are empty. */
function removeEmptyFolders(folder: string, above: string): void {
  attempt(() => {
    for (let at = folder; at.length > above.length; at = dirname(at))
      rmdirSync(at);
  });
}

function orFail(verb: string, file: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    const full = ["ENOSPC", "EDQUOT", "EFBIG"].includes(
      systemCode(error) ?? "",
    );
    throw new Failure([
      errorOf(
        "write-failed",
        `Cannot ${verb} this file: ${systemCause(error)}.`,
        full
          ? "Free some space and run decodegen again."
          : "Make its folder writable, or choose another output.",
        file,
      ),
    ]);
  }
}

/**
 * Carries out the plans. Every new text is on disk under another name before the first file is replaced, so a full
 * disk or a read-only folder leaves the last output as it was, and a kill leaves each file whole.
 */
export function applyPlans(plans: readonly Plan[]): void {
  for (const folder of new Set(
    plans.flatMap(({ files }) => files.map(dirname)),
  ))
    attempt(() => removeAbandonedDrafts(folder));
  const writes = plans.flatMap(({ changes }) =>
    changes.flatMap(({ file, after }) =>
      after === undefined ? [] : [{ file, after }],
    ),
  );
  const undo: (() => void)[] = [];
  try {
    for (const { file, after } of writes)
      orFail("write", file, () => {
        const created = mkdirSync(dirname(file), { recursive: true });
        if (created !== undefined)
          undo.push(() => removeEmptyFolders(dirname(file), dirname(created)));
        undo.push(() => rmSync(draftOf(file)));
        writeFileSync(draftOf(file), after, { flag: "wx" });
        const mode = statSync(file, { throwIfNoEntry: false })?.mode;
        if (mode !== undefined) attempt(() => chmodSync(draftOf(file), mode));
      });
    for (const { file } of writes)
      orFail("replace", file, () => renameSync(draftOf(file), file));
  } catch (error) {
    undo.toReversed().forEach(attempt);
    throw error;
  }
  for (const { folder, changes } of plans)
    for (const { file } of changes.filter(({ after }) => after === undefined)) {
      orFail("remove", file, () => rmSync(file, { force: true }));
      removeEmptyFolders(dirname(file), folder);
    }
}

import { exitStatus } from "../failure.js";
import { coloursOf, printLine } from "../terminal/streams.js";
import { counted, listed, shownPath } from "../terminal/text.js";
import type { Change, Plan } from "./plan.js";
import { schemaChanges } from "./schema-changes.js";
import { applyPlans } from "./write.js";

/** `added Cat, Dog; removed Fish`, or nothing when no schema differs. */
export function describeSchemaChanges(plan: Plan, verbose: boolean): string {
  return Object.entries(schemaChanges(plan))
    .filter(([, names]) => names.length > 0)
    .map(([verb, names]) => `${verb} ${listed(names, verbose ? Infinity : 20)}`)
    .join("; ");
}

/** One line that says what was done to a folder. */
export function describeWrites({ folder, files, changes }: Plan): string {
  const [only, second] = files;
  if (
    only !== undefined &&
    second === undefined &&
    changes.every(({ file }) => file === only)
  )
    return changes.length === 0
      ? `${shownPath(only)} is up to date`
      : `Wrote ${shownPath(only)}`;
  const where = shownPath(folder);
  if (changes.length === 0)
    return `${where} is up to date (${counted(files.length, "file")})`;
  const written = changes.filter(({ after }) => after !== undefined).length;
  const others = Object.entries({
    unchanged: files.length - written,
    removed: changes.length - written,
  })
    .filter(([, count]) => count > 0)
    .map(([state, count]) => `, ${count} ${state}`);
  return `Wrote ${counted(written, "file")} to ${where}${others.join("")}`;
}

function stateOf({ before, after }: Change): string {
  if (before === undefined) return "missing";
  return after === undefined ? "left over" : "stale";
}

function reportStale(stale: readonly Plan[], verbose: boolean): void {
  const { bold, cyan, red } = coloursOf(process.stderr);
  const print = (line: string): void => printLine(process.stderr, line);
  for (const plan of stale) {
    for (const change of plan.changes)
      print(`${bold(`${shownPath(change.file)}:`)} ${red(stateOf(change))}`);
    const schemas = describeSchemaChanges(plan, verbose);
    if (schemas !== "") print(`  Since it was generated: ${schemas}`);
  }
  print(
    cyan(
      "The output is out of date. Run the same command without --check, and commit the result.",
    ),
  );
}

/** Whichever line end Prettier is set to, Git may check files out with the other. */
function withoutLineEnds(plan: Plan): Plan {
  const lines = (text?: string): string | undefined =>
    text?.replaceAll("\r\n", "\n");
  return {
    ...plan,
    changes: plan.changes.filter(
      ({ before, after }) => lines(before) !== lines(after),
    ),
  };
}

/** Writes the plans, or with `check` names what is out of date. Gives the exit status. */
export function deliver(
  plans: readonly Plan[],
  { check, verbose }: { check: boolean; verbose: boolean },
): number {
  const stale = check
    ? plans.map(withoutLineEnds).filter(({ changes }) => changes.length > 0)
    : [];
  if (stale.length > 0) {
    reportStale(stale, verbose);
    return exitStatus.rejected;
  }
  if (!check) applyPlans(plans);
  for (const plan of plans)
    printLine(
      process.stdout,
      describeWrites(check ? { ...plan, changes: [] } : plan),
    );
  return exitStatus.done;
}

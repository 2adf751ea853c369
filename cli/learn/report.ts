import type { Learning } from "../../src/index.js";
import { coloursOf, printLine } from "../terminal/streams.js";
import { counted, printable, shownPath } from "../terminal/text.js";

export type Circumstances = {
  /** The overlay, unless this was only a check. */
  written: string | undefined;
  /** What has yet to name it before it takes effect, unless the options list it already. */
  missingFrom: "config" | "flags" | undefined;
  verbose: boolean;
};

type Row = { count: number; text: string };

const shownRows = 25;

const print = (line: string): void => printLine(process.stdout, line);

/** A recording is named by its place, never by its URL, which may hold a token. */
function placeOf({
  file = "",
  line,
  entry,
}: Learning["unresolved"][number]["at"]): string {
  return `${shownPath(file)}${line === undefined ? `, entry ${entry}` : `:${line}`}`;
}

function printRows(
  heading: string,
  rows: readonly Row[],
  verbose: boolean,
): void {
  if (rows.length === 0) return;
  const { bold } = coloursOf(process.stdout);
  const shown = verbose ? rows : rows.slice(0, shownRows);
  const width = String(rows[0]?.count).length + 2;
  print(bold(heading));
  for (const { count, text } of shown)
    print(`${String(count).padStart(width)}  ${printable(text)}`);
  if (shown.length < rows.length)
    print(`  … and ${rows.length - shown.length} more. --verbose shows them.`);
  print("");
}

function unresolvedRows({ unresolved }: Learning): Row[] {
  const rows = new Map<string, Row>();
  for (const { at, operation, expected } of unresolved) {
    const problem = `${operation}: expected ${expected}`;
    const text = `${problem} (${placeOf(at)})`;
    const row = rows.get(problem) ?? { count: 0, text };
    row.count++;
    rows.set(problem, row);
  }
  return [...rows.values()].toSorted((a, b) => b.count - a.count);
}

function summaryOf({ counts, skipped }: Learning): string {
  const { total, decoded, departed } = counts;
  const unmatched =
    skipped.find(({ reason }) => reason === "unmatched")?.count ?? 0;
  const parts = [
    `${decoded} decoded`,
    `${departed} departed from the document`,
    `${unmatched} matched no operation`,
    `${counts.skipped - unmatched} could not be used`,
  ];
  return `${counted(total, "recording")}: ${parts.join(", ")}`;
}

/** The departures, the recordings that were not used, and what became of the overlay. */
export function printLearning(
  learning: Learning,
  { written, missingFrom, verbose }: Circumstances,
): void {
  const { departures, skipped, counts, changed } = learning;
  const { green, red } = coloursOf(process.stdout);
  printRows(
    "Departures from the document",
    departures.map(({ count, description }) => ({ count, text: description })),
    verbose,
  );
  printRows(
    "Departures that no overlay mends",
    unresolvedRows(learning),
    verbose,
  );
  printRows(
    "Not used",
    skipped.map(({ count, explanation, examples }) => {
      const places = examples.slice(0, verbose ? undefined : 1).map(placeOf);
      const more = count > places.length ? "; …" : "";
      return { count, text: `${explanation} (${places.join("; ")}${more})` };
    }),
    verbose,
  );

  const isAlarm = written === undefined && counts.departed > 0;
  print((isAlarm ? red : green)(summaryOf(learning)));
  if (written === undefined) return;
  const file = shownPath(written);
  if (!changed) return print(`${file} is up to date`);
  const steps = {
    config: `. List it under "overlay" in the config file, and generate`,
    flags: `. Generate with --overlay ${file}`,
  };
  const advice = missingFrom === undefined ? "" : steps[missingFrom];
  print(`Wrote ${counted(departures.length, "change")} to ${file}${advice}`);
}

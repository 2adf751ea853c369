import { resolve } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { readOverlayText } from "../../documents/overlay/existing.js";
import {
  asVersionWithCopy,
  emptyOverlay,
  withActions,
} from "../../documents/overlay/write.js";
import { Unreadable } from "../../documents/recordings/failures.js";
import { openRecordings } from "../../documents/recordings/index.js";
import {
  actionsOf,
  amend,
  identityOf,
  newOverlaps,
  withoutCovered,
  type Amendment,
} from "../../frontend/departures/index.js";
import { checkOptions } from "../../options/check.js";
import { departureOf, failed, tallyOf, type Learning } from "./result.js";
import type { Departure, LearnOptions } from "./result.js";
import { study, type Study } from "./study.js";
import { createWorkbench } from "./workbench.js";

/** A change can uncover the next departure, as a new type does its members. Real documents need two or three rounds. */
const maxRounds = 20;

const shadowed: Diagnostic = {
  severity: "error",
  code: "overlay-order",
  message: "A later overlay adds what the recordings depart from",
  remedy: `List the learnt overlay last in "overlay".`,
  pointer: "/overlay",
};

function countStrays(diagnostics: readonly Diagnostic[]): number {
  return diagnostics.filter(({ code }) => code === "overlay-unmatched").length;
}

async function learnInRounds(options: LearnOptions): Promise<Learning> {
  const { recordings: given, output, ...compiling } = options;
  const file = resolve(output ?? "learnt.overlay.yaml");
  const recordings = await openRecordings(given);
  const existing = output === undefined ? "" : await readOverlayText(file);
  if (typeof existing !== "string") return failed([existing]);
  const title = "Where recorded responses depart from the document";
  let text = existing.trim() === "" ? emptyOverlay(file, title) : existing;

  const compile = createWorkbench(compiling, file);
  const departures: Departure[] = [];
  const tried = new Set<string>();
  let made: Amendment[] = [];
  let first: { study: Study; diagnostics: Diagnostic[] } | undefined;
  for (let round = 1; ; round++) {
    const { reading, diagnostics } = await compile(text);
    if (reading === undefined) return failed(diagnostics);
    if (first && countStrays(diagnostics) > countStrays(first.diagnostics))
      return failed([shadowed]);
    const { places, input } = reading;

    const last = await study(recordings, reading, compiling, tried);
    first ??= { study: { ...last, evidence: new Map() }, diagnostics };
    // What one change has not mended, the same change will not mend either.
    const fresh = withoutCovered(last.evidence).filter(
      (each) => tried.size < tried.add(identityOf(each)).size,
    );
    const overlapping = newOverlaps(options.lenient ? [] : made, places);
    made = amend(fresh, overlapping, options.bigint === true);
    // A finding without a change leaves the next round to look further, but nothing lies behind lost digits.
    const isDone =
      made.length === 0 && fresh.every(({ fault }) => fault.kind === "large");
    if (isDone || round === maxRounds)
      return {
        text,
        changed: text !== existing,
        departures: departures.toSorted((a, b) => b.count - a.count),
        ...tallyOf(first.study, last, first.diagnostics),
      };
    const actions = made.flatMap((amendment) => actionsOf(amendment, input));
    for (const amendment of made)
      departures.push(departureOf(amendment, input));
    text = withActions(text, actions);
    if (actions.some(({ copy }) => copy)) text = asVersionWithCopy(text);
  }
}

export async function learnOverlay(options: LearnOptions): Promise<Learning> {
  const mistakes = checkOptions(options);
  if (!Array.isArray(options.recordings))
    mistakes.push({
      severity: "error",
      code: "invalid-option",
      message: `"recordings" is no list`,
      remedy:
        "List paths of HAR or JSON Lines files, or the recordings themselves.",
      pointer: "/recordings",
    });
  if (mistakes.length > 0) return failed(mistakes);
  try {
    const learning = await learnInRounds(options);
    const { diagnostics } = learning;
    return options.strict === true && diagnostics.length > 0
      ? failed(diagnostics.map((each) => ({ ...each, severity: "error" })))
      : learning;
  } catch (error) {
    if (error instanceof Unreadable) return failed([error.diagnostic]);
    throw error;
  }
}

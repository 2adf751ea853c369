import { pointerOf, type Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Document } from "../../documents/document.js";
import type { Recording } from "../../documents/recordings/exchange.js";
import { fileOf, type Amendment } from "../../frontend/departures/index.js";
import type { CompileOptions, DocumentOptions } from "../../options/index.js";
import type { Rejected, Skipped, Study } from "./study.js";

/** The options of `compile` decide what departs. */
export type LearnOptions = Omit<CompileOptions, "output"> & {
  /** Paths of HAR files, of JSON Lines or of folders that hold them, and recordings that are in memory, as objects or as lines. */
  recordings: readonly (string | Recording)[];
  /** The overlay's path. If the file exists, it is applied and added to. It is JSON if it is named so, and else YAML. */
  output?: string | undefined;
};

/** The options of `learn` for a document that is given as a value. */
export type LearnDocumentOptions = Omit<LearnOptions, "input"> &
  Pick<DocumentOptions, "document" | "input">;

/** One mistake of the document that recordings show. */
export type Departure = Pick<
  Amendment,
  "kind" | "description" | "count" | "total" | "operations"
> & {
  /** A JSON pointer to the part that was changed. */
  pointer: string;
  /** The referenced file that holds it, relative to the input. */
  file?: string;
};

/** What `learn` made of the recordings. */
export type Learning = {
  /** The whole overlay. Missing when there is an error. */
  text: string | undefined;
  /** Whether that is not what `output` holds. */
  changed: boolean;
  /** What was added to the overlay, the most frequent first. */
  departures: Departure[];
  /** Of all the recordings, how many decoded as it was, departed, and were not used. */
  counts: { total: number; decoded: number; departed: number; skipped: number };
  /** Those that were not used, by reason, the commonest first. */
  skipped: Skipped[];
  /** Those that depart in a way that no overlay mends. */
  unresolved: Rejected[];
  diagnostics: Diagnostic[];
};

export function failed(diagnostics: Diagnostic[]): Learning {
  return {
    text: undefined,
    changed: false,
    departures: [],
    counts: { total: 0, decoded: 0, departed: 0, skipped: 0 },
    skipped: [],
    unresolved: [],
    diagnostics,
  };
}

export function departureOf(amendment: Amendment, input: Document): Departure {
  const { kind, description, count, total, operations, place } = amendment;
  const file = fileOf(place.node.url, input);
  const where = { pointer: pointerOf(place.node), ...(file && { file }) };
  return { kind, description, count, total, operations, ...where };
}

const nothingUsable: Diagnostic = {
  severity: "warning",
  code: "no-usable-recording",
  message: "No recording could be compared with the document",
  remedy:
    "Record responses with their bodies, under the paths of the document's servers.",
};

/** `first` is the study of the document as it was, and `last` that with the whole overlay. */
export function tallyOf(
  first: Study,
  last: Study,
  warnings: readonly Diagnostic[],
): Pick<Learning, "counts" | "skipped" | "unresolved" | "diagnostics"> {
  const { total, unused } = last;
  const rejected = [...first.rejected.keys(), ...last.rejected.keys()];
  const departed = new Set(rejected.filter((at) => !unused.has(at))).size;
  const skipped = unused.size;
  return {
    counts: { total, decoded: total - departed - skipped, departed, skipped },
    skipped: [...last.skipped.values()].toSorted((a, b) => b.count - a.count),
    unresolved: [...last.rejected.values()],
    diagnostics: [...warnings, ...(skipped === total ? [nothingUsable] : [])],
  };
}

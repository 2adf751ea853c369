/** One pass over all the recordings, against one state of the document. */
import { holds } from "../../algebra/rules.js";
import { nameOf } from "../../backend/scope.js";
import type { Whereabouts } from "../../documents/recordings/exchange.js";
import type { Recordings } from "../../documents/recordings/index.js";
import {
  identityOf,
  ResponseSurvey,
  type Evidence,
  type Finding,
  type Places,
} from "../../frontend/departures/index.js";
import { distinctBy } from "../../ir/collections.js";
import type { Operation } from "../../ir/operation.js";
import type { NamedProgram } from "../../ir/program.js";
import type { CompileOptions } from "../../options/index.js";
import { exportsOf } from "../exports.js";
import { examine, reasonToSkip, type Subject } from "./examine.js";
import { skipReasons, type SkipReason } from "./reasons.js";
import { createRouter } from "./routes.js";

/** The recordings that were not used for one reason. */
export type Skipped = {
  reason: SkipReason;
  /** The reason in words. */
  explanation: string;
  count: number;
  /** Where the first few are. */
  examples: Whereabouts[];
};

/** A recording that does not decode. */
export type Rejected = {
  at: Whereabouts;
  /** As `GET /pets/{id}`. */
  operation: string;
  /** What the decoder expected at its first error. */
  expected: string;
};

export type Study = {
  total: number;
  /** By their position among all the recordings. */
  rejected: Map<number, Rejected>;
  skipped: Map<SkipReason, Skipped>;
  /** The positions of those that were skipped. */
  unused: Set<number>;
  evidence: Map<string, Evidence>;
};

/** A document that is ready to judge. `operations` has also those that `program` leaves out. */
export type Reading = {
  program: NamedProgram;
  operations: readonly Operation[];
  places: Places;
};

const maxExamples = 5;

function subjectsOf(
  { program, operations, places }: Reading,
  options: CompileOptions,
  tried: Subject["tried"],
): Map<Operation, Subject> {
  const exports = exportsOf(program, options);
  const { lenient = false, openEnums = false, openUnions = false } = options;

  const leeway = { lenient, openEnums, openUnions, holds };
  const kept = new Set(program.operations.map(({ id }) => id));
  return new Map(
    operations
      .filter(({ id }) => kept.has(id))
      .map((operation) => {
        const name = `${nameOf(program, operation.id).value}Operation`;
        const decoders = exports.get(name) as Subject["decoders"];
        const survey = new ResponseSurvey(operation, places, leeway);
        return [operation, { operation, decoders, survey, lenient, tried }];
      }),
  );
}

function gather(
  evidence: Study["evidence"],
  findings: readonly Finding[],
  operation: string,
): void {
  const named = findings.map((it) => ({ ...it, id: identityOf(it) }));
  for (const { id, place, fault } of distinctBy(
    named,
    ({ id, path }) => id + JSON.stringify(path),
  )) {
    const known = evidence.get(id) ?? {
      place,
      fault,
      count: 0,
      operations: new Set(),
    };
    known.count++;
    known.operations.add(operation);
    evidence.set(id, known);
  }
}

export async function study(
  recordings: Recordings,
  reading: Reading,
  options: CompileOptions,
  tried: Subject["tried"],
): Promise<Study> {
  const route = createRouter(reading.operations);
  const subjects = subjectsOf(reading, options, tried);
  const result: Study = {
    total: 0,
    rejected: new Map(),
    skipped: new Map(),
    unused: new Set(),
    evidence: new Map(),
  };
  for await (const { at, exchange } of recordings()) {
    const index = result.total++;
    const skip = (reason: SkipReason): void => {
      const explanation = skipReasons[reason];
      const empty = { reason, explanation, count: 0, examples: [] };
      const skipped: Skipped = result.skipped.get(reason) ?? empty;
      if (skipped.count++ < maxExamples) skipped.examples.push(at);
      result.skipped.set(reason, skipped);
      result.unused.add(index);
    };
    const reason = exchange ? reasonToSkip(exchange) : "incomplete";
    const routed = exchange && !reason ? route(exchange) : undefined;
    const subject = routed && subjects.get(routed);
    if (exchange === undefined || subject === undefined) {
      skip(reason ?? (routed ? "left-out" : "unmatched"));
      continue;
    }
    const verdict = await examine(subject, exchange);
    if (verdict.kind === "skipped") skip(verdict.reason);
    if (verdict.kind !== "departs") continue;
    const operation = `${subject.operation.method} ${subject.operation.path}`;
    const expected = verdict.errors[0]?.expected ?? "";
    result.rejected.set(index, { at, operation, expected });
    gather(result.evidence, verdict.findings, operation);
  }
  return result;
}

/** The way back from a value to the document: which keyword it departs from, and the overlay actions that mend that. */
import { keysOf } from "../../diagnostics/diagnostic.js";
import type { Document } from "../../documents/document.js";
import type { ActionObject } from "../../documents/overlay/actions.js";
import { compareText, groupBy } from "../../ir/collections.js";
import { amendOperation } from "./amend-operations.js";
import { amendSchema, relaxOneOf } from "./amend-schemas.js";
import { amendTypes } from "./amend-types.js";
import { Draft, type Amendment } from "./draft.js";
import { identityOf, type Evidence } from "./finding.js";
import type { Place } from "./place.js";
import { inWords, relativeUrl } from "./spelling.js";

export type { Amendment } from "./draft.js";
export { identityOf, type Evidence, type Finding } from "./finding.js";
export { newOverlaps } from "./overlaps.js";
export { Places } from "./place.js";
export { ResponseSurvey, type Stray } from "./responses.js";
export type { Leeway } from "./trail.js";

/** By file and by name. What is inside a schema comes before it, since its own change may move that. */
function inOrder(places: Iterable<Place>): Place[] {
  const keyed = Array.from(places, (place) => ({
    place,
    key: [place.node.url, ...keysOf(place.node), "\uffff"].join("\0"),
  }));
  return keyed
    .toSorted((a, b) => compareText(a.key, b.key))
    .map(({ place }) => place);
}

/** Leaves out the null of a field that is to become optional, which `lenient` then drops. The keys are identities. */
export function withoutCovered(
  evidence: ReadonlyMap<string, Evidence>,
): Evidence[] {
  return [...evidence.values()].filter(({ place, fault }) => {
    if (fault.kind !== "type" || fault.requiredBy === undefined) return true;
    const missing = { kind: "missing", key: place.node.key } as const;
    return !evidence.has(
      identityOf({ place: fault.requiredBy, fault: missing }),
    );
  });
}

function amendForeseen(draft: Draft, cause: Amendment | undefined): void {
  if (cause === undefined || !("oneOf" in draft.own)) return;
  draft.amendments.push({
    ...cause,
    place: draft.place,
    kind: "overlap",
    description: `${cause.description} That lets a value fit several members of ${draft.name()}, whose \`oneOf\` becomes \`anyOf\`.`,
    steps: relaxOneOf(draft),
  });
}

/**
 * The least changes that answer all the evidence, in an order that the order of the recordings has no part in.
 * `overlapping` has each `oneOf` that an earlier change has made ambiguous, with that change.
 */
export function amend(
  evidence: readonly Evidence[],
  overlapping: ReadonlyMap<Place, Amendment>,
  hasBigint: boolean,
): Amendment[] {
  const byPlace = groupBy(
    evidence
      .map((each) => ({ each, identity: identityOf(each) }))
      .toSorted((a, b) => compareText(a.identity, b.identity))
      .map(({ each }) => each),
    ({ place }) => place,
  );
  const places = new Set([...byPlace.keys(), ...overlapping.keys()]);
  return inOrder(places).flatMap((place) => {
    const draft = new Draft(place, byPlace.get(place) ?? []);
    amendSchema(draft, hasBigint);
    amendForeseen(draft, overlapping.get(place));
    amendTypes(draft);
    amendOperation(draft);
    return draft.amendments.filter(({ steps }) => steps.length > 0);
  });
}

function seenIn(operations: readonly string[], description: string): string {
  const [first, second, ...more] = operations;
  if (first === undefined || (!second && description.includes(first)))
    return "";
  const names =
    more.length > 0
      ? [first, `${more.length + 1} other operations`]
      : operations;
  return ` Seen in ${inWords(names, "and")}.`;
}

/** What `x-file` calls a document. For the input, that is nothing. */
export function fileOf(url: string, input: Document): string {
  return url === input.url ? "" : relativeUrl(input.base, url);
}

/** The actions of an amendment. Each has the evidence, so that it can be read alone. */
export function actionsOf(
  { description, operations, steps }: Amendment,
  input: Document,
): ActionObject[] {
  const evidence = description + seenIn(operations, description);
  return steps.map(({ url, target, ...effect }, index) => ({
    target,
    description:
      steps.length === 1
        ? evidence
        : `${evidence} Step ${index + 1} of ${steps.length}.`,
    ...(url !== input.url && { "x-file": fileOf(url, input) }),
    ...effect,
  }));
}

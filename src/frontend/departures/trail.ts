import type { Json } from "../../ir/schema.js";
import type { Fault, Finding } from "./finding.js";
import type { Place } from "./place.js";
import type { Holds } from "./rules.js";

/** The options that bear on what a decoder rejects, and the judge of plain rules. */
export type Leeway = {
  lenient: boolean;
  openEnums: boolean;
  openUnions: boolean;

  holds: Holds;
};

/** What applies to a value already when a further schema is applied to it, such as a variant. */
export type Around = {
  parts: readonly Place[];
  /** The key that chose the variant. */
  tagKey?: string | undefined;
};

export const alone: Around = { parts: [] };

/** How a value fares under a schema that it may not be meant as. */
export type Trial = {
  place: Place;
  fits: boolean;
  /** How many of its keys, at any depth, the schema declares. */
  recognized: number;
  faults: number;
};

/** The state of a walk through one value. */
export type Trail = {
  readonly leeway: Leeway;
  readonly path: (string | number)[];
  readonly findings: Finding[];
  /** A trial counts no value as seen. */
  readonly isTrial: boolean;
  /** The trials of objects and lists so far. Without them, nested unions would multiply. */
  readonly trials: Map<Json, Map<Place, Trial>>;
  /** The value is a server-sent event whose `data` has been parsed. */
  readonly isEvent?: boolean;
  /** Is told each schema that a value of its own is held to. */
  readonly onSite?: ((site: Place, value: Json) => void) | undefined;
  recognized: number;
  visit(trail: Trail, place: Place, value: Json, around: Around): void;
};

/** `below` leads from the current value to where a decoder reports the fault. */
export function note(
  { findings, path }: Trail,
  place: Place,
  fault: Fault,
  isSure: boolean,
  ...below: (string | number)[]
): void {
  findings.push({ place, fault, isSure, path: [...path, ...below] });
}

export function visitAt(
  trail: Trail,
  key: string | number,
  place: Place,
  value: Json,
): void {
  trail.path.push(key);
  trail.visit(trail, place, value, alone);
  trail.path.pop();
}

export function attempt(
  outer: Trail,
  place: Place,
  value: Json,
  around: Around = alone,
): Trial {
  const known = outer.trials.get(value)?.get(place);
  if (known !== undefined) return known;
  const trail: Trail = {
    ...outer,
    findings: [],
    isTrial: true,
    recognized: 0,
    onSite: undefined,
  };
  trail.visit(trail, place, value, around);
  const { findings, recognized } = trail;
  const fits = !findings.some(({ isSure }) => isSure);
  const trial = { place, fits, recognized, faults: findings.length };
  if (typeof value === "object" && value !== null)
    outer.trials.set(
      value,
      (outer.trials.get(value) ?? new Map()).set(place, trial),
    );
  return trial;
}

/** A value is meant as a schema that it fits, else as the one that knows most of its keys, else as the nearest. */
export function likeliest(trials: readonly Trial[]): Trial | undefined {
  return trials.toSorted(
    (a, b) =>
      Number(b.fits) - Number(a.fits) ||
      b.recognized - a.recognized ||
      a.faults - b.faults,
  )[0];
}

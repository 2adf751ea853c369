import type { ActionObject } from "../../documents/overlay/actions.js";
import { isObject, type Node } from "../json-schema/node.js";
import type { Evidence, Fault } from "./finding.js";
import type { Place } from "./place.js";
import { code, jsonPathOf, nameOf, quoted, stepOf } from "./spelling.js";

type FaultOf<Kind> = Extract<Fault, { kind: Kind }>;

/** An action before it has its description. `url` is that of the document which it applies to. */
export type Step = Omit<ActionObject, "description" | "x-file"> & {
  url: string;
};

/** One mistake of the document, and the actions that mend it. */
export type Amendment = {
  place: Place;
  kind: Fault["kind"];
  /** What was seen, in how many of how many values, and what is done about it. */
  description: string;
  count: number;
  total: number;
  /** The operations whose recordings show it. */
  operations: string[];
  steps: Step[];
};

/** The amendments of one place, in the order that they apply. */
export class Draft {
  readonly place: Place;
  /** The root of the input. */
  readonly root: Node;
  /** The place's entries as the amendments so far leave them, one level deep. */
  readonly own: Record<string, unknown>;
  readonly amendments: Amendment[] = [];
  readonly #evidence: readonly Evidence[];

  constructor(place: Place, evidence: readonly Evidence[]) {
    this.place = place;
    this.root = place.places.root;
    this.own = isObject(place.node.value) ? { ...place.node.value } : {};
    this.#evidence = evidence;
  }

  evidenceOf<Kind extends Fault["kind"]>(
    kind: Kind,
  ): Evidence<FaultOf<Kind>>[] {
    return this.#evidence.filter(
      (each): each is Evidence & Evidence<FaultOf<Kind>> =>
        each.fault.kind === kind,
    );
  }

  /** What a person calls the place, or its property `key`. */
  name(key?: string): string {
    const name = nameOf(this.place.node, this.root.url);
    return code(key === undefined ? name : `${name}.${key}`);
  }

  /** `words` has what was seen, which the count follows, and what is done. */
  add(
    evidence: readonly Evidence[],
    [seen, done]: readonly [string, string],
    steps: Step[],
    [of, noun]: readonly [number, string] = [this.place.values, "value"],
  ): void {
    const [first] = evidence;
    if (first === undefined) return;
    const count = evidence.reduce((sum, each) => sum + each.count, 0);
    const total = Math.max(count, of);
    this.amendments.push({
      place: this.place,
      kind: first.fault.kind,
      description: `${seen} in ${count} of ${total} ${noun}${total === 1 ? "" : "s"}, so ${done}.`,
      count,
      total,
      operations: [
        ...new Set(evidence.flatMap(({ operations }) => [...operations])),
      ].toSorted(),
      steps,
    });
  }

  /** A step whose target is the place, followed by the JSONPath segments in `below`. */
  step(below: string, effect: Omit<Step, "url" | "target">): Step {
    return stepAt(this.place.node, below, effect);
  }

  update(value: Record<string, unknown>): Step {
    for (const [key, inner] of Object.entries(value))
      if (!(key in this.own) || typeof inner !== "object")
        this.own[key] = inner;
    return this.step("", { update: value });
  }

  /** Removes those of the keys that the place has. */
  remove(...keys: string[]): Step[] {
    const present = keys.filter((key) => Object.hasOwn(this.own, key));
    for (const key of present) delete this.own[key];
    const [only] = present;
    if (only === undefined) return [];
    const several = `[${present.map(quoted).join(",")}]`;
    return [
      this.step(present.length === 1 ? stepOf(only) : several, {
        remove: true,
      }),
    ];
  }

  /** Copies the entry `key` to `below`, where an empty object or list must be waiting. */
  copy(key: string, below: string): Step {
    return this.step(below, {
      copy: jsonPathOf(this.place.node) + stepOf(key),
    });
  }
}

export function stepAt(
  node: Node,
  below: string,
  effect: Omit<Step, "url" | "target">,
): Step {
  return { url: node.url, target: jsonPathOf(node) + below, ...effect };
}

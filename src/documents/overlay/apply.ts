import type { JSONPathNode, JSONPathQuery, JSONValue } from "json-p3";
import { MAX_DEPTH } from "../limits.js";
import type { Action, Remark } from "./actions.js";
import {
  isContainer,
  type Home,
  type Keys,
  type Patched,
  type Slot,
} from "./patched.js";

/** How many more values the overlays of a run may add. Each `copy` can double a document. */
export type Budget = { values: number };

export const fullBudget = (): Budget => ({ values: 1_000_000 });

/** Ends an action that cannot be applied. */
class Conflict extends Error {
  readonly remedy: string;

  constructor(message: string, remedy: string) {
    super(message);
    this.remedy = remedy;
  }
}

function shapeOf(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  return isContainer(value) ? "an object" : "a single value";
}

/** A query may select a node several times, and an action applies to it once. */
function select(query: JSONPathQuery, { value }: Patched): JSONPathNode[] {
  const { nodes } = query.query(value as JSONValue);
  const byPlace = new Map(
    nodes.map((node) => [JSON.stringify(node.location), node]),
  );
  return [...byPlace.values()];
}

function spend(value: unknown, depth: number, budget: Budget): void {
  if (--budget.values < 0 || depth > MAX_DEPTH)
    throw new Conflict(
      `The overlays add over a million values, or nest them deeper than ${MAX_DEPTH} levels`,
      "Select fewer targets, or refer to the value with $ref.",
    );
  if (isContainer(value))
    for (const inner of Object.values(value)) spend(inner, depth + 1, budget);
}

/** The deepest go first, so that no removal moves an item on the way to another. */
function remove(patched: Patched, targets: readonly JSONPathNode[]): void {
  const holders = new Map<string, { keys: Keys; removed: Set<string> }>();
  for (const { location } of targets) {
    if (location.length === 0)
      throw new Conflict(
        "The whole document cannot be removed",
        "Select a part of it.",
      );
    const keys = location.slice(0, -1);
    const id = JSON.stringify(keys);
    const holder = holders.get(id) ?? { keys, removed: new Set() };
    holders.set(id, holder);
    holder.removed.add(String(location.at(-1)));
  }
  for (const { keys, removed } of [...holders.values()].toSorted(
    (a, b) => b.keys.length - a.keys.length,
  ))
    patched.remove(keys, removed);
}

function append(patched: Patched, slot: Slot, item: unknown, home: Home): void {
  const holder = patched.open(slot);
  patched.set({ holder, key: String(holder["length"]) }, item, home);
}

function merge(
  patched: Patched,
  slot: Slot,
  value: unknown,
  home: Home,
  keepsShapes: boolean,
): void {
  const exists = Object.hasOwn(slot.holder, slot.key);
  const [had, given] = [shapeOf(slot.holder[slot.key]), shapeOf(value)];
  if (exists && had !== given && keepsShapes)
    throw new Conflict(
      `${JSON.stringify(slot.key)} is ${had}, and ${given} cannot be merged into it`,
      "Remove it in an action before this one.",
    );
  if (!exists || had !== given || !isContainer(value))
    return patched.set(slot, value, home);
  for (const [key, inner] of Object.entries(value)) {
    const at = patched.within(value, home, key);
    if (Array.isArray(value)) append(patched, slot, inner, at);
    else
      merge(
        patched,
        { holder: patched.open(slot), key },
        inner,
        at,
        keepsShapes,
      );
  }
}

function update(
  patched: Patched,
  targets: readonly JSONPathNode[],
  { value, home }: { value: unknown; home: Home },
  { keepsShapes }: Action,
  budget: Budget,
): void {
  const shapes = new Set(targets.map((target) => shapeOf(target.value)));
  if (shapes.size > 1 && keepsShapes)
    throw new Conflict(
      `The target selects ${[...shapes].join(" and ")}, which one value cannot be merged into`,
      "Select only objects, only lists or only single values.",
    );
  for (const target of targets) {
    spend(value, target.location.length, budget);
    const slot = patched.slotAt(target.location);
    if (Array.isArray(target.value) && !Array.isArray(value))
      append(patched, slot, value, home);
    else if (shapeOf(target.value) === shapeOf(value))
      merge(patched, slot, value, home, keepsShapes);
    else
      throw new Conflict(
        `The target is ${shapeOf(target.value)}, and ${shapeOf(value)} cannot be merged into it`,
        "To replace it, remove it and then update what held it.",
      );
  }
}

function copied(
  patched: Patched,
  query: JSONPathQuery,
): { value: unknown; home: Home } {
  const [source, ...others] = select(query, patched);
  if (source === undefined || others.length > 0)
    throw new Conflict(
      `"copy" must select one value, and selects ${source ? others.length + 1 : "none"}`,
      "Correct its JSONPath.",
    );
  return {
    value: patched.snapshot(source.value),
    home: patched.homeOf(source.location),
  };
}

/** Applies an action, and says what is wrong with it, if anything. */
export function applyAction(
  patched: Patched,
  action: Action,
  budget: Budget,
): Remark | undefined {
  const { overlay, pointer, effect } = action;
  const targets = select(action.target, patched);
  if (targets.length === 0)
    return {
      severity: "warning",
      code: "overlay-unmatched",
      message: "This target selects nothing",
      remedy:
        "Correct it, or delete the action if the document no longer needs it. A target does not follow $ref: name another file with x-file.",
      overlay,
      pointer: `${pointer}/target`,
    };
  const own = `${pointer}/${effect.kind}`;
  try {
    if (effect.kind === "remove") remove(patched, targets);
    if (effect.kind === "copy")
      update(patched, targets, copied(patched, effect.source), action, budget);
    if (effect.kind === "update") {
      const home = { document: overlay, pointer: own };
      update(patched, targets, { value: effect.value, home }, action, budget);
    }
    return undefined;
  } catch (error) {
    if (!(error instanceof Conflict)) throw error;
    return {
      severity: "error",
      code: "overlay-conflict",
      message: error.message,
      remedy: error.remedy,
      overlay,
      pointer: own,
    };
  }
}

import { hasOwn } from "../../core/json.js";
import type { Pair } from "./pairs.js";

type Branch = { values: unknown[]; list: boolean; below: Map<string, Branch> };

/** A name with more steps than this is taken as it stands, which bounds the depth of the result. */
const nestedName = /^([^[\]]+)((?:\[[^[\]]*\]){1,32})$/;

/** The steps of `a[b][0]`. A name that is not of this form is one step. */
export function stepsOf(name: string): string[] {
  const [, first, rest] = nestedName.exec(name) ?? [];
  if (first === undefined || rest === undefined) return [name];
  return [first, ...rest.slice(1, -1).split("][")];
}

function newBranch(): Branch {
  return { values: [], list: false, below: new Map() };
}

function insert(root: Branch, steps: readonly string[], value: unknown): void {
  let branch = root;
  for (const [index, step] of steps.entries()) {
    let key = step;
    if (step === "" && index > 0) {
      const next = steps[index + 1];
      if (next === undefined) {
        branch.list = true;
        break;
      }
      // `a[][x]` adds to the last item, until that has an `x`.
      const { size } = branch.below;
      const open =
        branch.below.get(String(size - 1))?.below.has(next) === false;
      key = String(open ? size - 1 : size);
    }
    const child = branch.below.get(key) ?? newBranch();
    branch.below.set(key, child);
    branch = child;
  }
  branch.values.push(value);
}

function objectOf({ below }: Branch): Record<string, unknown> {
  return Object.fromEntries(
    Array.from(below, ([key, branch]) => [key, valueOfBranch(branch)]),
  );
}

function valueOfBranch(branch: Branch): unknown {
  const all =
    branch.below.size > 0
      ? [...branch.values, objectOf(branch)]
      : branch.values;
  return all.length > 1 || branch.list ? all : all[0];
}

/**
 * Builds an object from names such as `a[b]`, `a[0]` and `a[]`. A name that is repeated gives a list, and one that
 * is a key of `declared` is not taken apart.
 */
export function nest(
  pairs: readonly Pair[],
  declared: object = {},
): Record<string, unknown> {
  const root = newBranch();
  for (const [name, value] of pairs)
    insert(root, hasOwn(declared, name) ? [name] : stepsOf(name), value);
  return objectOf(root);
}

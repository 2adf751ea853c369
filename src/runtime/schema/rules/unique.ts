import { decoder } from "../../core/decoder.js";
import { hasOwn, isObject, keysOf, kindOf, own } from "../../core/json.js";
import { exactValueOf } from "../../core/digits.js";
import type { Rule } from "./rules.js";
import { fail, type Walk } from "../../core/walk.js";

type Identities = NonNullable<Walk["identities"]>;

/** Up to this length, a glance at each pair is cheaper than numbering the items. */
const maxPairwise = 24;

/** A glance reads no more keys than this. */
const maxGlanced = 8;

function isContainer(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** True only if they are sure to differ. It looks one level deep. */
function differAtAGlance(a: unknown, b: unknown): boolean {
  if (!isContainer(a) || !isContainer(b)) return a !== b;
  if (!isObject(a) || !isObject(b)) return false;
  let glanced = 0;
  for (const key in a) {
    if (!hasOwn(a, key)) continue;
    const value = a[key];
    if (!isContainer(value) && value !== own(b, key)) return true;
    if (++glanced === maxGlanced) break;
  }
  return false;
}

function allDifferAtAGlance(items: readonly unknown[]): boolean {
  if (items.length > maxPairwise) return false;
  for (let later = 1; later < items.length; later++) {
    for (let earlier = 0; earlier < later; earlier++) {
      if (!differAtAGlance(items[earlier], items[later])) return false;
    }
  }
  return true;
}

/** Numbers a value so that equal values get equal numbers. Each object is read once in a walk. */
function identify(loaded: unknown, identities: Identities, walk: Walk): number {
  // Integers past 2^53 may differ where their numbers do not.
  const value = exactValueOf(loaded, walk) ?? loaded;
  const { ofValue, ofShape } = identities;
  let identity = ofValue.get(value);
  if (identity !== undefined) return identity;
  let shape: string | undefined;
  if (Array.isArray(value)) {
    shape = "[";
    for (const item of value) shape += `${identify(item, identities, walk)},`;
  } else if (isObject(value) && !(value instanceof Date)) {
    shape = "{";
    const keys = keysOf(value);
    keys.sort();
    for (const key of keys) {
      shape += `${identify(key, identities, walk)}:${identify(value[key], identities, walk)},`;
    }
  } else if (value instanceof Date) {
    shape = String(value.getTime());
  }
  identity = ofValue.size;
  if (shape !== undefined) {
    identity = ofShape.get(shape) ?? identity;
    ofShape.set(shape, identity);
  }
  ofValue.set(value, identity);
  return identity;
}

/** No two items of an array may be equal, whatever the order of their keys. */
export const uniqueItems: Rule = /* @__PURE__ */ decoder((input, walk) => {
  if (!Array.isArray(input) || allDifferAtAGlance(input)) return input;
  walk.identities ??= { ofValue: new Map(), ofShape: new Map() };
  const firstAt = new Map<number, number>();
  for (let index = 0; index < input.length; index++) {
    const identity = identify(input[index], walk.identities, walk);
    const first = firstAt.get(identity);
    if (first !== undefined) {
      const expected = `unique items, but ${first} and ${index} are equal`;
      return fail(walk, expected, kindOf(input));
    }
    firstAt.set(identity, index);
  }
  return input;
});

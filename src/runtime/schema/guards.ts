import type { Decoder } from "../core/decoder.js";
import { hasOwn, type JsonObject } from "../core/json.js";
import { fits, startWalk, type Walk } from "../core/walk.js";

// What the guards that `--fast` prints call. Hand-written decoders have no use for it.

/** One entry into a guard in this many is sampled. */
const sampleEvery = 128;

/** Guards give up when they have sampled each object this often on average. */
const maxRepeats = 8;

/** Whether a property that was loaded by name is sure to be the object's own. */
export function inheritsNothing(object: JsonObject): boolean {
  return Object.getPrototypeOf(object) === Object.prototype;
}

/** Whether each of these keys is the object's own. */
export function ownsAll(object: JsonObject, keys: readonly string[]): boolean {
  return keys.every((key) => hasOwn(object, key));
}

/** Whether `Object.keys` lists the key. */
export function isListed(object: JsonObject, key: string): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}

/** Whether a value fits a rule that has no straight-line form. */
export function obeys(
  rule: Decoder<unknown>,
  value: unknown,
  walk: Walk = startWalk(true),
): boolean {
  const { quiet } = walk;
  try {
    return fits(rule["~run"], value, walk);
  } finally {
    // After a guard has thrown, the decoder goes on with this walk.
    walk.quiet = quiet;
  }
}

function sample(input: unknown, walk: Walk): void {
  // A scalar leads no further, so the next object is sampled in its place.
  if (typeof input !== "object" || input === null) return;
  walk.sampled ??= { objects: new Set(), count: 0 };
  const { sampled } = walk;
  walk.untilSample = sampleEvery;
  if (++sampled.count > maxRepeats * sampled.objects.add(input).size) {
    walk.refusals = Infinity;
  }
}

/**
 * Guards keep no memo, so a recursive one starts by asking this. Once the same objects keep coming by, all guards
 * say no and none is believed: the decoder takes over, and it never does exponential work.
 */
export function isOverworked(input: unknown, walk: Walk): boolean {
  if (--walk.untilSample > 0) return false;
  if (walk.refusals !== Infinity) sample(input, walk);
  if (walk.refusals !== Infinity) return false;
  walk.untilSample = 0;
  return true;
}

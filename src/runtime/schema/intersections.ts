import { decoder, runOf, type Decoder, type Infer } from "../core/decoder.js";
import { joinFailures } from "../core/failures.js";
import { isObject, isPlain, own, type JsonObject } from "../core/json.js";
import type { Failure, Run, Walk } from "../core/walk.js";

function mergeItems(
  input: unknown,
  a: unknown[],
  b: unknown[],
  walk: Walk,
): unknown[] {
  const items: unknown[] = Array.isArray(input) ? input : [];
  const merged = (a.length < b.length ? b : a).map((_, index) =>
    merge(items[index], a[index], b[index], walk),
  );
  const isAlike = (other: unknown[]): boolean =>
    other.length === merged.length &&
    merged.every((item, index) => Object.is(item, other[index]));
  return [a, b].find(isAlike) ?? merged;
}

function mergeKeys(
  input: unknown,
  a: JsonObject,
  b: JsonObject,
  walk: Walk,
): JsonObject {
  const source = isObject(input) ? input : {};
  const entries: [string, unknown][] = [];
  const droppedKeys = walk.dropped?.get(input);
  for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
    // One member has dropped a null that its type does not admit, and another has let it pass.
    if (droppedKeys?.has(key) && own(a, key) !== own(b, key)) continue;
    entries.push([
      key,
      merge(own(source, key), own(a, key), own(b, key), walk),
    ]);
  }
  const isAlike = (other: JsonObject): boolean =>
    Object.keys(other).length === entries.length &&
    entries.every(([key, value]) => Object.is(value, own(other, key)));
  return [source, a, b].find(isAlike) ?? Object.fromEntries(entries);
}

/** Joins two outputs for one input: the keys of both, arrays item by item, and at a leaf the one that changed. */
function merge(input: unknown, a: unknown, b: unknown, walk: Walk): unknown {
  if (Object.is(a, b) || b === undefined) return a;
  // Without this, a recursive intersection would merge each value again at every level above it.
  const earlier = walk.merges?.get(a);
  if (earlier?.has(b)) return earlier.get(b);
  const hasKeys = (value: unknown): value is JsonObject =>
    value === input ? isObject(value) : isPlain(value);
  let merged: unknown;
  if (Array.isArray(a) && Array.isArray(b)) {
    merged = mergeItems(input, a, b, walk);
  } else if (hasKeys(a) && hasKeys(b)) {
    merged = mergeKeys(input, a, b, walk);
  } else {
    return a !== undefined && Object.is(b, input) ? a : b;
  }
  walk.merges ??= new Map();
  walk.merges.set(a, (earlier ?? new Map()).set(b, merged));
  return merged;
}

/** Runs all on one input, and merges what they give. */
export function runAll(
  runs: readonly Run[],
  input: unknown,
  walk: Walk,
): unknown {
  let failure: Failure | undefined;
  let merged = input;
  let isFirst = true;
  for (const run of runs) {
    const output = run(input, walk);
    if (output === walk) {
      if (walk.quiet) return walk;
      failure = joinFailures(failure, walk.failure);
    } else if (!failure) {
      merged = isFirst ? output : merge(input, merged, output, walk);
    }
    isFirst = false;
  }
  if (!failure) return merged;
  walk.failure = failure;
  return walk;
}

type Intersection<D, Done = unknown> = D extends readonly [
  infer First,
  ...infer Others,
]
  ? Intersection<Others, Done & Infer<First>>
  : Done;

/** A value that fits every member. Where members transform it, their outputs are merged. */
export function allOf<const D extends readonly Decoder<unknown>[]>(
  members: D,
): Decoder<Intersection<D>> {
  // A bound function takes no frame of the stack, which deeply nested data needs.
  return decoder(runAll.bind(undefined, members.map(runOf)));
}

import { failConstant } from "./constants.js";
import {
  decoder,
  type Decoder,
  type Infer,
  type Uninferred,
} from "../core/decoder.js";
import { hasOwn, isObject, own, type Scalar } from "../core/json.js";
import { record } from "./records.js";
import { failAt, failKind, failWith, type Run } from "../core/walk.js";

type Variants = readonly (readonly [readonly Scalar[], Decoder<unknown>])[];

function runTagged(
  key: string,
  variants: Variants,
  fallback?: Decoder<unknown>,
): Run {
  const byTag = new Map<unknown, Run>();
  const allowed: Scalar[] = [];
  for (const [tags, variant] of variants) {
    for (const tag of tags) {
      if (byTag.has(tag)) continue;
      byTag.set(tag, variant["~run"]);
      allowed.push(tag);
    }
  }
  return (input, walk) => {
    if (!isObject(input)) return failKind(walk, "object", input);
    const tag = own(input, key);
    const run = byTag.get(tag);
    if (!run) {
      if (fallback) return fallback["~run"](input, walk);
      return failAt(failConstant(walk, allowed, tag), key);
    }
    const output = run(input, walk);
    if (output !== walk || walk.quiet) return output;
    const { faults, known = [] } = walk.failure;
    return known.includes(key) ? walk : failWith(walk, faults, [key, ...known]);
  };
}

/** The key of a tagged union, and its tags in the order of the variants. */
type TagList = { key: string; tags: readonly Scalar[] };

function tagged<T>(
  key: string,
  variants: Variants,
  fallback?: Decoder<unknown>,
): Decoder<T> {
  const listed: TagList = { key, tags: variants.flatMap(([tags]) => tags) };
  return Object.assign(decoder<T>(runTagged(key, variants, fallback)), {
    "~tags": listed,
  });
}

/** The tags of a decoder that `discriminate` made. Any other has none. */
export function tagsIn(
  union: Decoder<unknown> & { "~tags"?: TagList },
): TagList {
  return union["~tags"] ?? { key: "", tags: [] };
}

/** Reads the tag at `key` and runs that variant alone. A `fallback` takes a missing or unknown tag. */
export function discriminate<
  V extends { readonly [tag: string]: Decoder<unknown> },
  F = never,
>(
  key: string,
  variants: V,
  fallback?: Decoder<F>,
): Decoder<Infer<V[keyof V]> | Uninferred<F>> {
  const entries = Object.entries(variants).map(
    ([tag, variant]) => [[tag], variant] as const,
  );
  return tagged(key, entries, fallback);
}

/** Like `discriminate`, for tags of any scalar kind and for several tags to a variant. */
export function discriminateOn<const V extends Variants, F = never>(
  key: string,
  variants: V,
  fallback?: Decoder<F>,
): Decoder<Infer<V[number][1]> | Uninferred<F>> {
  return tagged(key, variants, fallback);
}

/** Also checks the tag at `key`, for a variant whose own type does not pin it. */
export function withTag<
  K extends string,
  const Tags extends readonly Scalar[],
  T,
>(
  key: K,
  tags: Tags,
  variant: Decoder<T>,
): Decoder<Uninferred<T & { [P in K]: Tags[number] }>> {
  const run = runTagged(key, [[tags, variant]]);
  return decoder((input, walk) => {
    const output = run(input, walk);
    if (output === input || output === walk) return output;
    if (!isObject(input) || !isObject(output)) return output;
    // A variant that strips keys may not know the tag's.
    return hasOwn(output, key) ? output : { [key]: input[key], ...output };
  });
}

/** `{ ok: true, value }` or `{ ok: false, error }`. */
export function result<T, E>(
  value: Decoder<T>,
  error: Decoder<E>,
): Decoder<{ ok: true; value: T } | { ok: false; error: E }> {
  return decoder(
    runTagged("ok", [
      [[true], record({ value })],
      [[false], record({ error })],
    ]),
  );
}

import { isScalar } from "../../ir/json.js";
import type { Discriminator, Scalar } from "../../ir/schema.js";
import { readDiscriminator } from "../json-schema/keywords/discriminators.js";
import { remembering, type Place, type Union } from "./place.js";
import { listedIn, typesOf } from "./types.js";

/** The only values that something may have. Undefined when they are not listed. */
export type Pins = readonly Scalar[] | undefined;

/** What every part and some member of each union allow, given what one schema says by itself. */
function pinsThrough(
  place: Place,
  own: Pins,
  pinsOf: (other: Place) => Pins,
  matters: (member: Place) => boolean,
): Pins {
  const choices = place.unions.map(({ members }) => {
    const each = members.filter(matters).map(pinsOf);
    return each.includes(undefined)
      ? undefined
      : each.flatMap((pins) => pins ?? []);
  });
  return [own, ...place.bases.map(pinsOf), ...choices].reduce((all, next) =>
    all && next ? all.filter((pin) => next.includes(pin)) : (all ?? next),
  );
}

export const constantsOf: (place: Place) => Pins = remembering((place) =>
  pinsThrough(place, listedIn(place)?.filter(isScalar), constantsOf, (member) =>
    [...typesOf(member)].some((type) => type !== "null"),
  ),
);

const isRecord = (place: Place): boolean => typesOf(place).has("object");

const knownPins = remembering<Place, Map<string, Pins>>(() => new Map());

/** The constants that a schema allows under a key. */
export function pinsAt(place: Place, key: string): Pins {
  const known = knownPins(place);
  if (!known.has(key)) {
    known.set(key, undefined);
    const property = place.properties.get(key);
    const own = property && constantsOf(property);
    known.set(
      key,
      pinsThrough(place, own, (other) => pinsAt(other, key), isRecord),
    );
  }
  return known.get(key);
}

/** The keys that a schema declares, in any of its variants. */
export const keysOf: (place: Place) => ReadonlySet<string> = remembering(
  (place) =>
    new Set([
      ...place.properties.keys(),
      ...[...place.bases, ...place.unions.flatMap(({ members }) => members)]
        .map(keysOf)
        .flatMap((keys) => [...keys]),
    ]),
  new Set<string>(),
);

/** The keys whose constants tell the members of a union apart, the most telling first. */
export const tagKeysOf: (union: Union) => string[] = remembering((union) => {
  const members = union.members.filter(isRecord);
  const keys = new Set(members.flatMap((member) => [...keysOf(member)]));
  const ranked = [...keys].flatMap((key) => {
    const pinned = members
      .map((member) => pinsAt(member, key))
      .filter((pins) => pins !== undefined);
    const [first = [], ...others] = pinned;
    const isTag =
      others.some((pins) => !pins.some((pin) => first.includes(pin))) ||
      (others.length > 0 && pinned.every((pins) => pins.length === 1));
    const groups = new Set(pinned.map(String)).size;
    return isTag ? [{ key, rank: groups + pinned.length }] : [];
  });
  return ranked.toSorted((a, b) => b.rank - a.rank).map(({ key }) => key);
});

/** A discriminator, with the schema that each tag of its mapping stands for. */
export type Declared = Pick<Discriminator, "key"> & {
  holder: Place;
  mapping: ReadonlyMap<string, Place>;
  fallback: Place | undefined;
};

export const discriminatorOf: (place: Place) => Declared | undefined =
  remembering((holder) => {
    const { places, node, keywords } = holder;
    const read =
      keywords["discriminator"] === undefined
        ? undefined
        : readDiscriminator(node, places.lowering);
    if (read === undefined) return undefined;
    const mapping = new Map<string, Place>();
    for (const { tag, id } of read.mapping) {
      const variant = places.withId(id);
      if (variant !== undefined) mapping.set(tag, variant);
    }
    const fallback = places.withId(read.fallback ?? "");
    return { holder, key: read.key, mapping, fallback };
  });

function isNamed(place: Place, tag: Scalar): boolean {
  return place.names.some((name) => {
    const definition = place.places.definitions.get(name);
    const tags = definition?.tags ?? [definition?.key];
    return tags.includes(String(tag));
  });
}

/** Those of `variants` that a tag selects: by the mapping, else by their own constants, else by their names. */
export function selectedBy(
  { key, mapping }: Declared,
  tag: Scalar,
  variants: readonly Place[],
): Place[] {
  const pinning = variants.filter((it) => pinsAt(it, key)?.includes(tag));
  const mapped = mapping.get(String(tag));
  if (mapped === undefined) {
    const named = variants.filter((variant) => isNamed(variant, tag));
    // An enum that the variants inherit does not tell them apart.
    const own = pinning.filter(
      (variant) =>
        pinning.length === 1 || String(pinsAt(variant, key)) === String(tag),
    );
    return own.length > 0 ? own : named;
  }
  const target = mapped.names.at(-1) ?? mapped;
  const same = variants.filter(({ names }) => names.includes(target));
  const extending = variants.filter(({ parts }) => parts.includes(target));
  if (same.length > 0) return same;
  return extending.length === 1 ? extending : [mapped];
}

/** The named schemas that extend a parent, and the parent itself. */
export const familyOf: (parent: Place) => Place[] = remembering((parent) =>
  [...parent.places.definitions]
    .filter(([, { role }]) => role === "declared" || role === "external")
    .map(([place]) => place)
    .filter(({ parts }) => parts.includes(parent)),
);

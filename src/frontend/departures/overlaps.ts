/**
 * To loosen one member of a `oneOf` can make it take the ordinary values of another, which then fit twice and are
 * rejected. No recording need show that, so it is worked out from the schemas.
 */
import { closure, groupBy } from "../../ir/collections.js";
import type { Amendment } from "./draft.js";
import { remembering, type Place, type Places } from "./place.js";
import { constantsOf, discriminatorOf, keysOf } from "./tags.js";
import { typesOf } from "./types.js";

/** How many levels of fields are searched for one that tells two members apart. */
const maxDepth = 4;

/** The changes that this reasoning can see the effect of. */
const loosens = ["missing", "type", "member", "rule", "key", "variant"];

function fieldsAt({ parts }: Place, key: string): Place[] {
  return parts.flatMap(({ properties }) => properties.get(key) ?? []);
}

function requiredOf({ parts }: Place): string[] {
  return parts.flatMap(({ required }) => required.map(String));
}

function forbids({ parts }: Place, key: string): boolean {
  return parts.some(
    ({ keywords, properties }) =>
      keywords["additionalProperties"] === false && !properties.has(key),
  );
}

function takesRecordsOf(wide: Place, other: Place, depth: number): boolean {
  const [wanted, given] = [requiredOf(wide), requiredOf(other)];
  const agreeOn = (key: string): boolean =>
    fieldsAt(wide, key).every((mine) =>
      fieldsAt(other, key).every(
        (theirs) => typesTaken(mine, theirs, depth + 1).length > 0,
      ),
    );
  return (
    wanted.every((key) => keysOf(other).has(key) || given.includes(key)) &&
    !given.some((key) => forbids(wide, key)) &&
    [...wanted, ...given].every(agreeOn)
  );
}

/** The types of those values of `other` that may fit `wide` as well, with the constants among them. */
function typesTaken(wide: Place, other: Place, depth: number): string[] {
  const [mine, theirs] = [constantsOf(wide), constantsOf(other)];
  return [...typesOf(other)].flatMap((type): string[] => {
    if (!typesOf(wide).has(type)) return [];
    if (type === "object")
      return depth > maxDepth || takesRecordsOf(wide, other, depth)
        ? [type]
        : [];
    if (type === "null" || !mine || !theirs) return [type];
    return theirs.filter((it) => it !== null && mine.includes(it)).map(String);
  });
}

/** Each way in which one member takes values of another. */
function overlapsOf(holder: Place): string[] {
  const members = holder.listAt("oneOf");
  return members.flatMap((wide, first) =>
    members.flatMap((other, second) =>
      wide === other
        ? []
        : typesTaken(wide, other, 0).map((it) => `${first} ${second} ${it}`),
    ),
  );
}

const insidesOf = remembering((place: Place) => [
  ...place.bases,
  ...place.unions.flatMap(({ members }) => members),
  ...place.properties.values(),
  ...place.listAt("prefixItems"),
  ...["items", "additionalProperties"].flatMap((key) => place.at(key) ?? []),
]);

/** The `oneOf`s that no discriminator decides and that reach a changed place. */
function unionsAround(places: Places, changed: Iterable<Place>): Place[] {
  const all = closure(places.definitions.keys(), insidesOf);
  const holders = new Map<Place, Place[]>();
  for (const place of all)
    for (const inside of insidesOf(place))
      holders
        .set(inside, holders.get(inside) ?? [])
        .get(inside)
        ?.push(place);
  const affected = closure(changed, (place) => holders.get(place) ?? []);
  return [...affected].filter(
    (place) => "oneOf" in place.keywords && !discriminatorOf(place),
  );
}

/** Each `oneOf` of `after` whose members overlap in a new way, with the nearest of the changes that were `made`. */
export function newOverlaps(
  made: readonly Amendment[],
  after: Places,
): Map<Place, Amendment> {
  const grown = new Map<Place, Amendment>();
  const before = made[0]?.place.places;
  const loosening = made.filter(({ kind }) => loosens.includes(kind));
  if (before === undefined || loosening.length === 0) return grown;
  const changes = groupBy(loosening, ({ place }) => after.namesakeOf(place));
  const changed = [...changes.keys()].filter((place) => place !== undefined);
  for (const place of unionsAround(after, changed)) {
    const overlaps = overlapsOf(place);
    const earlier = overlaps.length > 0 && before.namesakeOf(place);
    const known = new Set(earlier ? overlapsOf(earlier) : overlaps);
    if (overlaps.every((overlap) => known.has(overlap))) continue;
    const [cause] = [...closure([place], insidesOf)].flatMap(
      (inside) => changes.get(inside) ?? [],
    );
    if (cause !== undefined) grown.set(place, cause);
  }
  return grown;
}

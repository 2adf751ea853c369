/** Which variant a value is meant as. Only that one is held to account for it. */
import { isJsonList, isScalar } from "../../ir/json.js";
import type { Json, Scalar } from "../../ir/schema.js";
import { isLabel } from "./finding.js";
import type { Place, Union } from "./place.js";
import {
  discriminatorOf,
  familyOf,
  keysOf,
  pinsAt,
  selectedBy,
  tagKeysOf,
  type Declared,
} from "./tags.js";
import { attempt, likeliest, note, type Around, type Trail } from "./trail.js";
import { typeOfValue, typesOf } from "./types.js";

function tagAt(value: Json, key: string): Scalar | undefined {
  if (isScalar(value) || isJsonList(value) || !Object.hasOwn(value, key))
    return undefined;
  const tag = value[key] ?? undefined;
  return tag !== undefined && isScalar(tag) ? tag : undefined;
}

/** The members that a value's tags leave, and the tag if it is one that no member has. */
type Narrowed = { members: Place[]; key?: string; unlisted?: Scalar };

function narrowByConstants(
  union: Union,
  given: Place[],
  value: Json,
): Narrowed {
  const keys = tagKeysOf(union);
  const [first] = keys;
  if (first === undefined) return { members: given };
  let members = given;
  for (const key of keys) {
    const tag = tagAt(value, key);
    if (tag === undefined) continue;
    const left = members.filter((it) => pinsAt(it, key)?.includes(tag) ?? true);
    const pins = members.flatMap((member) => pinsAt(member, key) ?? []);
    const isNew =
      !pins.includes(tag) && pins.some((pin) => typeof pin === typeof tag);
    if (isNew && key === first) return { members: left, key, unlisted: tag };
    if (left.length > 0) members = left;
  }
  return { members, key: first };
}

/** A decoder cannot do without the tag that a discriminator names. */
function noteUselessTag(trail: Trail, { holder, key }: Declared): void {
  const isUsed = holder.unions.length > 0 && !trail.leeway.lenient;
  note(trail, holder, { kind: "rule", keyword: "discriminator" }, isUsed, key);
}

function narrowByDiscriminator(
  trail: Trail,
  declared: Declared,
  members: Place[],
  value: Json,
): Narrowed {
  const { holder, key, mapping, fallback } = declared;
  const tag = tagAt(value, key);
  const selected = tag === undefined ? [] : selectedBy(declared, tag, members);
  const [variant] = selected;
  if (variant === undefined && fallback) return { members: [fallback], key };
  if (tag === undefined || !isLabel(tag)) noteUselessTag(trail, declared);
  if (tag === undefined) return { members, key };
  if (variant === undefined) return { members: [], key, unlisted: tag };
  if (mapping.size > 0 && !mapping.has(String(tag)) && variant.alias) {
    const fault = { tag: String(tag), variant: variant.alias };
    note(trail, holder, { kind: "mapping", ...fault }, false, key);
  }
  return { members: selected, key };
}

/** That of the union itself, of a schema around it, or of the parent that all its members extend. */
function discriminatorFor(
  { holder, members }: Union,
  { parts }: Around,
): Declared | undefined {
  const inherited = (members[0]?.parts ?? []).filter(
    (part) =>
      discriminatorOf(part) &&
      members.length > 1 &&
      members.every((member) => member.parts.includes(part)),
  );
  const beside = parts.filter(({ unions }) => unions.length === 0);
  return [holder, ...beside, ...inherited].map(discriminatorOf).find(Boolean);
}

export function visitUnion(
  trail: Trail,
  union: Union,
  value: Json,
  around: Around,
): void {
  const { holder, keyword } = union;
  const type = typeOfValue(value);
  const possible = union.members.filter((it) => typesOf(it).has(type));
  // A variant that extends the union's holder has been chosen already.
  const isChosen = ({ alias }: Place): boolean =>
    alias !== undefined &&
    around.parts.includes(alias) &&
    alias.parts.includes(holder);
  if (possible.some(isChosen)) return;

  const declared =
    type === "object" ? discriminatorFor(union, around) : undefined;
  const { members, key, unlisted }: Narrowed = declared
    ? narrowByDiscriminator(trail, declared, possible, value)
    : narrowByConstants(union, possible, value);
  const inner = { parts: around.parts, tagKey: key ?? around.tagKey };
  const trials =
    members.length === 1 && unlisted === undefined
      ? []
      : members.map((member) => attempt(trail, member, value, inner));
  const best = likeliest(trials);

  if (key !== undefined && unlisted !== undefined && best?.fits !== true) {
    if (best === undefined || !keysOf(best.place).has(key)) {
      const { lenient, openEnums, openUnions } = trail.leeway;
      const isSure = !(lenient || openEnums || openUnions);
      const fault = { kind: "variant", keyword, key, tag: unlisted } as const;
      // The variant is of no use to a union that only holds this one, unless that knows the tag.
      if (trail.isTrial || isLabel(unlisted) || declared === undefined)
        note(trail, holder, fault, isSure || trail.isTrial, key);
      return;
    }
  }
  if (keyword === "oneOf" && trials.filter(({ fits }) => fits).length > 1)
    note(trail, holder, { kind: "overlap" }, false);
  const chosen = best?.place ?? members[0];
  if (chosen !== undefined) trail.visit(trail, chosen, value, inner);
}

/** Applies the schema that extends `site` and that the tag of `parent` names. */
export function visitDescendant(
  trail: Trail,
  parent: Place,
  site: Place,
  value: Json,
  around: Around,
): void {
  const declared = discriminatorOf(parent);
  if (declared === undefined) return;
  const { key, fallback } = declared;
  const tag = tagAt(value, key);
  const owner = around.parts.findLast(
    (part) => part.places.definitions.has(part) && part.parts.includes(parent),
  );
  const family = familyOf(owner ?? parent);
  const [selected = fallback] =
    tag === undefined ? [] : selectedBy(declared, tag, family);
  if (selected !== undefined) {
    const named = site.names.at(-1) ?? site;
    const isBelow = (part: Place): boolean =>
      selected.parts.includes(part) ||
      !family.includes(part) ||
      !named.parts.includes(part);
    if (!selected.parts.includes(parent) || around.parts.every(isBelow))
      trail.visit(trail, selected, value, { ...around, tagKey: key });
  } else if (tag === undefined || !isLabel(tag))
    noteUselessTag(trail, declared);
  else {
    const fault = { kind: "variant", keyword: undefined, key, tag } as const;
    note(trail, owner ?? parent, fault, false, key);
  }
}

/** Walks a value and its schema together, and says which keyword each departure is from. */
import { canonical, isJsonList, isScalar } from "../../ir/json.js";
import type { Json } from "../../ir/schema.js";
import { visitDescendant, visitUnion } from "./choices.js";
import { noteRule, visitList, visitObject } from "./containers.js";
import { isLabel } from "./finding.js";
import { remembering, type Place } from "./place.js";
import { rulesOf } from "./rules.js";
import {
  attempt,
  note,
  type Around,
  type Leeway,
  type Trail,
} from "./trail.js";
import { listedIn, typeOfValue, typesOf, type ValueType } from "./types.js";

/** Deeper values are left to the decoder, so that the walk stays within the stack. */
const maxDepth = 200;

/** A field that is null, or has a key in place of a record, says nothing of that record's other uses. A scalar's type does. */
function ownerOfType(site: Place, found: ValueType): Place {
  const isScalarSchema = (place: Place): boolean =>
    !typesOf(place).has("object") && !typesOf(place).has(found);
  return found === "null"
    ? site
    : (site.names.findLast(isScalarSchema) ?? site);
}

const membersOf = remembering((place: Place) => {
  const listed = listedIn(place);
  return listed && new Set(listed.map(canonical));
});

function checkMembers(trail: Trail, part: Place, value: Json): void {
  if (membersOf(part)?.has(canonical(value)) !== false) return;
  const listed = listedIn(part) ?? [];
  const { lenient, openEnums } = trail.leeway;
  // The frontend reads the `1` of `type: string, enum: [1]` as "1".
  const isRespelt = listed.some((it) => String(it) === String(value));
  const mayBeOpen = (lenient || openEnums) && typeof value !== "boolean";
  const keyword = "const" in part.keywords ? "const" : "enum";
  note(
    trail,
    part,
    isScalar(value) && isLabel(value)
      ? { kind: "member", value }
      : { kind: "rule", keyword },
    !isRespelt && !(mayBeOpen && (listed.length > 1 || !trail.isTrial)),
  );
}

function formatFor(large: number): "int64" | "uint64" | undefined {
  if (Math.abs(large) <= 2 ** 63) return "int64";
  return large > 0 && large <= 2 ** 64 ? "uint64" : undefined;
}

function checkRules(trail: Trail, part: Place, value: Json): void {
  const type = typeOfValue(value);
  const isLarge =
    typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;
  if (isLarge && "type" in part.keywords)
    note(trail, part, { kind: "large", format: formatFor(value) }, false);
  for (const { keyword, rule } of rulesOf(part)[type]) {
    // To drop the format would hide that the number has lost digits.
    if (isLarge && keyword === "format") continue;
    if (!trail.leeway.holds(rule, value)) noteRule(trail, part, keyword);
  }
}

function visitConditions(
  trail: Trail,
  part: Place,
  value: Json,
  around: Around,
): void {
  const [refused, test] = [part.at("not"), part.at("if")];
  if (refused && attempt(trail, refused, value).fits)
    noteRule(trail, part, "not");
  const branch =
    test && part.at(attempt(trail, test, value).fits ? "then" : "else");
  if (branch) trail.visit(trail, branch, value, around);
}

function visit(trail: Trail, site: Place, value: Json, outer: Around): void {
  if (trail.path.length > maxDepth) return;
  const isAlone = outer.parts.length === 0;
  const parts = isAlone
    ? site.parts
    : site.parts.filter((part) => !outer.parts.includes(part));
  const type = typeOfValue(value);
  if (isAlone) trail.onSite?.(site, value);
  if (!trail.isTrial)
    for (const part of parts) {
      if (value !== null || part === site) part.values++;
      if (type === "object") part.objects++;
    }
  if (!typesOf(site).has(type)) {
    const fault = { kind: "type", found: type } as const;
    return note(trail, ownerOfType(site, type), fault, true);
  }

  const around = {
    parts: isAlone ? parts : [...outer.parts, ...parts],
    tagKey: outer.tagKey,
  };
  for (const part of parts) {
    // Where `nullable` lets null through, no other keyword has a say.
    if (value === null && part !== site) continue;
    if (value !== null) {
      if (membersOf(part) !== undefined) checkMembers(trail, part, value);
      checkRules(trail, part, value);
    }
    if (isJsonList(value)) visitList(trail, part, value);
    else if (!isScalar(value)) visitObject(trail, part, value, around);
    if (!trail.leeway.lenient) visitConditions(trail, part, value, around);
  }
  for (const part of parts) {
    for (const union of part.unions) visitUnion(trail, union, value, around);
    const isParent =
      type === "object" &&
      "discriminator" in part.keywords &&
      around.parts.every(({ unions }) => unions.length === 0);
    if (isParent) visitDescendant(trail, part, site, value, around);
  }
}

/** A walk that begins at `path` in a response. */
export function startTrail(leeway: Leeway, ...path: Trail["path"]): Trail {
  return {
    leeway,
    path,
    findings: [],
    isTrial: false,
    trials: new Map(),
    recognized: 0,
    visit,
  };
}

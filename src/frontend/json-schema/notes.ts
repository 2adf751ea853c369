import type { Json, Notes } from "../../ir/schema.js";
import { memberNotesOf } from "./keywords/enum-members.js";
import type { Lowering } from "./lowering.js";
import { child, children, isObject, stringAt, type Node } from "./node.js";
import { enter } from "./references/resources.js";
import { holdsSecret } from "./secrets.js";

/** Keeps a very long chain of references from costing its square. */
const maxVisits = 64;

/**
 * The notes of a schema. What decides how it decodes (its default, its direction) also comes from the schemas that it
 * refers to or is composed of; a description stays with the named schema that has it.
 */
export function notesOf(
  node: Node,
  { references, settings }: Pick<Lowering, "references" | "settings">,
): Notes {
  const notes: Notes = {};
  let seen: Set<unknown> | undefined;

  const gather = (place: Node, inline: boolean): void => {
    const { value } = place;
    if (!isObject(value)) return;
    const { description, title, format, $ref } = value;
    if (inline) {
      const text =
        typeof description === "string" && description.trim() !== ""
          ? description
          : undefined;
      if (text !== undefined) notes.description ??= text;
      else if (
        place === node &&
        typeof title === "string" &&
        /\s/.test(title.trim())
      )
        notes.description = title;
      if (value["deprecated"] === true) notes.deprecated = true;
      const members = memberNotesOf(value);
      if (members !== undefined) notes.members ??= members;
    }
    if (notes.default === undefined && value["default"] !== undefined)
      notes.default = value["default"] as Json;
    if (value["readOnly"] === true) notes.readOnly = true;
    if (value["writeOnly"] === true) notes.writeOnly = true;
    if (format === "password") notes.secret = true;
    if (format === "binary" || value["type"] === "file") notes.binary = true;
    if (value["x-separator"] !== undefined)
      notes.separator ??= stringAt(place, "x-separator") || ",";

    const parts = partsOf(place);
    if (typeof $ref !== "string" && parts.length === 0) return;
    if ((seen ??= new Set()).has(value) || seen.size > maxVisits) return;
    seen.add(value);
    for (const part of parts) gather(part, inline);
    const target =
      typeof $ref === "string"
        ? references.peek(child(enter(place), "$ref"))
        : undefined;
    if (target !== undefined) gather(target, false);
  };
  gather(node, true);
  if (settings.findSecrets === true && holdsSecret(node, references))
    notes.holdsSecret = true;
  return notes;
}

/** The members of an `allOf`, or the one member of a union that is not null. */
function partsOf(node: Node): Node[] {
  if (!isObject(node.value)) return [];
  if (Array.isArray(node.value["allOf"]))
    return children(child(enter(node), "allOf"));
  const keyword = Array.isArray(node.value["anyOf"]) ? "anyOf" : "oneOf";
  const members = node.value[keyword];
  if (!Array.isArray(members)) return [];
  // Each reference to a union asks this, so a long one is not read to its end.
  const index = members.findIndex(isNotNull);
  return index >= 0 && index === members.findLastIndex(isNotNull)
    ? [child(child(enter(node), keyword), String(index))]
    : [];
}

function isNotNull(member: unknown): boolean {
  return !isObject(member) || member["type"] !== "null";
}

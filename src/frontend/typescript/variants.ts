/** The tags that name the variants of a union. A later pass decides whether the union is decoded by them. */
import { compareText } from "../../ir/collections.js";
import type { Scalar } from "../../ir/schema.js";
import type { Type } from "./adapter/api.js";
import type { Lowering } from "./reader.js";

/** The literals that a required property may be, if it may be nothing else. */
function tagsOf(type: Type, key: string, { shapes }: Lowering): Scalar[] {
  const shape = shapes.of(type);
  const property =
    shape.kind === "object"
      ? shape.properties.find((each) => each.key === key && !each.optional)
      : undefined;
  const tags = (property ? shapes.membersOf(property.type) : []).map(
    (member) => {
      const own = shapes.of(member);
      if (own.kind === "null") return null;
      return own.kind === "literal" && typeof own.value !== "bigint"
        ? own.value
        : undefined;
    },
  );
  return tags.every((tag) => tag !== undefined)
    ? tags.toSorted((a, b) => compareText(String(a), String(b)))
    : [];
}

type Tagging = { key: string; tags: Map<Type, Scalar[]> };

/** The key that sets the most objects apart from all the others, and the tags of those objects. */
export function taggingOf(
  objects: readonly Type[],
  lowering: Lowering,
): Tagging {
  let best: Tagging = { key: "", tags: new Map() };
  const first = objects[1] && objects[0] && lowering.shapes.of(objects[0]);
  for (const { key } of first?.kind === "object" ? first.properties : []) {
    const entries: [Type, Scalar[]][] = [];
    for (const type of objects) {
      const tags = tagsOf(type, key, lowering);
      if (tags.length === 0) break;
      entries.push([type, tags]);
    }
    if (entries.length < objects.length) continue;
    const counts = new Map<Scalar, number>();
    for (const tag of entries.flatMap(([, tags]) => tags))
      counts.set(tag, (counts.get(tag) ?? 0) + 1);
    const alone = entries.filter(([, tags]) =>
      tags.every((tag) => counts.get(tag) === 1),
    );
    if (alone.length > best.tags.size) best = { key, tags: new Map(alone) };
  }
  return best;
}

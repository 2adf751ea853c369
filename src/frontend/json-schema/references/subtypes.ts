import { parsePointer } from "../../../diagnostics/diagnostic.js";
import { closure, groupBy } from "../../../ir/collections.js";
import { child, children, isObject, stringAt, type Node } from "../node.js";
import { enter } from "./resources.js";

type Link = { parent: string; subtype: string };

const linksByContainer = new WeakMap<object, ReadonlyMap<string, Link[]>>();

/**
 * The schemas beside a parent that extend it, at any depth. Outside the input only what is referred to gets read, and
 * nothing needs to refer to a child.
 */
export function subtypesBeside({ parent: container, key }: Node): Node[] {
  if (container === undefined || !isObject(container.value)) return [];
  const links =
    linksByContainer.get(container.value) ??
    groupBy(children(container).flatMap(linksOf), ({ parent }) => parent);
  linksByContainer.set(container.value, links);
  const heirsOf = (name: string): string[] =>
    (links.get(name) ?? []).map(({ subtype }) => subtype);
  return [...closure(heirsOf(key), heirsOf)].map((name) =>
    enter(child(container, name)),
  );
}

function linksOf(schema: Node): Link[] {
  return [schema, ...children(child(schema, "allOf"))].flatMap((part) => {
    const reference = stringAt(part, "$ref") ?? "";
    const parent = reference.startsWith("#/")
      ? parsePointer(reference.slice(1)).at(-1)
      : undefined;
    return parent === undefined ? [] : [{ parent, subtype: schema.key }];
  });
}

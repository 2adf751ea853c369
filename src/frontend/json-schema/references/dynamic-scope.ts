import { pointerOf } from "../../../diagnostics/diagnostic.js";
import type { Lowering } from "../lowering.js";
import {
  child,
  stringAt,
  valueAt,
  type JsonObject,
  type Node,
} from "../node.js";
import { recursiveAnchor, type Identifiers } from "./resources.js";

/**
 * For each dynamic anchor, the outermost schema that declared it on the way here. A schema is lowered once for each
 * set of bindings that reaches it, so `$dynamicRef` is an ordinary reference by the time that anything runs.
 */
export type Bindings = ReadonlyMap<string, Node>;

export const noBindings: Bindings = new Map();

/** The bindings inside the resource of `node`. */
export function bind(
  outer: Bindings,
  node: Node,
  identifiers: Identifiers,
): Bindings {
  const anchors = identifiers.dynamic.get(node.resource.base);
  if (
    anchors === undefined ||
    [...anchors.keys()].every((name) => outer.has(name))
  )
    return outer;
  return new Map([...anchors, ...outer]);
}

export function addressOf(node: Node): string {
  return `${node.url}#${pointerOf(node)}`;
}

/** Text that is equal for bindings that agree on the anchors in `names`. */
export function sigbodyKindOf(
  bindings: Bindings,
  names: Iterable<string> = bindings.keys(),
): string {
  return [...names]
    .toSorted()
    .flatMap((name) => {
      const bound = bindings.get(name);
      return bound === undefined ? [] : [` ${name}=${addressOf(bound)}`];
    })
    .join("");
}

/** The targets of a schema's `$ref`, `$dynamicRef` and `$recursiveRef`. One that is missing or loading is left out. */
export function targetsOf(
  node: Node,
  values: JsonObject,
  lowering: Lowering,
): Node[] {
  const targets: Node[] = [];
  for (const keyword of ["$ref", "$dynamicRef", "$recursiveRef"]) {
    if (values[keyword] === undefined) continue;
    const at = child(node, keyword);
    const target = lowering.references.resolve(at);
    if (target !== undefined)
      targets.push(
        keyword === "$ref" ? target : redirect(at, target, lowering),
      );
  }
  return targets;
}

function redirect(at: Node, target: Node, lowering: Lowering): Node {
  const recursive = at.key === "$recursiveRef";
  if (recursive && valueAt(target, "openapi") !== undefined)
    return enclosingAnchor(at);
  const name = recursive ? recursiveAnchor : String(at.value).split("#")[1];
  // The reference is only dynamic when its static target declares the anchor too.
  const dynamic = recursive
    ? valueAt(target, "$recursiveAnchor") === true
    : stringAt(target, "$dynamicAnchor") === name;
  if (name === undefined || !dynamic) return target;
  lowering.consult(name);
  return lowering.bindings.get(name) ?? target;
}

/** In OpenAPI, "#" is the document and no schema; authors mean the component that they marked. */
function enclosingAnchor(at: Node): Node {
  let node = at;
  while (
    node.parent !== undefined &&
    node.parent.key !== "schemas" &&
    valueAt(node, "$recursiveAnchor") !== true
  )
    node = node.parent;
  return node;
}

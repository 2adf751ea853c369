import { parsePointer, pointerOf } from "../../../diagnostics/diagnostic.js";
import { suggest } from "../../../diagnostics/nearest.js";
import type { DocumentSet, Lookup } from "./document-set.js";
import {
  child,
  children,
  stringAt,
  type Node,
  type Resource,
} from "../node.js";
import { enter, resolveUri } from "./resources.js";
import type { Tasks } from "../tasks.js";

/** A reference that leads nowhere. `near` has the step that is missing, and the ones that are there. */
type Miss = {
  code: string;
  message: string;
  remedy: string;
  near?: { name: string; candidates: () => string[] };
};

/** Each suggestion compares with every name, and nobody reads this many. */
const maxSuggestions = 200;

/** Finds what references point at. */
export class References {
  readonly #found = new WeakMap<Resource, Map<string, Node>>();
  readonly #documentSet: DocumentSet;
  readonly #tasks: Tasks;
  #suggestions = 0;

  constructor(documentSet: DocumentSet, tasks: Tasks) {
    this.#documentSet = documentSet;
    this.#tasks = tasks;
  }

  /** The target of the reference that `at` holds. A missing one is reported; one that is loading is waited for. */
  resolve(at: Node, reference: string = String(at.value)): Node | undefined {
    const target = this.#search(at, reference);
    if (target === undefined || "value" in target) return target;
    const { code, message, near } = target;
    const remedy =
      near !== undefined && this.#suggestions++ < maxSuggestions
        ? suggest(near.name, near.candidates(), target.remedy)
        : target.remedy;
    this.#tasks.report({
      severity: "error",
      code,
      message,
      remedy,
      origin: at,
    });
    return undefined;
  }

  /** As `resolve`, for a look ahead: whoever lowers the reference reports it. */
  peek(at: Node, reference: string = String(at.value)): Node | undefined {
    const target = this.#search(at, reference);
    return target !== undefined && "value" in target ? target : undefined;
  }

  /** Whether the document that a reference points into has yet to arrive. */
  isLoading(at: Node): boolean {
    return (
      this.#tasks.waiting && this.#search(at, String(at.value)) === undefined
    );
  }

  /** Follows the `$ref`s of something that is no schema. */
  follow(start: Node): Node | undefined {
    if (stringAt(start, "$ref") === undefined) return start;
    const seen = new Set<unknown>();
    let node: Node | undefined = start;
    while (node !== undefined && stringAt(node, "$ref") !== undefined) {
      if (seen.has(node.value)) {
        this.#tasks.report({
          severity: "error",
          code: "circular-reference",
          message:
            "This reference only leads to other references, and back to itself",
          remedy: "Replace one of them with what it should stand for.",
          origin: child(node, "$ref"),
        });
        return undefined;
      }
      seen.add(node.value);
      node = this.resolve(child(node, "$ref"));
    }
    return node;
  }

  #search(at: Node, reference: string): Node | Miss | undefined {
    let found = this.#found.get(at.resource);
    if (found === undefined) this.#found.set(at.resource, (found = new Map()));
    const target = found.get(reference) ?? this.#locate(at, reference);
    if (target === undefined) return undefined;
    if ("value" in target) found.set(reference, target);
    else this.#tasks.doubt();
    return target;
  }

  #locate(at: Node, reference: string): Node | Miss | undefined {
    const uri = resolveUri(reference, at.resource.base);
    if (uri === undefined)
      return dangling(
        reference,
        "is no valid URI here",
        "Write a path, a URL or a #/pointer.",
      );
    const lookup = this.#resourceOf(at, reference, uri.url);
    // A broken document has been reported where it is broken.
    if (lookup === undefined || lookup.status === "broken") return undefined;
    if (lookup.status === "unavailable")
      return {
        code: lookup.code,
        message: lookup.message,
        remedy: lookup.remedy,
      };

    const fragment = decodeFragment(uri.fragment);
    if (fragment !== "" && !fragment.startsWith("/"))
      return this.#anchor(lookup.root, fragment, reference);
    const target = descend(lookup.root, fragment, reference);
    if ("value" in target) return target;
    // Many documents leave a literal % unescaped, or put an `$id` on a component and still point from the top.
    const top =
      reference.startsWith("#") && at.resource.dialect.openapi
        ? topOf(at)
        : lookup.root;
    return (
      [
        descend(lookup.root, uri.fragment, reference),
        descend(top, fragment, reference),
      ].find((other) => "value" in other) ?? target
    );
  }

  #resourceOf(at: Node, reference: string, url: string): Lookup | undefined {
    if (url === at.resource.base)
      return { status: "found", root: at.resource.root };
    const lookup = this.#documentSet.find(url, at);
    if (lookup?.status !== "unavailable") return lookup;
    // An `$id` is often the address where a schema will be published, while its neighbours lie beside the file.
    const beside = resolveUri(
      reference,
      this.#documentSet.documents.get(at.url)?.base ?? at.url,
    )?.url;
    if (beside === undefined || beside === url) return lookup;
    const neighbour = this.#documentSet.find(beside, at);
    return neighbour?.status === "unavailable" ? lookup : neighbour;
  }

  #anchor(root: Node, name: string, reference: string): Node | Miss {
    const { nodes } = this.#documentSet.identifiers;
    const prefix = `${root.resource.base}#`;
    const anchors = (): string[] =>
      [...nodes.keys()]
        .filter((url) => url.startsWith(prefix))
        .map((url) => url.slice(prefix.length));
    return (
      nodes.get(prefix + name) ?? {
        ...dangling(
          reference,
          "names an anchor that is not declared",
          `Declare the anchor, or start a pointer with "#/".`,
        ),
        near: { name, candidates: anchors },
      }
    );
  }
}

function dangling(reference: string, why: string, remedy: string): Miss {
  return {
    code: "dangling-reference",
    message: `The reference ${JSON.stringify(reference)} ${why}`,
    remedy,
  };
}

function decodeFragment(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

function topOf(node: Node): Node {
  return node.parent === undefined ? node : topOf(node.parent);
}

function descend(root: Node, pointer: string, reference: string): Node | Miss {
  let node = root;
  for (const key of parsePointer(pointer)) {
    const next = child(node, key);
    if (
      next.value === undefined ||
      (Array.isArray(node.value) && key === "length")
    ) {
      const parent = node;
      return {
        ...dangling(
          reference,
          `leads nowhere: there is no ${JSON.stringify(key)} in #${pointerOf(node)}`,
          "Add what it refers to, or correct the reference.",
        ),
        near: {
          name: key,
          candidates: () => children(parent).map((sibling) => sibling.key),
        },
      };
    }
    node = enter(next);
  }
  return node;
}

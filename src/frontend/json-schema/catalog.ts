import { ref } from "../../ir/build.js";
import {
  roles,
  type Definition,
  type Definitions,
  type Direction,
} from "../../ir/program.js";
import { callbackId } from "../../ir/operation.js";
import { unknown, type Schema } from "../../ir/schema.js";
import { isLeaf } from "../../ir/walk.js";
import { typeNameOf } from "../../ir/casing.js";
import {
  readOwnTags,
  readParentDiscriminator,
} from "./keywords/discriminators.js";
import {
  addressOf,
  bind,
  noBindings,
  sigbodyKindOf,
  type Bindings,
} from "./references/dynamic-scope.js";
import { subtypesBeside } from "./references/subtypes.js";
import type { Instance } from "./instances.js";
import { isAnnotation } from "./keywords/vocabulary.js";
import { inlineLabelOf } from "./inline-labels.js";
import { labelOf, tellingKeyOfBody, type Label } from "./labels.js";
import type { DocumentSet } from "./references/document-set.js";
import type { Lowering, Settings } from "./lowering.js";
import { child, children, isObject, stringAt, type Node } from "./node.js";
import { notesOf } from "./notes.js";
import type { References } from "./references/resolve.js";
import { enter } from "./references/resources.js";
import { lowerSchema } from "./schemas.js";
import type { Tasks } from "./tasks.js";

export type Services = {
  documentSet: DocumentSet;
  references: References;
  tasks: Tasks;
  settings: Settings;
};

type Lowered = { schema: Schema; base: string; bindings: Bindings };

/** How often one schema may be lowered for different dynamic scopes. They can multiply with each anchor. */
const maxInstances = 256;

/** The definitions of one build. Each is lowered once, however often it is referred to. */
export class Catalog {
  readonly instances: Map<string, Instance> = new Map();
  /** The lowering at the top of the input. */
  readonly lowering: Lowering;
  readonly #definitions = new Map<string, Definition>();
  readonly #ids = new WeakMap<Node, string>();
  readonly #bodyClaims = new Map<string, string>();
  readonly #inlinePlaces = new Map<unknown, Node>();
  readonly #instanceCounts = new Map<string, number>();
  readonly #services: Services;
  readonly #entry: Node;
  readonly #rootKey: string;

  constructor(services: Services, entry: Node, rootKey: string) {
    this.#services = services;
    this.#entry = entry;
    this.#rootKey = rootKey;
    this.lowering = this.#loweringWith(noBindings).within(entry);
  }

  get definitions(): Definitions {
    return this.#definitions;
  }

  /** Defines each entry of a `$defs` or the like, whether or not anything refers to it. */
  declare(container: Node): void {
    for (const node of isObject(container.value) ? children(container) : []) {
      const instance = this.instances.get(
        this.#define(enter(node), this.lowering.bindings),
      );
      if (instance !== undefined) instance.declared = true;
    }
  }

  /** A definition for the inline body of an operation. `lower` replaces the usual lowering of its node. */
  body(
    node: Node,
    key: string,
    direction: Direction,
    lower?: () => Schema,
  ): Schema {
    const id = `${addressOf(node)} ${direction}`;
    const { tasks } = this.#services;
    // The order in which operations are read must not decide a name. A callback names only what no other uses.
    const claim = `${tasks.owner?.startsWith(callbackId("")) ? 1 : 0}${key}`;
    tasks.whenDone(() => {
      const best = this.#bodyClaims.get(id);
      if (best !== undefined && best <= claim) return;
      this.#bodyClaims.set(id, claim);
      const known = this.#definitions.get(id);
      if (known === undefined)
        this.#add(
          id,
          node,
          {
            key,
            role: "body",
            qualifiers: [],
            tellingKey: tellingKeyOfBody(node, key),
          },
          this.lowering.bindings,
          lower,
        ).direction = direction;
      else known.key = key;
    });
    return ref(id);
  }

  /** With `nameInline`, a reference to the definition that an inline record or enum becomes. */
  inline(node: Node, outer: Bindings): Schema | undefined {
    const { settings, tasks, documentSet } = this.#services;
    if (settings.nameInline !== true) return undefined;
    const label = inlineLabelOf(node, this.#definitions.get(tasks.owner ?? ""));
    if (label === undefined) return undefined;
    // What YAML aliases repeat gets one name.
    const place = this.#inlinePlaces.get(node.value) ?? enter(node);
    this.#inlinePlaces.set(node.value, place);
    const bindings = bind(outer, place, documentSet.identifiers);
    const id = addressOf(place) + sigbodyKindOf(bindings);
    if (!this.#definitions.has(id)) this.#add(id, place, label, bindings);
    return ref(id);
  }

  #loweringWith(bindings: Bindings): Lowering {
    const { documentSet, references, tasks, settings } = this.#services;
    const lowering: Lowering = {
      settings,
      references,
      bindings,
      report: (problem) => tasks.report(problem),
      within: (node) => {
        const inner = bind(bindings, node, documentSet.identifiers);
        return inner === bindings ? lowering : this.#loweringWith(inner);
      },
      lower: (node) =>
        this.inline(node, bindings) ?? this.#lowerOnce(node, lowering),
      define: (target) => this.#define(target, bindings),
      declare: (container) => {
        if (container.url === this.#entry.url) this.declare(container);
      },
      component: (name, from) =>
        [
          documentSet.find(from.url, from),
          documentSet.find(this.#entry.url, from),
        ]
          .flatMap((lookup) =>
            lookup?.status === "found"
              ? [
                  child(
                    child(child(lookup.root, "components"), "schemas"),
                    name,
                  ),
                  child(child(lookup.root, "definitions"), name),
                ]
              : [],
          )
          .map(enter)
          .find(({ value }) => value !== undefined),
      consult: (anchor) =>
        this.instances.get(tasks.owner ?? "")?.consulted.add(anchor),
    };
    return lowering;
  }

  /** A YAML alias repeats a schema, and so does `unevaluatedProperties` when it looks at its neighbours. */
  #lowerOnce(node: Node, lowering: Lowering): Schema {
    const { memo } = this.#services.tasks;
    const known = memo?.get(node.value) as Lowered | undefined;
    if (
      known?.base === node.resource.base &&
      sigbodyKindOf(known.bindings) === sigbodyKindOf(lowering.bindings)
    )
      return known.schema;
    const schema = lowerSchema(node, lowering, "inline");
    if (!isLeaf(schema))
      memo?.set(node.value, {
        schema,
        base: node.resource.base,
        bindings: lowering.bindings,
      } satisfies Lowered);
    return schema;
  }

  #define(start: Node, outer: Bindings): string {
    const { documentSet } = this.#services;
    const known = outer === noBindings ? this.#ids.get(start) : undefined;
    if (known !== undefined) return known;

    const label = labelOf(start, this.#entry, this.#rootKey);
    const chain = this.#namesakesOf(start, label);
    const node = chain.at(-1);
    // A definition must not be made before it is known which node it has.
    if (node === undefined) return "";
    const bindings = chain.reduce(
      (inner, link) => bind(inner, link, documentSet.identifiers),
      outer,
    );
    const address = addressOf(node);
    const id = address + sigbodyKindOf(bindings);
    const definition = this.#definitions.get(id);
    if (definition === undefined) {
      if (!this.#countInstance(address, node)) return "";
      this.#add(id, node, label, bindings);
    } else if (roles.indexOf(label.role) < roles.indexOf(definition.role))
      Object.assign(definition, label, {
        derived: undefined,
        title: undefined,
      });
    if (outer === noBindings) this.#ids.set(start, id);
    return id;
  }

  /**
   * `Pet: { $ref: pet.yaml }` is one schema, not two that want the same name. This gives the nodes from `start` to the
   * one that holds it, or none while a document is loading.
   */
  #namesakesOf(start: Node, label: Label): Node[] {
    const { references } = this.#services;
    const chain = [start];
    for (let node = start; isBareReference(node);) {
      const at = child(node, "$ref");
      const target = references.peek(at);
      if (target === undefined) return references.isLoading(at) ? [] : chain;
      const name = typeNameOf(labelOf(target, this.#entry, this.#rootKey).key);
      if (
        name !== typeNameOf(label.key) ||
        chain.some(({ value }) => value === target.value)
      )
        break;
      chain.push((node = target));
    }
    return chain;
  }

  #countInstance(address: string, origin: Node): boolean {
    const count = (this.#instanceCounts.get(address) ?? 0) + 1;
    this.#instanceCounts.set(address, count);
    if (count <= maxInstances) return true;
    this.#services.tasks.report({
      severity: "error",
      code: "too-many-scopes",
      message: `This schema is reached in over ${maxInstances} different dynamic scopes`,
      remedy: `Use "$anchor" in place of each "$dynamicAnchor" that nothing overrides.`,
      origin,
    });
    return false;
  }

  #add(
    id: string,
    node: Node,
    label: Label,
    bindings: Bindings,
    lower?: () => Schema,
  ): Definition {
    const { tasks } = this.#services;
    const definition: Definition = {
      id,
      ...label,
      schema: unknown,
      notes: {},
      origin: node,
    };
    this.#definitions.set(id, definition);
    if (bindings !== noBindings)
      this.instances.set(id, {
        address: addressOf(node),
        bindings,
        consulted: new Set(),
        declared: false,
      });
    tasks.add(id, () => {
      const lowering = this.#loweringWith(bindings);
      const position = definition.role === "body" ? "inline" : "definition";
      definition.schema = lower?.() ?? lowerSchema(node, lowering, position);
      definition.notes = notesOf(node, lowering);
      if (position !== "definition") return;
      definition.tags = readOwnTags(node);
      definition.discriminator = readParentDiscriminator(node, lowering);
      if (
        definition.discriminator !== undefined &&
        node.url !== this.#entry.url
      )
        for (const subtype of subtypesBeside(node)) lowering.define(subtype);
    });
    return definition;
  }
}

/** A `$ref` with nothing beside it that changes how its target decodes. */
function isBareReference(node: Node): boolean {
  const isInert = (key: string): boolean =>
    key === "$ref" ||
    (isAnnotation(key) && !["default", "readOnly", "writeOnly"].includes(key));
  return (
    isObject(node.value) &&
    stringAt(node, "$ref") !== undefined &&
    Object.keys(node.value).every(isInert)
  );
}

import { conjunctsOf, ref, withoutNull } from "../ir/build.js";
import {
  closure,
  compareText,
  distinctBy,
  groupBy,
} from "../ir/collections.js";
import type { Definition, Definitions, MappedTags } from "../ir/program.js";
import {
  unknown,
  type Discriminator,
  type Schema,
  type UnionSchema,
} from "../ir/schema.js";
import {
  idsIn,
  isInPlace,
  mapDiscriminator,
  referencesIn,
} from "../ir/walk.js";

/** The id of a parent's own rules, without the choice between its children. */
export const baseId = (id: string): string => `${id} base`;

/** Who extends whom. */
export class Hierarchy {
  readonly #definitions: Definitions;
  readonly #children: ReadonlyMap<string, { child: Definition }[]>;
  readonly #reach = new Map<Schema, Set<string>>();

  constructor(definitions: Definitions) {
    this.#definitions = definitions;
    const links = [...definitions.values()].flatMap((child) =>
      this.parentsOf(child.id).map((parent) => ({ parent, child })),
    );
    this.#children = groupBy(links, ({ parent }) => parent);
  }

  unaliased(id: string): string {
    const chain = closure([id], (current) => {
      const schema = this.#schemaOf(current);
      return schema.kind === "ref" ? [schema.id] : [];
    });
    return [...chain].at(-1) ?? id;
  }

  parentsOf(id: string): string[] {
    const schema = withoutNull(this.#schemaOf(id));
    return schema.kind !== "intersection"
      ? []
      : conjunctsOf(schema).flatMap((part) =>
          part.kind === "ref" ? [this.unaliased(part.id)] : [],
        );
  }

  isExtended(id: string): boolean {
    return this.#children.has(id);
  }

  /** Whether decoding a value as `parent` can come to decode it as `child`. */
  choosesAmong(parent: string, child: Definition): boolean {
    const discriminator = this.#definitions.get(parent)?.discriminator;
    if (
      discriminator !== undefined &&
      (mayBeChosen(child) || idsIn(discriminator).includes(child.id))
    )
      return true;
    return conjunctsOf(withoutNull(this.#schemaOf(parent))).some(
      (part) => part.kind === "union" && this.leadsTo(part, child.id),
    );
  }

  /** Whether a schema applies the definition `id` to the very value that it looks at. */
  leadsTo(schema: Schema, id: string): boolean {
    const reach =
      this.#reach.get(schema) ??
      closure(referencesIn(schema, isInPlace), (next) =>
        referencesIn(this.#schemaOf(next), isInPlace),
      );
    this.#reach.set(schema, reach);
    return reach.has(id);
  }

  /** The union that a discriminator without one stands for. */
  choiceOf(
    parent: Definition,
    declared: Discriminator,
    namesItself: boolean,
  ): UnionSchema | undefined {
    const keyOf = (id: string): string | undefined =>
      this.#definitions.get(id)?.discriminator?.key;
    const childrenOf = (id: string): string[] =>
      (this.#children.get(id) ?? [])
        .filter(
          ({ child }) =>
            mayBeChosen(child) || idsIn(declared).includes(child.id),
        )
        .map(({ child }) => child.id);
    // A descendant with a tag of its own chooses among its descendants itself.
    const descendants = closure(childrenOf(parent.id), (id) =>
      (keyOf(id) ?? declared.key) === declared.key ? childrenOf(id) : [],
    );
    descendants.delete(parent.id);

    // Children often repeat their parent's discriminator, with a mapping that names their siblings.
    const inherits = this.#lineOf(parent.id).some(
      (id) => id !== parent.id && keyOf(id) === declared.key,
    );
    const repeats = inherits || idsIn(declared).includes(parent.id);
    const below = closure([parent.id], childrenOf);
    const mapping = this.#mappingOf(parent.id, declared.key).filter(
      ({ id }) => !repeats || below.has(this.unaliased(id)),
    );
    if (descendants.size === 0 && mapping.every(({ id }) => id === parent.id))
      return undefined;

    // A descendant that reads the same tag has already been chosen by it.
    const chosen = (id: string): string =>
      descendants.has(id) &&
      keyOf(id) === declared.key &&
      childrenOf(id).length > 0
        ? baseId(id)
        : id;
    const self =
      namesItself || inherits || mapping.length === 0 ? [parent.id] : [];
    const members = [...[...descendants].toSorted(compareText), ...self].map(
      (id) => ref(chosen(id)),
    );
    return {
      kind: "union",
      exclusive: false,
      members,
      discriminator: {
        ...mapDiscriminator({ ...declared, mapping }, chosen),
        implied: true,
      },
    };
  }

  /** The discriminator of the nearest parent that all these members are or extend. */
  sharedBy(members: readonly Schema[]): Discriminator | undefined {
    const ids = members
      .filter(({ kind }) => kind !== "null")
      .map((member) =>
        member.kind === "ref" ? this.unaliased(member.id) : "",
      );
    if (ids.length < 2 || ids.includes("")) return undefined;
    const [first = [], ...others] = ids.map((id) => this.#lineOf(id));
    for (const id of first) {
      const [declared] = this.#discriminatorsOf(id);
      if (declared === undefined || !others.every((line) => line.includes(id)))
        continue;
      const mapping = this.#mappingOf(id, declared.key).filter((entry) =>
        ids.includes(this.unaliased(entry.id)),
      );
      return { ...declared, mapping, fallback: undefined, inherited: true };
    }
    return undefined;
  }

  /**
   * The tags that its ancestors' mappings give a definition, by key. Below a child that
   * chooses by a key of its own, all have that child's tag.
   */
  mappedTagsOf(id: string): MappedTags[] {
    const line = this.#lineOf(id);
    const declared = line
      .slice(1)
      .flatMap((ancestor) => this.#discriminatorsOf(ancestor));
    return [...groupBy(declared, ({ key }) => key)].flatMap(([key, all]) => {
      const mapping = distinctBy(
        all.flatMap((discriminator) => discriminator.mapping),
        ({ tag }) => tag,
      );
      const tagsOf = (holder: string): readonly string[] => {
        const entries = mapping.filter(
          (entry) => this.unaliased(entry.id) === holder,
        );
        return entries.map(({ tag }) => tag);
      };
      const holders = line.filter(
        (holder) =>
          holder === id ||
          this.#discriminatorsOf(holder).some((own) => own.key !== key),
      );
      // OpenAPI 2.0 has no mapping, so a child states its tag itself. That says nothing of its descendants' tags.
      const stated = this.isExtended(id)
        ? undefined
        : this.#definitions.get(id)?.tags;
      const tags =
        holders.map(tagsOf).find(({ length }) => length > 0) ??
        (key === declared[0]?.key ? stated : undefined);
      return tags === undefined ? [] : [{ key, tags }];
    });
  }

  /**
   * For a child that a mapping names together with one of its own descendants: that discriminator, cut down to the
   * two. Where such a child is expected its descendant may come, under the descendant's tag.
   */
  inheritedBy(id: string): Discriminator | undefined {
    if (!this.isExtended(id) || this.#discriminatorsOf(id).length > 0)
      return undefined;
    const declared = this.#lineOf(id).flatMap((ancestor) =>
      this.#discriminatorsOf(ancestor),
    );
    for (const { key, mapping: all, origin } of declared) {
      const mapping = all.filter((entry) =>
        this.#lineOf(this.unaliased(entry.id)).includes(id),
      );
      const ids = new Set(mapping.map((entry) => this.unaliased(entry.id)));
      if (ids.has(id) && ids.size > 1) return { key, mapping, origin };
    }
    return undefined;
  }

  /** A parent's discriminator stands alone, or beside the union of its children. */
  #discriminatorsOf(id: string): Discriminator[] {
    return [
      this.#definitions.get(id)?.discriminator,
      ...conjunctsOf(withoutNull(this.#schemaOf(id))).map((part) =>
        part.kind === "union" ? part.discriminator : undefined,
      ),
    ].filter((discriminator) => discriminator !== undefined);
  }

  /** A definition and its ancestors, nearest first. */
  #lineOf(id: string): string[] {
    return [...closure([id], (current) => this.parentsOf(current))];
  }

  /** The tags that an ancestor's mapping gives hold further down too. */
  #mappingOf(id: string, key: string): Discriminator["mapping"] {
    const entries = this.#lineOf(id)
      .flatMap((ancestor) => this.#discriminatorsOf(ancestor))
      .flatMap((declared) => (declared.key === key ? declared.mapping : []));
    return distinctBy(entries, ({ tag }) => tag);
  }

  #schemaOf(id: string): Schema {
    return this.#definitions.get(id)?.schema ?? unknown;
  }
}

/** Whether a tag may choose it by name. `{ allOf: [Pet], nullable: true }` only says "a pet or null", and is no kind of pet. */
function mayBeChosen({ role, schema, tags }: Definition): boolean {
  const onlyAddsNull =
    schema.kind === "nullable" &&
    conjunctsOf(schema.schema).length === 1 &&
    tags === undefined;
  return (role === "declared" || role === "external") && !onlyAddsNull;
}

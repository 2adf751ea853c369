import { parsePointer } from "../../diagnostics/diagnostic.js";
import type { Part } from "../document.js";
import {
  MAX_ALIAS_NODES,
  MAX_DEPTH,
  tooDeep,
  tooManyAliasNodes,
} from "../limits.js";
import {
  duplicateKey,
  Refusal,
  setProperty,
  type Flaw,
  type JsonObject,
} from "../reading.js";

/** An anchored value, with what an alias to it adds to the document. */
type Anchor = {
  value: unknown;
  nodes: number;
  height: number;
  complete: boolean;
};

/** The offsets of an entry's key and value. An item of a list is its own key. */
type Place = Record<Part, number>;

/** The place of each entry, by the collection that holds it. An alias shares its anchor's collection, and so its places. */
export type Places = Map<unknown, Map<string, Place>>;

/** A parsed text whose places are known. */
export type Outline = { value: unknown; start: number; places: Places };

/** What YAML's nodes mean as JSON, whichever parser found them: aliases, merge keys, duplicates and the limits. */
export class ValueBuilder {
  readonly flaws: Flaw[] = [];
  readonly #places: Places | undefined;
  readonly #anchors = new Map<string, Anchor>();
  /** The keys that a mapping has only through `<<`, which its own keys replace without a warning. */
  readonly #merged = new Map<JsonObject, Set<string>>();
  #nodes = 0;
  #aliasNodes = 0;
  #depth = 0;
  #deepest = 0;

  /** Fills `places`, when it is given. */
  constructor(places?: Places) {
    this.#places = places;
  }

  /** Starts a collection. */
  enter(offset: number): void {
    if (++this.#depth > MAX_DEPTH) throw tooDeep(offset);
    if (this.#depth > this.#deepest) this.#deepest = this.#depth;
  }

  leave(): void {
    this.#depth--;
  }

  push(list: unknown[], value: unknown, offset: number): void {
    this.#nodes++;
    if (this.#places)
      this.#place(list, String(list.length), { key: offset, value: offset });
    list.push(value);
  }

  set(
    map: JsonObject,
    key: string,
    value: unknown,
    keyOffset: number,
    valueOffset: number,
  ): void {
    this.#nodes++;
    if (Object.hasOwn(map, key) && !this.#merged.get(map)?.delete(key))
      this.flaws.push(duplicateKey(key, keyOffset));
    if (this.#places)
      this.#place(map, key, { key: keyOffset, value: valueOffset });
    setProperty(map, key, value);
  }

  /** Applies `<<`: the mapping's own keys win, then those of the earlier source. */
  merge(map: JsonObject, sources: unknown, offset: number): void {
    const merged = this.#merged.get(map) ?? new Set();
    this.#merged.set(map, merged);
    for (const source of Array.isArray(sources) ? sources : [sources]) {
      if (
        typeof source !== "object" ||
        source === null ||
        Array.isArray(source)
      )
        throw new Refusal({
          code: "yaml-syntax",
          message:
            "Invalid YAML: a merge key (<<) takes a mapping or a list of mappings.",
          remedy:
            'Give it an alias of a mapping. For a key that is really named "<<", use quotes.',
          offset,
        });
      for (const [key, value] of Object.entries(source)) {
        if (Object.hasOwn(map, key)) continue;
        merged.add(key);
        setProperty(map, key, value);
        const place = this.#places?.get(source)?.get(key);
        if (place) this.#place(map, key, place);
      }
    }
  }

  /** Builds a value with `read`, and keeps it for the aliases of `name`. */
  anchor(name: string, read: () => unknown): unknown {
    const anchor: Anchor = {
      value: null,
      nodes: 0,
      height: 0,
      complete: false,
    };
    this.#anchors.set(name, anchor);
    const [nodes, deepest] = [this.#nodes, this.#deepest];
    this.#deepest = this.#depth;
    anchor.value = read();
    anchor.nodes = this.#nodes - nodes;
    anchor.height = this.#deepest - this.#depth;
    anchor.complete = true;
    this.#deepest = Math.max(deepest, this.#deepest);
    return anchor.value;
  }

  /** The anchored value itself. It is never copied, but counts against the limits as if it were. */
  alias(name: string, offset: number): unknown {
    const anchor = this.#anchors.get(name);
    if (anchor === undefined)
      throw new Refusal({
        code: "unknown-alias",
        message: `The alias *${name} has no anchor &${name} before it.`,
        remedy:
          "Define the anchor earlier in the same file. Put text that starts with * in quotes.",
        offset,
      });
    if (!anchor.complete)
      throw new Refusal({
        code: "alias-cycle",
        message: `The alias *${name} stands inside its own anchor, a cycle that JSON cannot hold.`,
        remedy: "Write a recursive schema with $ref.",
        offset,
      });
    this.#nodes += anchor.nodes;
    this.#aliasNodes += anchor.nodes + 1;
    if (this.#aliasNodes > MAX_ALIAS_NODES) throw tooManyAliasNodes(offset);
    this.#deepest = Math.max(this.#deepest, this.#depth + anchor.height);
    if (this.#deepest > MAX_DEPTH) throw tooDeep(offset);
    return anchor.value;
  }

  #place(collection: unknown, key: string, place: Place): void {
    const entries = this.#places?.get(collection);
    if (entries) entries.set(key, place);
    else
      this.#places?.set(collection, new Map<string, Place>().set(key, place));
  }
}

/** The offset of each pointer, or of its nearest ancestor. */
export function offsetsInOutline(
  outline: Outline,
  pointers: readonly string[],
  part: Part,
): number[] {
  return pointers.map((pointer) => {
    let { value, start: offset } = outline;
    for (const key of parsePointer(pointer)) {
      const place = outline.places.get(value)?.get(key);
      if (place === undefined) break;
      offset = place[part];
      value = Reflect.get(Object(value), key);
    }
    return offset;
  });
}

import {
  MAX_ALIAS_NODES,
  MAX_DEPTH,
  tooDeep,
  tooManyAliasNodes,
} from "../limits.js";
import {
  warnOfDuplicate,
  Refusal,
  setProperty,
  type Flaw,
  type JsonObject,
  type Reading,
} from "../reading.js";
import { Places } from "./places.js";

/** An anchored value, with what an alias to it adds to the document. */
type Anchor = {
  value: unknown;
  nodes: number;
  height: number;
  complete: boolean;
};

/** Merge keys copy, so this many keys at most are copied before the document is known to be within the limits. */
const TRIAL_MERGES = 100_000;

/** What YAML's nodes mean as JSON, whichever parser found them: aliases, merge keys, duplicates and the limits. */
export class ValueBuilder {
  readonly flaws: Flaw[] = [];
  readonly #places = new Places();
  readonly #anchors = new Map<string, Anchor>();
  #nodes = 0;
  #aliasNodes = 0;
  #depth = 0;
  #deepest = 0;
  #mergesLeft = TRIAL_MERGES;

  /** Runs a parser, which gives the root's value and offset. */
  static build(
    parse: (builder: ValueBuilder) => { value: unknown; start: number },
  ): Reading {
    let builder = new ValueBuilder();
    let root = parse(builder);
    if (builder.#mergesLeft < 0) {
      builder = new ValueBuilder();
      builder.#mergesLeft = Infinity;
      root = parse(builder);
    }
    const { value, start } = root;
    const places = builder.#places;
    return {
      ok: true,
      value,
      flaws: builder.flaws,
      offsetsOf: (pointers, part) => places.find(value, start, pointers, part),
    };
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
    this.#places.add(list, list.length, offset, offset);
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
    // A key that replaces a merged one is no duplicate.
    if (Object.hasOwn(map, key) && !this.#places.merged.get(map)?.delete(key))
      warnOfDuplicate(this.flaws, key, keyOffset);
    this.#places.add(map, key, keyOffset, valueOffset);
    setProperty(map, key, value);
  }

  /** Applies `<<`: the mapping's own keys win, then those of the earlier source. */
  merge(map: JsonObject, sources: unknown, offset: number): void {
    const merged =
      this.#places.merged.get(map) ?? new Map<string, JsonObject>();
    this.#places.merged.set(map, merged);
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
      if (this.#mergesLeft < 0) continue;
      for (const [key, value] of Object.entries(source)) {
        this.#mergesLeft--;
        if (Object.hasOwn(map, key)) continue;
        merged.set(key, this.#places.merged.get(source)?.get(key) ?? source);
        setProperty(map, key, value);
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
}

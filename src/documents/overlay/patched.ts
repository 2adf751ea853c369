import { parsePointer, pointerStep } from "../../diagnostics/diagnostic.js";
import type { Document, Part, Position } from "../document.js";
import { setProperty, type JsonObject } from "../reading.js";

/** Where a value is written: in the document, or in an overlay. */
export type Home = { document: Document; pointer: string };

export type Keys = readonly (string | number)[];

/** An object or an array. */
export type Container = JsonObject;

export function isContainer(value: unknown): value is Container {
  return typeof value === "object" && value !== null;
}

export function below({ document, pointer }: Home, key: string | number): Home {
  return { document, pointer: pointer + pointerStep(String(key)) };
}

/** A place in a patched document that may be written to. */
export type Slot = { holder: Container; key: string };

/**
 * A document that is being changed. The parsed value is shared between builds, and between YAML aliases, so a
 * container is copied before its first change. Each copy remembers where its added or moved entries are written.
 */
export class Patched {
  readonly #original: Document;
  readonly #top: Container;
  readonly #homes = new WeakMap<Container, Map<string, Home>>();

  constructor(original: Document) {
    this.#original = original;
    this.#top = { root: original.value };
    this.#homes.set(this.#top, new Map());
  }

  get value(): unknown {
    return this.#top["root"];
  }

  slotAt(keys: Keys): Slot {
    let slot: Slot = { holder: this.#top, key: "root" };
    for (const key of keys)
      slot = { holder: this.open(slot), key: String(key) };
    return slot;
  }

  /** The container in a slot, as a copy that may be changed. */
  open({ holder, key }: Slot): Container {
    const value = holder[key] as Container;
    if (this.#homes.has(value)) return value;
    const copy = this.#copyOf(value);
    setProperty(holder, key, copy);
    return copy;
  }

  #copyOf(value: Container): Container {
    const copy = Array.isArray(value)
      ? (value.slice() as unknown as Container)
      : { ...value };
    this.#homes.set(copy, new Map(this.#homes.get(value)));
    return copy;
  }

  /** A value of this document that later changes to the document do not reach. */
  snapshot(value: unknown): unknown {
    if (!isContainer(value) || !this.#homes.has(value)) return value;
    const copy = this.#copyOf(value);
    for (const [key, inner] of Object.entries(copy))
      setProperty(copy, key, this.snapshot(inner));
    return copy;
  }

  set({ holder, key }: Slot, value: unknown, home: Home): void {
    setProperty(holder, key, this.snapshot(value));
    this.#homes.get(holder)?.set(key, home);
  }

  /** Removes entries of the container at `keys`. The items of an array move up, but keep their homes. */
  remove(keys: Keys, removed: ReadonlySet<string>): void {
    const container = this.open(this.slotAt(keys));
    if (!Array.isArray(container)) {
      for (const key of removed) delete container[key];
      return;
    }
    const home = this.homeOf(keys);
    const kept = Object.entries(container)
      .filter(([key]) => !removed.has(key))
      .map(([key, item]) => ({ item, at: this.within(container, home, key) }));
    container.length = 0;
    for (const { item } of kept) container.push(item);
    this.#homes.set(
      container,
      new Map(kept.map(({ at }, index) => [String(index), at])),
    );
  }

  /** The home of an entry of a value whose own home is known. */
  within(value: unknown, home: Home, key: string): Home {
    const moved = isContainer(value) ? this.#homes.get(value) : undefined;
    return moved?.get(key) ?? below(home, key);
  }

  homeOf(keys: Keys): Home {
    let home: Home = { document: this.#original, pointer: "" };
    let { value } = this;
    for (const key of keys) {
      home = this.within(value, home, String(key));
      value = isContainer(value) ? value[key] : undefined;
    }
    return home;
  }

  /** The result. Its positions name the file that each value is written in. */
  toDocument(): Document {
    return {
      ...this.#original,
      value: this.value,
      locate: (pointers, part) =>
        locateHomes(
          pointers.map((pointer) => this.homeOf(parsePointer(pointer))),
          part,
        ),
    };
  }
}

/** The position of each home, in one scan of each document. */
export function locateHomes(homes: readonly Home[], part?: Part): Position[] {
  const positions: Position[] = [];
  for (const document of new Set(homes.map((home) => home.document))) {
    const own = [...homes.entries()].filter(
      ([, home]) => home.document === document,
    );
    const found = document.locate(
      own.map(([, { pointer }]) => pointer),
      part,
    );
    for (const [at, [index, { pointer }]] of own.entries()) {
      const position = found[at];
      if (position !== undefined)
        positions[index] = { ...position, file: document.file, pointer };
    }
  }
  return positions;
}

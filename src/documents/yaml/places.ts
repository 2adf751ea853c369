import { parsePointer } from "../../diagnostics/diagnostic.js";
import type { Part } from "../document.js";
import type { JsonObject } from "../reading.js";

type Step = { collection: unknown; key: string };

/**
 * Where the entries of a document's collections stand. While parsing it is only a log, which costs next to nothing;
 * a search reads it once. An alias shares its anchor's collection, and so its places.
 */
export class Places {
  /** For each mapping with `<<`: the keys that it has only through that, and the mapping that each is written in. */
  readonly merged: Map<unknown, Map<string, JsonObject>> = new Map();
  readonly #collections: unknown[] = [];
  readonly #keys: (string | number)[] = [];
  readonly #offsets: Record<Part, number[]> = { key: [], value: [] };

  add(
    collection: unknown,
    key: string | number,
    keyOffset: number,
    valueOffset: number,
  ): void {
    this.#collections.push(collection);
    this.#keys.push(key);
    this.#offsets.key.push(keyOffset);
    this.#offsets.value.push(valueOffset);
  }

  /** The offset of each pointer into `root`, or of its nearest ancestor. The root itself is at `start`. */
  find(
    root: unknown,
    start: number,
    pointers: readonly string[],
    part: Part,
  ): number[] {
    const steps = pointers.map((pointer) => this.#lastStep(root, pointer));
    const wanted = new Map(
      steps.map((step) => [
        step?.collection,
        new Map<string, number | undefined>(),
      ]),
    );
    // Of duplicate keys the last one counts, here as in the value.
    this.#collections.forEach((collection, index) =>
      wanted
        .get(collection)
        ?.set(String(this.#keys[index]), this.#offsets[part][index]),
    );
    return steps.map(
      (step) => (step && wanted.get(step.collection)?.get(step.key)) ?? start,
    );
  }

  #lastStep(root: unknown, pointer: string): Step | undefined {
    let step: Step | undefined;
    let value = root;
    for (const key of parsePointer(pointer)) {
      if (
        typeof value !== "object" ||
        value === null ||
        !Object.prototype.propertyIsEnumerable.call(value, key)
      )
        break;
      step = { collection: this.merged.get(value)?.get(key) ?? value, key };
      value = Reflect.get(value, key);
    }
    return step;
  }
}

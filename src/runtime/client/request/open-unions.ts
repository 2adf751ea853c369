import { isPlain, own } from "../../core/json.js";

/** The key of an open union, and the tag of its last variant. */
type OpenTag = readonly [key: string, tag: string];

/** Puts the `raw` of each last variant back in its place, so that what was received is sent as it came. */
export function restoreRaw(...tags: OpenTag[]): (value: unknown) => unknown {
  const restore = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(restore);
    if (!isPlain(value)) return value;
    const raw = own(value, "raw");
    const [key] = tags.find(([at, tag]) => own(value, at) === tag) ?? [];
    const entries = Object.entries(value).map(
      ([name, held]): [string, unknown] => [name, restore(held)],
    );
    if (key === undefined || !isPlain(raw) || own(raw, key) === undefined)
      return Object.fromEntries(entries);
    // Keys beside `raw` come from an `allOf` around the union, and the caller may have changed them.
    const beside = entries.filter(([name]) => name !== key && name !== "raw");
    return { ...raw, ...Object.fromEntries(beside) };
  };
  return restore;
}

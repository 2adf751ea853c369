/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [item]);
    else group.push(item);
  }
  return groups;
}

/** The first item of each key. */
export function distinctBy<Item>(
  items: Iterable<Item>,
  keyOf: (item: Item) => unknown,
): Item[] {
  const seen = new Set<unknown>();
  return [...items].filter((item) => seen.size < seen.add(keyOf(item)).size);
}

/** Everything that `next` leads to from `start`, which is included. */
export function closure<Item>(
  start: Iterable<Item>,
  next: (item: Item) => Iterable<Item>,
): Set<Item> {
  const reached = new Set(start);
  for (const item of reached)
    for (const other of next(item)) reached.add(other);
  return reached;
}

/** Orders by code unit, which unlike `localeCompare` is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Maps a list, and gives back the same list when nothing changed. */
export function mapShared<Item>(
  items: readonly Item[],
  replace: (item: Item) => Item,
): readonly Item[] {
  let copy: Item[] | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index] as Item;
    const next = replace(item);
    if (next !== item) (copy ??= [...items])[index] = next;
  }
  return copy ?? items;
}

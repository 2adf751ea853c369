/**
 * Makes a value from memory into a document. Where a tool such as json-schema-ref-parser has replaced each `$ref` by
 * its target, an object's identity is all that is left of its name, and recursion is a cycle. The references are put back.
 */
import { pointerStep } from "../../../diagnostics/diagnostic.js";
import { MAX_ALIAS_NODES } from "../../../documents/limits.js";
import { heldBy, isAnnotation } from "../keywords/vocabulary.js";
import { isObject, type JsonObject } from "../node.js";

/** What stands at a place. A reference may stand for a `schema` or a part of the `api`; in a `constant`, it would be data. */
type Position = "api" | "schema" | "schemas by name" | "data" | "constant";

type Place = {
  pointer: string;
  position: Position;
  /** It lies under an `$id`, from where a fragment alone does not reach the top. */
  rebased: boolean;
};

type Copy = { size: number; place: Place };

/** A schema that is used again and has no name is written out, as a YAML alias is, up to this many nodes. */
const maxRepeatedSize = 200;

/** Thrown for a value that no JSON document can say. */
export class NoDocument extends Error {
  readonly pointer: string;

  constructor(message: string, pointer: string) {
    super(message);
    this.pointer = pointer;
  }
}

function positionBelow({ position, pointer }: Place, key: string): Position {
  if (position === "schemas by name") return "schema";
  if (position === "schema") {
    if (["const", "enum", "default"].includes(key)) return "constant";
    const held = heldBy(key);
    if (held === "named schemas") return "schemas by name";
    return held === "schemas" ? "schema" : "data";
  }
  if (position !== "api") return position;
  if (
    /^\/(?:components\/schemas|definitions|\$defs)$/.test(
      pointer + pointerStep(key),
    )
  )
    return "schemas by name";
  return key === "schema" || key === "itemSchema" ? "schema" : "api";
}

/** The pointer of each object that has a name: a component, or an entry of `$defs` and the like. Of two names, the first counts. */
function namedIn(root: JsonObject): Map<unknown, string> {
  const homes = new Map<unknown, string>([[root, ""]]);
  const addAll = (
    holder: unknown,
    at: string,
    keys: readonly string[],
  ): void => {
    for (const key of keys) {
      const container = isObject(holder) ? holder[key] : undefined;
      if (!isObject(container) || key.startsWith("x-")) continue;
      for (const [name, value] of Object.entries(container)) {
        if (!isObject(value) || homes.has(value)) continue;
        const pointer = at + pointerStep(key) + pointerStep(name);
        homes.set(value, pointer);
        addAll(value, pointer, ["$defs", "definitions"]);
      }
    }
  };
  const { components } = root;
  addAll(components, "/components", Object.keys(components ?? {}));
  addAll(root, "", ["$defs", "definitions", "parameters", "responses"]);
  return homes;
}

/** Whether a keyword means the same beside a `$ref` as it does in a copy of the target, in every dialect. */
function mayStandBeside(key: string, value: unknown): boolean {
  return key === "nullable"
    ? value === true
    : value !== undefined && isAnnotation(key);
}

/** A `$ref` with a description beside it becomes a shallow copy of its target. This finds the target by what they share. */
function originalsIn(
  named: Iterable<unknown>,
): (copy: JsonObject) => JsonObject | undefined {
  const partsOf = (value: JsonObject): unknown[] =>
    Object.entries(value).flatMap(([key, part]) =>
      typeof part === "object" && part !== null && !isAnnotation(key)
        ? [part]
        : [],
    );
  const byPart = new Map<unknown, JsonObject>();
  for (const value of named)
    if (isObject(value))
      for (const part of partsOf(value))
        // Many schemas hold the same `items`, but none is a copy of another for that.
        if (part !== value["items"] && !byPart.has(part))
          byPart.set(part, value);
  return (copy) =>
    partsOf(copy)
      .map((part) => byPart.get(part))
      .find(
        (original) =>
          original !== undefined &&
          Object.keys({ ...original, ...copy }).every(
            (key) =>
              original[key] === copy[key] || mayStandBeside(key, copy[key]),
          ),
      );
}

/** A copy without cycles. `url` is where the document is taken to be. It throws a `NoDocument`. */
export function restoreReferences(root: unknown, url: string): unknown {
  if (!isObject(root)) return root;
  const named = namedIn(root);
  const originalOf = originalsIn(named.keys());
  const open = new Map<unknown, Place>();
  const copies = new Map<unknown, Copy>();
  let size = 0;

  const refer = (pointer: string, from: Place): JsonObject => ({
    $ref: `${from.rebased ? url : ""}#${pointer.replace(/[%#]/g, encodeURIComponent)}`,
  });

  /** The reference that stands for an object here, if one does. */
  const referenceTo = (
    value: JsonObject,
    place: Place,
  ): JsonObject | undefined => {
    const home = named.get(value);
    if (home !== undefined)
      return home === place.pointer ? undefined : refer(home, place);
    const original =
      place.position === "schema" ? originalOf(value) : undefined;
    if (original !== undefined) {
      const own = Object.entries(value).filter(
        ([key, part]) => part !== original[key],
      );
      return {
        ...refer(named.get(original) ?? "", place),
        ...copyEntries(own, place),
      };
    }
    const known = copies.get(value);
    const first =
      open.get(value) ??
      (known && (known.size > maxRepeatedSize || "$id" in value)
        ? known.place
        : undefined);
    // Outside schemas, only a cycle needs one.
    const mayRefer =
      place.position === "schema"
        ? first?.position === "schema"
        : open.has(value);
    return first && mayRefer ? refer(first.pointer, place) : undefined;
  };

  const copyEntries = (
    entries: [string, unknown][],
    place: Place,
  ): JsonObject =>
    Object.fromEntries(
      entries.map(([key, part]) => [
        key,
        copy(part, {
          ...place,
          pointer: place.pointer + pointerStep(key),
          position: positionBelow(place, key),
        }),
      ]),
    );

  const copy = (value: unknown, place: Place): unknown => {
    const { pointer, position } = place;
    if (++size > MAX_ALIAS_NODES)
      throw new NoDocument(
        "repeats its parts past the limit of ten million nodes",
        pointer,
      );
    if (typeof value === "bigint") return Number(value);
    if (typeof value !== "object" || value === null || value instanceof Date)
      return value;
    if (position === "constant" && open.has(value))
      throw new NoDocument("has a constant that contains itself", pointer);
    const mayRefer = position !== "constant" && position !== "schemas by name";
    const reference = mayRefer && isObject(value) && referenceTo(value, place);
    if (reference) return reference;

    const [before, outer] = [size, open.get(value)];
    open.set(value, outer ?? place);
    const rebased =
      place.rebased ||
      (pointer !== "" &&
        position === "schema" &&
        ("$id" in value || "id" in value));
    const copied = isObject(value)
      ? copyEntries(Object.entries(value), { ...place, rebased })
      : Array.from(value as unknown[], (item, index) =>
          copy(item, { ...place, pointer: `${pointer}/${index}` }),
        );
    if (outer === undefined) open.delete(value);
    if (copies.get(value)?.place.position !== "schema")
      copies.set(value, { size: size - before, place });
    return copied;
  };

  const isApi = "openapi" in root || "swagger" in root;
  return copy(root, {
    pointer: "",
    position: isApi ? "api" : "schema",
    rebased: false,
  });
}

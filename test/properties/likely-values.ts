import fc from "fast-check";
import { instants, keys, names, scalars } from "./arbitrary-schemas.js";

const dice = fc.sample(fc.noBias(fc.nat()), { seed: 1, numRuns: 10_007 });

/**
 * Values that follow a schema loosely, so that many fit it and many just miss. They depend on the
 * schema alone, so a failing schema shrinks without a list of values to keep in step.
 */
export function likelyValues(root, definitions, count = 40) {
  let rolls = 0;
  const roll = (sides) => dice[rolls++ % dice.length] % sides;
  const pick = (options) => options[roll(options.length)];

  /** The schema and some of those that apply to the same value. */
  function gather(schema) {
    if (typeof schema !== "object") return [];
    const { $ref, allOf = [], anyOf, oneOf, dependentSchemas = {} } = schema;
    const others = [
      $ref && definitions[$ref.split("/").at(-1)],
      ...allOf,
      ...[anyOf, oneOf].map((branches) => branches && pick(branches)),
      ...[
        schema.if,
        schema.then,
        schema.else,
        schema.not,
        ...Object.values(dependentSchemas),
      ].filter(() => roll(2) === 0),
    ];
    return [schema, ...others.flatMap(gather)];
  }

  function valueOf(schemas, depth) {
    const parts = roll(12) === 0 ? [] : schemas.flatMap(gather);
    const all = (keyword) =>
      parts.flatMap((part) => (keyword in part ? [part[keyword]] : []));
    const members = [...all("const"), ...all("enum").flat()];
    if (members.length > 0) return pick(members);
    if (all("format").includes("date-time")) return pick(instants);

    const hints = JSON.stringify(parts.map(Object.keys));
    const type = pick([
      ...all("type")
        .flat()
        .flatMap((stated) => Array(6).fill(stated)),
      ...(/properties|discriminator|required|dependent|Names/i.test(hints)
        ? Array(4).fill("object")
        : []),
      ...(/items|contains/i.test(hints) ? Array(4).fill("array") : []),
      pick(["object", "array", "any", "any", "any"]),
    ]);
    if (type === "array" && depth > 0)
      return Array.from({ length: roll(4) }, (_, index) => {
        const own = all("prefixItems").flatMap((items) => items[index] ?? []);
        const rest = [
          ...all("items"),
          ...all("contains"),
          ...all("unevaluatedItems"),
        ];
        return valueOf(own.length > 0 ? own : rest, depth - 1);
      });
    if (type === "object" && depth > 0) {
      const entries = keys.flatMap((key) => {
        const own = all("properties").flatMap((named) => named[key] ?? []);
        const rest = [
          ...all("additionalProperties"),
          ...all("unevaluatedProperties"),
        ];
        const odds = all("required").flat().includes(key)
          ? 9
          : own.length > 0
            ? 6
            : 2;
        return roll(10) < odds
          ? [[key, valueOf(own.length > 0 ? own : rest, depth - 1)]]
          : [];
      });
      if (all("discriminator").length > 0) entries.push(["kind", pick(names)]);
      return Object.fromEntries(roll(2) === 0 ? entries : entries.toReversed());
    }
    const kind = type === "integer" ? "number" : type;
    const fitting = scalars.filter(
      (each) => (each === null ? "null" : typeof each) === kind,
    );
    return pick(fitting.length > 0 ? fitting : scalars);
  }

  // Through JSON, so that no value shares an object with the schema or with another value.
  return Array.from({ length: count }, () =>
    JSON.parse(JSON.stringify(valueOf([root], 4))),
  );
}

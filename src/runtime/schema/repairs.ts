import { decoder, type Decoder } from "../core/decoder.js";
import { joinFailures } from "../core/failures.js";
import { isObject, own } from "../core/json.js";
import { type Walk } from "../core/walk.js";
import { dateTimeAsDate } from "./dates.js";
import { dropped } from "./fields.js";
import { optional, type Optional } from "./presence.js";
import { number, safeInt, string } from "./scalars.js";
import { tagsIn } from "./tags.js";
import { anyOf } from "./unions.js";

// What `lenient` and `openUnions` print. Each takes a value that departs from its schema, and gives one that has the
// type. The walk counts these repairs, so that a union prefers the member that needs the fewest.

function repaired(output: unknown, walk: Walk): unknown {
  walk.repairs = (walk.repairs ?? 0) + 1;
  return output;
}

/** An optional field whose key is dropped when it is null. It must be the outermost call. */
export function missingIfNull<T>(present: Decoder<T>): Optional<T> {
  const run = present["~run"];
  const passes = present["~passes"];
  const nullAs = (output: unknown): Decoder<T> =>
    decoder(
      (input, walk) =>
        input === null ? repaired(output, walk) : run(input, walk),
      passes,
    );
  return { ...optional(nullAs(undefined)), "~optional": nullAs(dropped) };
}

/** A field of `withDefault` that also takes its default when it is null. It must be the outermost call. */
export function defaultIfNull<T>(field: Decoder<T>): Decoder<T> {
  const run = field["~run"];
  const filling = decoder<T>((input, walk) =>
    input === null ? repaired(run(undefined, walk), walk) : run(input, walk),
  );
  return Object.assign(filling, { "~fills": true });
}

/** A required field that admits null, and is null when it is missing. It must be the outermost call. */
export function nullIfMissing<T>(present: Decoder<T>): Decoder<T> {
  const run = present["~run"];
  const filling = decoder<T>(
    (input, walk) =>
      input === undefined ? repaired(run(null, walk), walk) : run(input, walk),
    // `unknown` would pass a missing value too.
    Math.max(present["~passes"], 0),
  );
  return Object.assign(filling, { "~fills": true });
}

/** Lets the tag of a `discriminate` be missing: the first variant that fits is taken, with its tag filled in. */
export function fillTag<T>(union: Decoder<T>): Decoder<T> {
  const run = union["~run"];
  const { key, tags } = tagsIn(union);
  const attempts = tags.map((tag) =>
    decoder((input, walk) => {
      // Descriptors, since a getter may stand for the digits of a large integer.
      const { [key]: _missing, ...others } =
        Object.getOwnPropertyDescriptors(input);
      const tagged = Object.defineProperties({ [key]: tag }, others);
      const output = run(tagged, walk);
      return output === tagged ? { ...tagged } : output;
    }),
  );
  const runFirst = anyOf(attempts)["~run"];
  const filling = decoder<T>((input, walk) => {
    if (!isObject(input) || own(input, key) !== undefined)
      return run(input, walk);
    const output = runFirst(input, walk);
    if (output !== walk) return repaired(output, walk);
    if (walk.quiet) return walk;
    // The closest variant says why. Where that lacks fields too, the value may be meant as none, and the tag is named.
    const closest = walk.failure;
    const lacksField = closest.faults.some(
      ({ path, found }) => found === "missing" && !path?.rest,
    );
    if (!lacksField) return walk;
    run(input, walk);
    walk.failure = joinFailures(walk.failure, closest);
    return walk;
  });
  return { ...union, ...filling };
}

/** The last variant of an open union, for a tag that the document does not list. `raw` is the value as it came. */
export type UnknownVariant<Key extends string, Tag extends string> = {
  [K in Key | "raw"]: K extends Key ? Tag : unknown;
};

/** Gives a `discriminate` on `key` a last variant, `{ [key]: name, raw }`, for a tag that it does not list. */
export function openUnion<Key extends string, Tag extends string, T>(
  key: Key,
  name: Tag,
  union: Decoder<T>,
): Decoder<T | NoInfer<UnknownVariant<Key, Tag>>> {
  const run = union["~run"];
  const listed = new Set<unknown>(tagsIn(union).tags);
  const kinds = new Set([...listed].map((tag) => typeof tag));
  return decoder((input, walk) => {
    if (!isObject(input)) return run(input, walk);
    const tag = own(input, key);
    // What was decoded once decodes to itself.
    if (tag === name && own(input, "raw") !== undefined)
      return repaired(input, walk);
    return typeof tag === "object" || !kinds.has(typeof tag) || listed.has(tag)
      ? run(input, walk)
      : repaired({ [key]: name, raw: input }, walk);
  });
}

/** A member of an enum that the document does not list. One that was received has this type, and no literal does. */
export type Unlisted<T> = T & { readonly "~unlisted": true };

/** Any value of the members' kind. Its type takes a member that was received, but no misspelt literal. */
export function enumOrUnlisted<const T extends readonly string[]>(
  values: T,
): Decoder<T[number] | Unlisted<string>>;
export function enumOrUnlisted<const T extends readonly number[]>(
  values: T,
): Decoder<T[number] | Unlisted<number>>;
export function enumOrUnlisted(values: readonly unknown[]): Decoder<unknown> {
  if (typeof values[0] === "string") return string;
  return values.every(Number.isSafeInteger) ? safeInt : number;
}

const looseDateTime =
  /^(\d{4}-\d\d-\d\d)(?:[t ](\d\d:\d\d)(:\d\d(?:\.\d+)?)? ?(?:z|utc|([+-]\d\d)(?::?(\d\d))?)?)?$/i;

/** Like `dateTimeAsDate`, and takes what servers write for RFC 3339. Without a zone, it is UTC. */
export const looseDate: Decoder<Date> = /* @__PURE__ */ decoder(
  (input, walk) => {
    const run = dateTimeAsDate["~run"];
    const output = run(input, walk);
    const parts =
      output === walk && typeof input === "string" && looseDateTime.exec(input);
    if (!parts) return output;
    const [, day, time = "00:00", seconds = ":00", hours, minutes] = parts;
    const zone = hours ? `${hours}:${minutes ?? "00"}` : "Z";
    return repaired(run(`${day}T${time}${seconds}${zone}`, walk), walk);
  },
);

import { decoder, type Decoder, type Infer } from "../core/decoder.js";
import type { Fields } from "../schema/fields.js";
import {
  freshCopy,
  isObject,
  own,
  setOwn,
  type JsonObject,
  type Scalar,
} from "../core/json.js";
import { takesMissing } from "../schema/presence.js";
import { record, type Shape } from "../schema/records.js";
import { stateless } from "../schema/rules/strings.js";
import {
  collect,
  failAt,
  failKind,
  failWith,
  maxErrors,
  type Fault,
  type Path,
  type Walk,
} from "../core/walk.js";

/** `T`, in which the keys `K` are always there. */
export type Filled<T, K extends PropertyKey> = [K] extends [never]
  ? T
  : T extends unknown
    ? T & Required<Pick<T, K & keyof T>>
    : never;

type Filling = { readonly "~fills": true };

type FilledKeys<F> = {
  [K in keyof F]: F[K] extends Filling ? K : never;
}[keyof F];

export type EnvironmentOptions = {
  /** Readers for the variables whose names match. */
  readonly patterns?: readonly (readonly [RegExp, Decoder<unknown>])[];
  /** The keys that an error may name inside a variable's JSON. Any other is part of the value, and shows as `*`. */
  readonly keys?: readonly string[];
};

/** A variable that gives a copy of `value` when it is unset or empty. It must be the outermost call. */
export function whenUnset<T>(
  reader: Decoder<T>,
  value: NoInfer<T>,
): Decoder<T> & Filling;
export function whenUnset<T, const U>(
  reader: Decoder<T>,
  value: U,
): Decoder<T | U> & Filling;
export function whenUnset(
  reader: Decoder<unknown>,
  value: unknown,
): Decoder<unknown> & Filling {
  const filling = decoder((input, walk) =>
    input === undefined ? freshCopy(value) : reader["~run"](input, walk),
  );
  return { ...filling, "~fills": true };
}

/** Bundlers and edge runtimes put booleans and objects among the strings. */
function variableOf(variables: JsonObject, name: string): string | undefined {
  const value = own(variables, name) ?? "";
  if (value === "") return undefined;
  return typeof value === "string" ? value : JSON.stringify(value);
}

function maskKeys(
  path: Path | undefined,
  keys: readonly string[],
  isMissing: boolean,
): Path | undefined {
  if (!path) return undefined;
  const { key, rest } = path;
  const isSafe =
    typeof key === "number" || keys.includes(key) || (isMissing && !rest);
  return { key: isSafe ? key : "*", rest: maskKeys(rest, keys, isMissing) };
}

/** Runs on an object, and takes every part of a variable's value out of the errors. */
function discreet<T>(
  run: (variables: JsonObject, walk: Walk) => unknown,
  keys: readonly string[] = [],
): Decoder<T> {
  return decoder((input, walk) => {
    if (!isObject(input)) return failKind(walk, "object", input);
    const output = run(input, walk);
    if (output !== walk || walk.quiet) return output;
    const faults = walk.failure.faults.map(
      ({ path, found, ...fault }): Fault => {
        const isMissing = found === "missing";
        const isQuoted =
          found.startsWith('"') ||
          (fault.mismatch === "constant" && !isMissing);
        return {
          ...fault,
          found: isQuoted ? "string" : found,
          path: path && {
            key: path.key,
            rest: maskKeys(path.rest, keys, isMissing),
          },
        };
      },
    );
    return failWith(walk, faults, walk.failure.known);
  });
}

/**
 * Decodes a map of text such as `process.env`, with a decoder from text for each variable. An empty variable is unset,
 * others are left out, and no error holds a value.
 */
export function environment<F extends Fields>(
  variables: F,
  options?: Pick<EnvironmentOptions, "keys">,
): Decoder<Shape<F>> {
  const run = record(variables)["~run"];
  const names = Object.keys(variables);
  return discreet((input, walk) => {
    const texts = names.map((name) => [name, variableOf(input, name)]);
    return run(
      Object.fromEntries(texts.filter(([, text]) => text !== undefined)),
      walk,
    );
  }, options?.keys);
}

/** Like `environment`, for a record that has a decoder already: reads each variable, then runs `ordinary` on them all. */
export function fromEnvironment<F extends Fields, T>(
  readers: F,
  ordinary: Decoder<T>,
  { patterns = [], keys }: EnvironmentOptions = {},
): Decoder<NoInfer<Filled<T, FilledKeys<F>>>> {
  const regexes = patterns.map(([pattern, reader]) => ({
    regex: stateless(pattern),
    reader,
  }));
  const readersFor = (input: JsonObject): Map<string, Decoder<unknown>> => {
    const all = new Map(Object.entries(readers));
    for (const { regex, reader } of regexes)
      for (const name of Object.keys(input))
        if (!all.has(name) && regex.test(name)) all.set(name, reader);
    return all;
  };
  return discreet((input, walk) => {
    const values: JsonObject = {};
    const unreadable: Fault[] = [];
    const all = readersFor(input);
    for (const [name, reader] of all) {
      const text = variableOf(input, name);
      if (text === undefined && !takesMissing(reader)) continue;
      const value = reader["~run"](text, walk);
      if (value === walk && walk.quiet) return walk;
      if (value === walk) collect(walk, name, unreadable);
      // An unreadable variable is still there, for the rules that ask which are.
      if (value !== undefined)
        setOwn(values, name, value === walk ? text : value);
    }
    const output = ordinary["~run"](values, walk);
    if (walk.quiet || (output !== walk && unreadable.length === 0))
      return output;
    const others = (output === walk ? walk.failure.faults : []).filter(
      ({ path }) => unreadable.every((fault) => fault.path?.key !== path?.key),
    );
    const names: unknown[] = [...all.keys()];
    const faults = [...unreadable, ...others];
    faults.sort(
      (a, b) => names.indexOf(a.path?.key) - names.indexOf(b.path?.key),
    );
    return failWith(walk, faults.slice(0, maxErrors), Object.keys(values));
  }, keys);
}

/** Reads the variable `name` as a tag, and runs that variant on the whole environment. */
export function discriminateEnvironment<
  const V extends readonly (readonly [readonly Scalar[], Decoder<unknown>])[],
  F = never,
>(
  name: string,
  reader: Decoder<unknown>,
  variants: V,
  fallback?: Decoder<F>,
): Decoder<Infer<V[number][1]> | NoInfer<F>> {
  const expected = variants.flatMap(([tags]) =>
    tags.map((tag) => JSON.stringify(tag)),
  );
  return decoder((input, walk) => {
    if (!isObject(input)) return failKind(walk, "object", input);
    const text = variableOf(input, name);
    const tag = reader["~run"](text, walk);
    const variant =
      variants.find(([tags]) =>
        tags.some((each) => each === tag || each === text),
      )?.[1] ?? fallback;
    if (variant) return variant["~run"](input, walk);
    const found = text === undefined ? "missing" : "string";
    return failAt(
      failWith(walk, [{ expected, found, mismatch: "constant" }]),
      name,
    );
  });
}

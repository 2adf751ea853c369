import {
  decoder,
  type Decoder,
  type Infer,
  type Uninferred,
} from "../core/decoder.js";
import {
  runEntries,
  runFields,
  type RecordFields,
  type RunOther,
} from "./fields.js";
import { runAll } from "./intersections.js";
import { hasOwn, isObject, kindOf } from "../core/json.js";
import { isOptional } from "./presence.js";
import { stateless } from "./rules/strings.js";
import { fail, type Run } from "../core/walk.js";

type Flat<T> = { [K in keyof T]: T[K] } & {};

// These look types up where they could test them, which takes a fifth off checking a large output.
type RequiredKeys<F extends RecordFields> = {
  [K in keyof F]: K & F[K]["~required"];
}[keyof F];

type Split<F extends RecordFields, Required extends keyof F> = {
  -readonly [K in Required]: F[K]["~present"];
} & {
  -readonly [K in Exclude<keyof F, Required>]?: F[K]["~present"];
};

/** The type of a record with these fields. */
export type Shape<F extends RecordFields> = Flat<Split<F, RequiredKeys<F>>>;

/** With no fields a shape would be `{}`, which admits strings and lists too. */
type ClosedShape<F extends RecordFields> = [keyof F] extends [never]
  ? { [key: string]: never }
  : Shape<F>;

type Patterns = readonly (readonly [RegExp, Decoder<unknown>])[];

/** TypeScript wants an index signature to admit the fields too. */
type ShapeWith<F extends RecordFields, Other> = Shape<F> & {
  [key: string]: Other | Infer<F[keyof F]>;
};

/** An object with these fields. Other keys are allowed, and kept. */
export function record<F extends RecordFields>(fields: F): Decoder<Shape<F>> {
  return decoder(runFields(fields));
}

/** As little of a decoder as shows its type, since the type checker compares each field with it. */
interface Parsing<out T> {
  readonly parse: (input: unknown) => T;
}

type FieldsOf<T> = { readonly [K in keyof T]-?: Parsing<T[K]> };

/** Like `record`, for a type that is declared: it takes a decoder for each of its keys, and infers nothing. */
export function recordOf<T>(fields: NoInfer<FieldsOf<T>>): Decoder<T>;
export function recordOf(fields: object): Decoder<unknown> {
  return decoder(runFields(fields as RecordFields));
}

const refuseKey: Run = (value, walk) =>
  fail(walk, "no such key", kindOf(value));

/** An object with these fields, and an error at each other key. */
export function closedRecord<F extends RecordFields>(
  fields: F,
): Decoder<ClosedShape<F>> {
  return decoder(runFields(fields, refuseKey));
}

function runPatterns(patterns: Patterns, rest: Run): RunOther {
  if (patterns.length === 0) return rest;
  const entries = patterns.map(([pattern, value]) => ({
    regex: stateless(pattern),
    run: value["~run"],
  }));
  return (value, walk, key) => {
    let first: Run | undefined;
    let several: Run[] | undefined;
    for (const { regex, run } of entries) {
      if (!regex.test(key)) continue;
      if (first) several = [...(several ?? [first]), run];
      else first = run;
    }
    return several
      ? runAll(several, value, walk)
      : (first ?? rest)(value, walk);
  };
}

/** An object with these fields. Any other key must fit each pattern that matches it, or else `rest`. */
export function recordWith<
  F extends RecordFields,
  R,
  const P extends Patterns = readonly [],
>(
  fields: F,
  rest: Decoder<R>,
  patterns?: P,
): Decoder<ShapeWith<F, Uninferred<R> | Infer<P[number][1]>>> {
  const runOther = runPatterns(patterns ?? [], rest["~run"]);
  const [first, second] = Object.entries(fields);
  if (first === undefined) return decoder(runEntries(runOther));
  const [name, field] = first;
  if (second !== undefined || !isOptional(field))
    return decoder(runFields(fields, runOther));
  // A map with one special key, such as `default`.
  const runValue: RunOther = (value, walk, key) =>
    key === name
      ? field["~optional"]["~run"](value, walk)
      : runOther(value, walk, key);
  return decoder(runEntries(runValue, [name]));
}

/** An object with these fields. Other keys are dropped, unless a pattern matches them. */
export function strippedRecord<F extends RecordFields>(
  fields: F,
): Decoder<ClosedShape<F>>;
export function strippedRecord<
  F extends RecordFields,
  const P extends Patterns,
>(fields: F, patterns: P): Decoder<ShapeWith<F, Infer<P[number][1]>>>;
export function strippedRecord(
  fields: RecordFields,
  patterns: Patterns = [],
): Decoder<unknown> {
  const run = runFields(
    fields,
    runPatterns(patterns, (value) => value),
  );
  const regexes = patterns.map(([pattern]) => stateless(pattern));
  const isKept = (key: string): boolean =>
    hasOwn(fields, key) || regexes.some((regex) => regex.test(key));
  return decoder((input, walk) => {
    const output = run(input, walk);
    if (output === walk || !isObject(output)) return walk;
    if (Object.keys(output).every(isKept)) return output;
    return Object.fromEntries(
      Object.entries(output).filter(([key]) => isKept(key)),
    );
  });
}

/** An object with any keys, whose values all fit. */
export function dict<T>(value: Decoder<T>): Decoder<{ [key: string]: T }> {
  return decoder(runEntries(value["~run"]));
}

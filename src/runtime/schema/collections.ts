import { decoder, type Decoder, type Infer } from "../core/decoder.js";
import { isObject, keysOf, kindOf } from "../core/json.js";
import {
  collect,
  fail,
  failKind,
  failWith,
  maxErrors,
  runQuietly,
  type Fault,
  type Run,
  type Walk,
} from "../core/walk.js";
import { list } from "./lists.js";

/** A `Set`, from an array whose items all fit. */
export function setOf<T>(item: Decoder<T>): Decoder<Set<T>> {
  const run = list(item)["~run"];
  return decoder((input, walk) => {
    const items = walk.typed && input instanceof Set ? [...input] : input;
    const output = run(items, walk);
    return Array.isArray(output) ? new Set(output) : walk;
  });
}

/** The keys of a `Map` that would be written as this text. */
function readingsOfKey(text: string): unknown[] {
  if (text === "true" || text === "false") return [text, text === "true"];
  const readings: unknown[] = [text];
  if (String(Number(text)) === text) readings.push(Number(text));
  if (/^-?[1-9]\d{0,999}$/.test(text)) readings.push(BigInt(text));
  return readings;
}

function runMapKey(run: Run, readings: unknown[], walk: Walk): unknown {
  for (const reading of readings) {
    const output = runQuietly(run, reading, walk);
    if (output !== walk) return output;
  }
  if (walk.quiet) return walk;
  run(readings[0], walk);
  const faults = walk.failure.faults.map(({ expected, found }) => ({
    expected: [`as a key, ${expected.join(" or ")}`],
    found,
  }));
  return failWith(walk, faults);
}

/** A `Map`, from an object. A key is read as text, or else as the number or boolean that it spells. */
export function mapOf<K, V>(
  key: Decoder<K>,
  value: Decoder<V>,
): Decoder<Map<K, V>> {
  return decoder((input, walk) => {
    const isMap = input instanceof Map;
    if (!isObject(input) || (isMap && !walk.typed))
      return fail(walk, "object", isMap ? "Map" : kindOf(input), "kind");
    const names: unknown[] = isMap ? [...input.keys()] : keysOf(input);
    const decoded = new Map<unknown, unknown>();
    let faults: Fault[] | undefined;
    for (const name of names) {
      const readings = isMap ? [name] : readingsOfKey(String(name));
      const readKey = runMapKey(key["~run"], readings, walk);
      const held: unknown = isMap ? input.get(name) : input[String(name)];
      const output = readKey === walk ? walk : value["~run"](held, walk);
      if (output !== walk) {
        decoded.set(readKey, output);
        continue;
      }
      if (walk.quiet) return walk;
      faults = collect(walk, String(name), faults);
      if (faults.length >= maxErrors) break;
    }
    return faults ? failWith(walk, faults) : decoded;
  });
}

type InferEach<D> = { -readonly [K in keyof D]: Infer<D[K]> };

/** An array that begins with `first`, ends with `last`, and has any number of `rest` between them. */
export function tupleAround<
  const First extends readonly Decoder<unknown>[],
  R,
  const Last extends readonly Decoder<unknown>[],
>(
  first: First,
  rest: Decoder<R>,
  last: Last,
): Decoder<[...InferEach<First>, ...R[], ...InferEach<Last>]> {
  const least = first.length + last.length;
  return decoder((input, walk) => {
    if (!Array.isArray(input)) return failKind(walk, "array", input);
    if (input.length < least)
      return fail(walk, `at least ${least} items`, `${input.length} items`);
    const lastStart = input.length - last.length;
    let copy: unknown[] | undefined;
    let faults: Fault[] | undefined;
    walk.steps += input.length;
    for (let index = 0; index < input.length; index++) {
      const item = first[index] ?? last[index - lastStart] ?? rest;
      const output = item["~run"](input[index], walk);
      if (output === walk) {
        if (walk.quiet) return walk;
        faults = collect(walk, index, faults);
        if (faults.length >= maxErrors) break;
      } else if (!Object.is(output, input[index])) {
        copy ??= [...input];
        copy[index] = output;
      }
    }
    return faults ? failWith(walk, faults) : (copy ?? input);
  });
}

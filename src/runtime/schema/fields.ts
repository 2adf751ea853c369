import { bitOf, type Decoder } from "../core/decoder.js";
import { isObject, own, setOwn, type JsonObject } from "../core/json.js";
import { isOptional, takesMissing } from "./presence.js";
import {
  collect,
  failKind,
  failMissing,
  failWith,
  maxErrors,
  type Fault,
  type Run,
  type Walk,
} from "../core/walk.js";

export type Fields = { readonly [key: string]: Decoder<unknown> };

/** As much of a decoder as a record needs. The type checker compares each field with it, so less is faster. */
export interface FieldDecoder {
  readonly "~run": Run;
  readonly "~passes": number;
  readonly "~present": unknown;
  readonly "~required": unknown;
}

export type RecordFields = { readonly [key: string]: FieldDecoder };

/** Decodes the value of a key that is no field. */
export type RunOther = (value: unknown, walk: Walk, key: string) => unknown;

type Field = {
  key: string;
  run: Run;
  passes: number;
  /** 1 if there is something to do when it is missing, else 0. */
  needed: number;
  fills: boolean;
  /** The field that came after this one last time. Records of one source keep their order, so it saves a look-up. */
  next: Field | undefined;
};

/** What a field gives to have its key left out. Registered, so that copies of the runtime agree. */
export const dropped: symbol = /* @__PURE__ */ Symbol.for("decodegen.dropped");

/** What has become of an object, from the first value that changed or failed. */
type Draft = { copy?: JsonObject; faults: Fault[] };

/** Notes the output for a key. Gives false when there is no point in going on. */
function note(
  draft: Draft,
  input: JsonObject,
  key: string,
  output: unknown,
  walk: Walk,
): boolean {
  if (output === walk) {
    return !walk.quiet && collect(walk, key, draft.faults).length < maxErrors;
  }
  draft.copy ??= { ...input };
  setOwn(draft.copy, key, output);
  if (output === dropped) {
    delete draft.copy[key];
    walk.dropped ??= new Map();
    walk.dropped.set(
      input,
      (walk.dropped.get(input) ?? new Set<string>()).add(key),
    );
  }
  return true;
}

/** Fails with the faults in the order of the fields, whatever the order of the input. */
function failFields(
  keys: string[],
  input: JsonObject,
  faults: Fault[],
  walk: Walk,
): Walk {
  if (walk.quiet) return walk;
  // A key that is no field has the index -1, which the shift sends to the end.
  const rank = (fault: Fault): number =>
    keys.indexOf(String(fault.path?.key)) >>> 0;
  faults.sort((a, b) => rank(a) - rank(b));
  const known = keys.filter((key) => own(input, key) !== undefined);
  return failWith(walk, faults, known);
}

/** The run of a record. It walks the input's keys, which is fast however many fields are absent. */
export function runFields(fields: RecordFields, runOther?: RunOther): Run {
  const keys = Object.keys(fields);
  const byKey = new Map<string, Field>();
  for (const [key, field] of Object.entries(fields)) {
    byKey.set(key, {
      key,
      run: (isOptional(field) ? field["~optional"] : field)["~run"],
      passes: field["~passes"],
      needed: isOptional(field) ? 0 : 1,
      fills: takesMissing(field),
      next: undefined,
    });
  }
  const needed = [...byKey.values()].filter((field) => field.needed);
  const start: Pick<Field, "next"> = { next: undefined };

  return (input, walk) => {
    if (!isObject(input)) return failKind(walk, "object", input);
    let draft: Draft | undefined;
    let previous = start;
    let present = 0;
    for (const key in input) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: engines make this spelling nearly free inside `for…in`
      if (!Object.prototype.hasOwnProperty.call(input, key)) continue;
      const value = input[key];
      if (value === undefined) continue;
      let field = previous.next;
      if (field === undefined || field.key !== key) field = byKey.get(key);
      let output: unknown;
      if (field !== undefined) {
        if (previous.next !== field) previous.next = field;
        previous = field;
        present += field.needed;
        if (field.passes & bitOf(value)) continue;
        output = field.run(value, walk);
      } else if (runOther) {
        output = runOther(value, walk, key);
      } else {
        continue;
      }
      if (Object.is(output, value)) continue;
      if (output === walk && walk.quiet) return walk;
      draft ??= { faults: [] };
      if (!note(draft, input, key, output, walk)) {
        return failFields(keys, input, draft.faults, walk);
      }
    }
    if (present < needed.length) {
      draft ??= { faults: [] };
      for (const { key, run, fills } of needed) {
        // An own property that is not enumerable was passed over above, and is not missing.
        const value = own(input, key);
        const isThere = value !== undefined;
        if (isThere && {}.propertyIsEnumerable.call(input, key)) continue;
        const output =
          isThere || fills ? run(value, walk) : failMissing(walk, run);
        if (output !== value && !note(draft, input, key, output, walk)) {
          return failFields(keys, input, draft.faults, walk);
        }
      }
    }
    if (draft?.faults.length)
      return failFields(keys, input, draft.faults, walk);
    return draft?.copy ?? input;
  };
}

/**
 * The run of an object whose keys are data. It has a loop of its own because such keys are often numbers or very many,
 * and a `for…in` that has once met those stays slow for every record.
 */
export function runEntries(runValue: RunOther, fieldKeys: string[] = []): Run {
  return (input, walk) => {
    if (!isObject(input)) return failKind(walk, "object", input);
    let draft: Draft | undefined;
    for (const key of Object.keys(input)) {
      const value = input[key];
      if (value === undefined) continue;
      const output = runValue(value, walk, key);
      if (Object.is(output, value)) continue;
      draft ??= { faults: [] };
      if (!note(draft, input, key, output, walk))
        return failFields(fieldKeys, input, draft.faults, walk);
    }
    if (draft?.faults.length)
      return failFields(fieldKeys, input, draft.faults, walk);
    return draft?.copy ?? input;
  };
}

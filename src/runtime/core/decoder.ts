import { errorOf, formatErrors, messageOf, type Result } from "./errors.js";
import { kindOf } from "./json.js";
import { startWalk, type Parsed, type Run, type Walk } from "./walk.js";

/** Turns `unknown` into a `T`, or says where and why it cannot. Its methods also work detached. */
export interface Decoder<out T> {
  /** Never throws, and never changes its input. */
  readonly decode: (input: unknown) => Result<T>;
  /** Parses the text first. Bad JSON is an error value too. */
  readonly decodeJson: (text: string) => Result<T>;
  /** Throws an `Error` that carries `errors`. */
  readonly parse: (input: unknown) => T;
  /** Whether the input decodes unchanged. */
  readonly is: (input: unknown) => input is T;
  /** The Standard Schema interface. */
  readonly "~standard": StandardProps<T>;
  /** Internal: `decode`, for an input that holds the values of these JSON texts. */
  readonly "~read"?: (input: unknown, sources: readonly Parsed[]) => Result<T>;
  /** Internal: how other decoders call this one. */
  readonly "~run": Run;
  /** Internal: the bits of the scalars that pass unchanged, which saves a container the call. */
  readonly "~passes": number;
  /** Internal, and only a type: what it gives as a field of a record, when that is there. */
  readonly "~present": T;
  /** Internal, and only a type: `never` for a field that may be missing. */
  readonly "~required": unknown;
}

/** Version 1 of Standard Schema, as far as a synchronous decoder uses it. */
export interface StandardProps<out T> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (
    value: unknown,
  ) =>
    | { readonly value: T; readonly issues?: undefined }
    | { readonly issues: readonly StandardIssue[] };
  readonly types?: { readonly input: unknown; readonly output: T } | undefined;
}

export type StandardIssue = {
  readonly message: string;
  readonly path: readonly (string | number)[];
};

/** The type that a decoder gives. */
export type Infer<D> = D extends Decoder<infer T> ? T : never;

/** Like `NoInfer`, which stays wrapped around a union or `never`, so that an intersection with it is not reduced. */
export type Uninferred<T> = [T][T extends unknown ? 0 : never];

export const stringBit = 1;
export const integerBit = 2;
export const booleanBit = 4;
export const nullBit = 8;
/** Any other value. Only `unknown` passes it without a look. */
export const otherBit = 16;

export function bitOf(value: unknown): number {
  if (typeof value === "string") return stringBit;
  if (typeof value === "boolean") return booleanBit;
  if (value === null) return nullBit;
  return Number.isSafeInteger(value) ? integerBit : otherBit;
}

function rejected(expected: string, input: unknown): Result<never> {
  return { ok: false, errors: [{ path: [], expected, found: kindOf(input) }] };
}

/** Builds a decoder. The caller vouches that `run` gives a `T`, and gives the input itself if `isSure` says so. */
export function decoder<T>(
  run: Run,
  passes: number = 0,
  isSure?: (input: unknown) => boolean,
): Decoder<T> {
  const finish = (input: unknown, walk: Walk): Result<T> => {
    try {
      const output = run(input, walk);
      return output === walk
        ? { ok: false, errors: walk.failure.faults.map(errorOf) }
        : { ok: true, value: output as T };
    } catch {
      // The stack overflowed, or a getter threw. A revoked proxy would even throw when asked for its kind.
      return rejected("readable data, not cyclic or too deeply nested", {});
    }
  };
  const start = (input: unknown, sources?: readonly Parsed[]): Result<T> => {
    if (isSure?.(input)) return { ok: true, value: input as T };
    const walk = startWalk(false);
    const result = finish(input, walk);
    return sources && walk.again ? walk.again(sources, input, finish) : result;
  };
  const decode = (input: unknown): Result<T> => start(input);
  const built: Omit<Decoder<T>, "~present" | "~required"> = {
    decode,
    decodeJson(text) {
      try {
        const input: unknown = JSON.parse(text);
        return start(input, [[text, input]]);
      } catch {
        return rejected("valid JSON", text);
      }
    },
    parse(input) {
      const result = decode(input);
      if (result.ok === true) return result.value;
      const { errors } = result;
      throw Object.assign(new Error(formatErrors(errors)), { errors });
    },
    is(input): input is T {
      try {
        return Object.is(run(input, startWalk(true)), input);
      } catch {
        return false;
      }
    },
    "~standard": {
      version: 1,
      vendor: "decodegen",
      validate(input) {
        const result = decode(input);
        if (result.ok === true) return { value: result.value };
        return {
          issues: result.errors.map((error) => ({
            message: messageOf(error),
            path: error.path,
          })),
        };
      },
    },
    "~read": start,
    "~run": run,
    "~passes": passes,
  };
  return built as Decoder<T>;
}

export function runOf(decoder: Decoder<unknown>): Run {
  return decoder["~run"];
}

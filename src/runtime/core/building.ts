import { decoder, type Decoder, type Infer } from "./decoder.js";
import { errorOf, type DecodeError, type Result } from "./errors.js";
import { joinFailures } from "./failures.js";
import { isObject, kindOf, own, setOwn, type JsonObject } from "./json.js";
import {
  fail,
  failAt,
  failKind,
  failWith,
  maxErrors,
  mismatchOf,
  runQuietly,
  type Failure,
  type Path,
  type Run,
  type Walk,
} from "./walk.js";

/** Checks what `combine` gave under `name`. A part that follows a path has left that behind. */
function runCombined(
  part: Decoder<unknown> & { "~picked"?: Run },
  name: string,
  input: unknown,
  walk: Walk,
): unknown {
  if (!isObject(input)) return failKind(walk, "object", input);
  const output = (part["~picked"] ?? part["~run"])(own(input, name), walk);
  return output === walk ? failAt(walk, name) : output;
}

/** Runs all the decoders on the same input, and gathers their values under these names. */
export function combine<
  F extends { readonly [name: string]: Decoder<unknown> },
>(parts: F): Decoder<{ -readonly [K in keyof F]: Infer<F[K]> }> {
  const entries = Object.entries(parts);
  return decoder((input, walk) => {
    const combined: JsonObject = {};
    let failure: Failure | undefined;
    for (const [name, part] of entries) {
      const output = walk.typed
        ? runCombined(part, name, input, walk)
        : part["~run"](input, walk);
      if (output !== walk) setOwn(combined, name, output);
      else if (walk.quiet) return walk;
      else failure = joinFailures(failure, walk.failure);
    }
    return failure ? failWith(walk, failure.faults, failure.known) : combined;
  });
}

/** What was thrown is left out, because its message may hold the value. */
function failThrown(walk: Walk, name: string, input: unknown): Walk {
  return fail(walk, `a value for which ${name} does not throw`, kindOf(input));
}

/** Runs `inner`, and hands its value to `next`. */
function runThen<T>(
  inner: Decoder<T>,
  next: (value: T, input: unknown, walk: Walk) => unknown,
): Run {
  const run = inner["~run"];
  return (input, walk) => {
    const output = run(input, walk);
    return output === walk ? walk : next(output as T, input, walk);
  };
}

/** Transforms the decoded value. If the function throws, that is an error value. */
export function map<T, U>(
  inner: Decoder<T>,
  transform: (value: T) => U,
): Decoder<U> {
  return decoder(
    runThen(inner, (value, input, walk) => {
      try {
        return transform(value);
      } catch {
        return failThrown(walk, "map", input);
      }
    }),
  );
}

/** Chooses a second decoder from the value of the first, and runs it on the same input. */
export function andThen<T, D extends Decoder<unknown>>(
  inner: Decoder<T>,
  choose: (value: T) => D,
): Decoder<Infer<D>> {
  return decoder(
    runThen(inner, (value, input, walk) => {
      let run: Run;
      try {
        run = choose(value)["~run"];
      } catch {
        return failThrown(walk, "andThen", input);
      }
      return run(input, walk);
    }),
  );
}

/** Also wants the decoded value to pass a test. */
export function refine<T, U extends T>(
  inner: Decoder<T>,
  test: (value: T) => value is U,
  expected: string,
): Decoder<U>;
export function refine<T>(
  inner: Decoder<T>,
  test: (value: T) => boolean,
  expected: string,
): Decoder<T>;
export function refine<T>(
  inner: Decoder<T>,
  test: (value: T) => boolean,
  expected: string,
): Decoder<T> {
  return decoder(
    runThen(inner, (value, input, walk) => {
      try {
        if (test(value)) return value;
      } catch {
        // A test that throws has not been passed.
      }
      return fail(walk, expected, kindOf(input));
    }),
  );
}

/** Gives this value, whatever the input. */
export function success<T>(value: T): Decoder<T> {
  return decoder(() => value);
}

/** Fails, whatever the input. */
export function failure(expected: string): Decoder<never> {
  return decoder((input, walk) => fail(walk, expected, kindOf(input)));
}

/** Stands for a decoder that is still to be written. It fits any type, and always fails with this text. */
export function todo(text: string): Decoder<never> {
  return decoder((input, walk) =>
    failKind(walk, `a decoder to be written (${text})`, input),
  );
}

/** Fails with errors that a user's function made. */
export function failErrors(
  walk: Walk,
  errors: readonly DecodeError[],
  input: unknown,
): Walk {
  if (errors.length === 0) return fail(walk, "a valid value", kindOf(input));
  const faults = errors
    .slice(0, maxErrors)
    .map(({ path, expected, found }) => ({
      path: path.reduceRight<Path | undefined>(
        (rest, key) => ({ key, rest }),
        undefined,
      ),
      expected: [expected],
      found,
    }));
  return failWith(walk, faults);
}

/** A decoder from a function that gives a result, or from a name and a type guard. */
export function custom<T>(decode: (input: unknown) => Result<T>): Decoder<T>;
export function custom<T>(
  expected: string,
  test: (input: unknown) => input is T,
): Decoder<T>;
export function custom<T>(
  how: string | ((input: unknown) => Result<T>),
  test?: (input: unknown) => boolean,
): Decoder<T> {
  return decoder((input, walk) => {
    try {
      if (typeof how === "string") {
        return test?.(input) ? input : failKind(walk, how, input);
      }
      const result = how(input);
      return result.ok === true
        ? result.value
        : failErrors(walk, result.errors, input);
    } catch {
      return failThrown(walk, "custom", input);
    }
  });
}

/** Rewrites the errors of a decoder. Their paths start at its input. */
export function mapErrors<T>(
  inner: Decoder<T>,
  rewrite: (errors: DecodeError[]) => readonly DecodeError[],
): Decoder<T> {
  const run = inner["~run"];
  return decoder((input, walk) => {
    const output = run(input, walk);
    if (output !== walk || walk.quiet) return output;
    const { faults } = walk.failure;
    const mismatch = mismatchOf(walk.failure)?.mismatch;
    try {
      failErrors(walk, rewrite(faults.map(errorOf)), input);
    } catch {
      return failThrown(walk, "mapErrors", input);
    }
    const [only, ...others] = walk.failure.faults;
    // A value of the wrong kind stays one, for the unions and rules around this decoder.
    return only && others.length === 0
      ? failWith(walk, [{ ...only, mismatch }])
      : walk;
  });
}

/** Replaces all the errors of a decoder with one, at its input. */
export function collapseErrors<T>(
  inner: Decoder<T>,
  expected: string,
): Decoder<T> {
  const run = inner["~run"];
  return decoder((input, walk) => {
    const output = runQuietly(run, input, walk);
    return output === walk ? failKind(walk, expected, input) : output;
  });
}

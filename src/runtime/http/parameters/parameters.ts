import type { Decoder } from "../../core/decoder.js";
import type { Result } from "../../core/errors.js";
import { setOwn } from "../../core/json.js";
import type { Fields } from "../../schema/fields.js";
import { record, type Shape } from "../../schema/records.js";
import { fromText } from "../../text/text.js";
import { isString, Malformed, valuesOf, type Source } from "./pairs.js";
import { repeated, type Style } from "./repeated.js";
import { allErrors, failed, firstFit } from "../results.js";
import {
  convert,
  readAndDecode,
  structureOf,
  type TextShape,
} from "./shape.js";

/** The type of a place where an operation declares no parameters. */
export type NoParameters = Record<never, never>;

type Written = { readonly "~written"?: { shape: TextShape; style: Style } };

/** Says how a parameter is written. A string in the default style needs no such word. */
export function parameter<D extends Decoder<unknown>>(
  field: D,
  shape: TextShape,
  style: Style = repeated,
): D {
  return { ...field, "~written": { shape, style } };
}

type Decode<T> = (readings: readonly Source[]) => Result<T>;

function parameterDecoder(
  name: string,
  field: Decoder<unknown> & Written,
  declared: readonly string[],
): Decode<object> {
  const { shape = {}, style = repeated } = field["~written"] ?? {};
  // A record of one field knows what a missing value means, and puts the name into the path of an error.
  const ordinary = record({ [name]: field });
  const reader =
    typeof shape !== "function" && "decode" in shape ? shape : undefined;
  const textual = reader
    ? record({ [name]: fromText(reader, field) })
    : ordinary;
  const wanted = {
    name,
    structure: reader ? {} : structureOf(shape),
    declared,
    empty: () =>
      !ordinary.decode({}).ok && ordinary.decode({ [name]: {} }).ok
        ? {}
        : undefined,
  };

  const attempt = (source: Source): Result<object> => {
    const parsed = valuesOf(source, name).find(
      (value) => source.typed ?? !isString(value),
    );
    try {
      return readAndDecode(() => {
        const value =
          parsed === undefined ? style(source, wanted) : convert(shape, parsed);
        return [
          isString(value) ? textual : ordinary,
          value === undefined ? {} : { [name]: value },
        ];
      });
    } catch (error) {
      return failed(
        error instanceof Malformed ? error.message : "readable data",
        "string",
        name,
      );
    }
  };
  return (readings) => {
    const result = firstFit(readings, attempt);
    return result && (result.ok || !("~dispensable" in field))
      ? result
      : ordinary.decode({});
  };
}

/**
 * Decodes the declared parameters of one place, and leaves out all others. It takes the ways in which that place can
 * be read: the one that the specification gives, then any that clients are known to mean.
 */
export function parametersDecoder<F extends Fields>(
  fields: F | undefined,
): Decode<Shape<F>> {
  const names = Object.keys(fields ?? {});
  const decoders = Object.entries(fields ?? {}).map(([name, field]) =>
    parameterDecoder(name, field, names),
  );
  return (readings) => {
    const value = {};
    const failures: Result<object>[] = [];
    for (const decode of decoders) {
      const result = decode(readings);
      if (result.ok === false) failures.push(result);
      else
        for (const [key, item] of Object.entries(result.value))
          setOwn(value, key, item);
    }
    return failures.length > 0
      ? allErrors(failures)
      : { ok: true, value: value as Shape<F> };
  };
}

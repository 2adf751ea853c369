import type { Decoder } from "../../core/decoder.js";
import type { Result } from "../../core/errors.js";
import { hasOwn, isObject, isPlain } from "../../core/json.js";
import { nest, stepsOf } from "../parameters/brackets.js";
import { textOf, utf8FirstOf } from "./charset.js";
import { contentOf, type Content } from "./content.js";
import { parseParts, type Part } from "./multipart-parts.js";
import {
  formSource,
  inField,
  isString,
  Malformed,
  pairsOf,
  unchanged,
  unescapePercent,
  valuesOf,
  type Pair,
  type Source,
} from "../parameters/pairs.js";
import type { Style } from "../parameters/repeated.js";
import { failed, firstFit, notText } from "../results.js";
import {
  convert,
  parsedJson,
  readAndDecode,
  structureOf,
  type TextShape,
} from "../parameters/shape.js";
import { queryReadings } from "../parameters/sources.js";
import { unescaped } from "../parameters/styles.js";

/** How the fields of a form are written. */
export type FormLayout = {
  shape?: TextShape;
  /** For a field that is neither repeated, nor nested in brackets, nor JSON. */
  styles?: Readonly<Record<string, Style>>;
  /** The fields of a multipart body that hold files. */
  files?: readonly string[];
};

/** The bytes of a file, with the name and the media type that its part stated. */
export type Upload = Uint8Array & {
  readonly name?: string | undefined;
  readonly type?: string | undefined;
};

function fieldsOf(source: Source, { shape, styles = {} }: FormLayout): unknown {
  const { fields = {} } = structureOf(shape);
  const declared = Object.keys(fields);
  const styled: Pair[] = [];
  const taken = new Set<string>();
  for (const [name, style] of Object.entries(styles)) {
    const structure = structureOf(fields[name]);
    const given = valuesOf(source, name);
    if (!given.every(isString)) continue;
    const value = inField(name, () =>
      style(source, { name, structure, declared }),
    );
    // A style may take a text for no value, as `allowEmpty` does.
    if (given.length > 0) taken.add(name);
    if (value === undefined) continue;
    styled.push([name, value]);
    taken.add(name);
    // An exploded object has used up the keys that are named for its own.
    for (const key of isPlain(value) ? Object.keys(value) : [])
      if (!declared.includes(key)) taken.add(key);
  }
  const others = source.pairs.filter(
    ([name]) => !taken.has(name) && !taken.has(stepsOf(name)[0] ?? name),
  );
  const plain = convert(shape, nest(unescaped(source, others), fields));
  return Object.fromEntries([...pairsOf(plain), ...styled]);
}

function decodeForm<T>(
  decoder: Decoder<T>,
  layout: FormLayout,
  readings: readonly Source[],
): Result<T> {
  const attempt = (source: Source): Result<T> => {
    try {
      return readAndDecode(() => [decoder, fieldsOf(source, layout)]);
    } catch (error) {
      if (!(error instanceof Malformed))
        return failed("a readable form", "string");
      return failed(error.message, "string", error.field ?? "");
    }
  };
  return firstFit(readings, attempt) ?? decoder.decode(undefined);
}

/** A browser sends this for a file input that was left empty. */
function isNoFile([, value]: Pair): boolean {
  const { name, size, length = size } = Object(value);
  return name === "" && length === 0 && !isPlain(value);
}

/** A form that was parsed already: an object, `URLSearchParams` or `FormData`. */
function decodeFields<T>(
  decoder: Decoder<T>,
  layout: FormLayout,
  body: unknown,
): Result<T> {
  return isObject(body)
    ? decodeForm(decoder, layout, [
        {
          pairs: pairsOf(body).filter((pair) => !isNoFile(pair)),
          unescape: unchanged,
        },
      ])
    : decoder.decode(body);
}

/** A body of `application/x-www-form-urlencoded`. */
export function formBody<T>(
  decoder: Decoder<T>,
  layout: FormLayout = {},
): Content<T> {
  const fromText = (text: string): Result<T> =>
    decodeForm(
      decoder,
      layout,
      layout.styles ? queryReadings(text) : [formSource(text)],
    );
  return contentOf([], "application/x-www-form-urlencoded", {
    read(bytes, type) {
      const text = utf8FirstOf(bytes, type);
      return text === undefined ? notText() : fromText(text);
    },
    decode: (body) =>
      isString(body) ? fromText(body) : decodeFields(decoder, layout, body),
  });
}

function uploadOf({ bytes, filename, type }: Part): Upload {
  // A copy, so that its `buffer` is the file and not the whole body.
  return Object.defineProperties(bytes.slice(), {
    name: { value: filename },
    type: { value: type?.essence },
  });
}

/** The schema decides what is a file. A part that it does not speak of is one if it has a file name. */
function pairOf(part: Part, { shape, files = [] }: FormLayout): Pair {
  const { name, filename, bytes, type } = part;
  const stem = name.replace(/\[\d*\]$/, "");
  const { fields = {} } = structureOf(shape);
  const declared = hasOwn(fields, name) || hasOwn(fields, stem);
  const isFile =
    files.includes(name) ||
    files.includes(stem) ||
    (!declared && filename !== undefined);
  // A field that is no text stays bytes, which a decoder of strings refuses.
  const text = isFile ? undefined : textOf(bytes, type);
  return [name, text ?? uploadOf(part)];
}

/** A body of `multipart/form-data`. */
export function multipartBody<T>(
  decoder: Decoder<T>,
  layout: FormLayout = {},
): Content<T> {
  return contentOf([], "multipart/form-data", {
    read(bytes, type) {
      const boundary = type?.parameters.get("boundary");
      const parts = boundary ? parseParts(bytes, boundary) : undefined;
      if (parts === undefined)
        return failed(
          "parts between the boundaries that Content-Type names",
          "other content",
        );
      const pairs = parts
        .map((part) => pairOf(part, layout))
        .filter((pair) => !isNoFile(pair));
      return decodeForm(decoder, layout, [{ pairs, unescape: unchanged }]);
    },
    decode: (body) => decodeFields(decoder, layout, body),
  });
}

/** For `in: querystring`: the whole query is the parameter, as a form, as JSON or as text. */
export function wholeQuery(format: "form" | "json" | "text"): Style {
  return (source, { name, structure }) => {
    const { whole, pairs } = source;
    if (pairs.length === 0) return undefined;
    if (format === "form") return fieldsOf(source, { shape: structure });
    const text =
      whole === undefined ? valuesOf(source, name)[0] : unescapePercent(whole);
    return format === "json" && isString(text)
      ? (parsedJson(text) ?? text)
      : convert(structure, text);
  };
}

import type { Decoder } from "../../core/decoder.js";
import { hasOwn, isPlain } from "../../core/json.js";
import { isBuffered } from "../body/chunks.js";
import type { Result } from "../../core/errors.js";
import type { Parsed } from "../../core/walk.js";

/** The forms that a value may take. A union has several. */
export type Structure = {
  /** Reads a text that stands for the whole value. */
  text?: Decoder<unknown>;
  items?: TextShape;
  /** A field that is text and nothing else may be left out. */
  fields?: Readonly<Record<string, TextShape>>;
  /** For the keys that `fields` does not name. */
  rest?: TextShape;
  /** Where the variants of a tagged union read a field differently: the tag's key, and the shape for each tag. */
  variants?: readonly [string, Readonly<Record<string, TextShape>>];
};

/** What a schema expects where a message has only text: a text reader, a structure of them, or one made on demand. */
export type TextShape = Decoder<unknown> | Structure | (() => TextShape);

export function structureOf(shape: TextShape | undefined): Structure {
  if (typeof shape === "function") return structureOf(shape());
  if (shape === undefined) return {};
  return "decode" in shape ? { text: shape } : shape;
}

function fieldShape(
  { fields, rest }: Structure,
  key: string,
): TextShape | undefined {
  return fields && hasOwn(fields, key) ? fields[key] : rest;
}

/** The JSON texts that the running `readAndDecode` has parsed. Styles and shapes parse them at any depth. */
let parsedTexts: Parsed[] | undefined;

/** Decodes what `read` makes of a message's texts. Large integers in the JSON among them keep their digits. */
export function readAndDecode<T>(
  read: () => [decoder: Decoder<T>, value: unknown],
): Result<T> {
  const sources: Parsed[] = [];
  parsedTexts = sources;
  try {
    const [decoder, value] = read();
    return decoder["~read"]?.(value, sources) ?? decoder.decode(value);
  } finally {
    parsedTexts = undefined;
  }
}

/** The value of a JSON text, or `undefined`. */
export function parsedJson(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    parsedTexts?.push([text, value]);
    return value;
  } catch {
    return undefined;
  }
}

function convertText(
  { text, items, fields }: Structure,
  input: string,
): unknown {
  // An object that stands in one text is JSON, which has its types already.
  if (fields && input.trimStart()[0] === "{") return parsedJson(input) ?? input;
  const read = text?.decode(input);
  if (read?.ok) return read.value;
  if (items === undefined) return input;
  const item = structureOf(items);
  const whole = item.fields && parsedJson(input);
  if (Array.isArray(whole)) return whole;
  // A list of one looks like its item. The check keeps a list of itself from recurring for ever.
  return [item.items && !item.text ? input : convertText(item, input)];
}

/**
 * Turns the texts in `value` into what `shape` expects. A text that cannot be read stays as it is, so that the
 * decoder which runs next reports it, once and in its place.
 */
export function convert(shape: TextShape | undefined, value: unknown): unknown {
  if (shape === undefined) return value;
  const structure = structureOf(shape);
  if (typeof value === "string") return convertText(structure, value);
  const { items, fields, text, variants } = structure;
  if (Array.isArray(value))
    return items ? value.map((item) => convert(items, item)) : value;
  if (ArrayBuffer.isView(value) || isBuffered(value))
    return items && !text ? [value] : value;
  if (!isPlain(value)) return value;

  if (variants) {
    const [key, byTag] = variants;
    const tag = value[key];
    if (typeof tag === "string" && hasOwn(byTag, tag))
      return convert(byTag[tag], value);
  }
  const keys = Object.keys(value);
  // `a[0]=x&a[1]=y`. An object lists such keys in ascending order.
  if (items && keys.length > 0 && keys.every((key) => /^\d+$/.test(key)))
    return keys.map((key) => convert(items, value[key]));
  if (fields === undefined) return value;
  return Object.fromEntries(
    keys.map((key) => [key, convert(fieldShape(structure, key), value[key])]),
  );
}

import { hasOwn } from "../../core/json.js";
import { nest, stepsOf } from "./brackets.js";
import {
  assignment,
  inField,
  isString,
  Malformed,
  textsOf,
  unchanged,
  type Pair,
  type Source,
} from "./pairs.js";
import { convert, parsedJson, type Structure } from "./shape.js";
import { isSetCookie } from "./sources.js";
import { repeated, single, type Style } from "./repeated.js";

/** The value that the pieces between delimiters stand for. An object is `key,value` or, exploded, `key=value`. */
function assemble(
  pieces: readonly string[],
  explode: boolean,
  { unescape: undo }: Pick<Source, "unescape">,
  structure: Structure,
): unknown {
  const [first = ""] = pieces;
  const { text, items, fields } = structure;
  const keyed = explode ? first.includes("=") : pieces.length > 1;
  if (pieces.length === 1 && text && !(fields && keyed))
    return convert(structure, undo(first));
  const given = pieces.length === 1 && first === "" ? [] : pieces;
  if (!fields || (items && !(explode && keyed)))
    return convert(structure, given.map(undo));

  if (!explode && given.length % 2 === 1)
    throw new Malformed("a value after each key");
  const entries = explode
    ? given.map(assignment)
    : given.flatMap((key, at) => (at % 2 ? [] : [[key, given[at + 1] ?? ""]]));
  return convert(
    structure,
    Object.fromEntries(entries.map((entry) => entry.map(undo))),
  );
}

/** `3,4,5`, and an object as `x,1,y,2` or, exploded, as `x=1,y=2`. */
export function delimited(separator: string, explode: boolean = false): Style {
  return (source, { name, structure }) => {
    const texts = textsOf(source, name);
    if (texts.length === 0) return undefined;
    const { split } = source;
    if (split && separator === ",") {
      // Cookies are `name=value`, whatever the document says.
      const keyed = explode || isSetCookie(name);
      const all = texts.flatMap((text) => split(text, name));
      // HTTP ignores the empty elements of a list. Among `key,value` pairs, one is a value.
      const elements =
        structure.fields && !keyed
          ? all
          : all.filter((text) => /\S/.test(text));
      return assemble(elements, keyed, source, structure);
    }
    // An escaped comma is data. The other separators are always escaped themselves.
    const [before, after] =
      separator === ","
        ? [unchanged, source.unescape]
        : [source.unescape, unchanged];
    const pieces = texts.flatMap((text) => before(text).split(separator));
    return assemble(pieces, explode, { unescape: after }, structure);
  };
}

function withoutPrefix(text: string, prefix: string): string {
  if (text.startsWith(prefix)) return text.slice(prefix.length);
  throw new Malformed(`text that begins with ${JSON.stringify(prefix)}`);
}

function isScalar({ items, fields }: Structure): boolean {
  return !items && !fields;
}

function isNumberItem({ items }: Structure, text: string): boolean {
  return typeof convert(items, text) === "number";
}

/** `.3,4,5`, or exploded `.3.4.5` and `.x=1.y=2`. */
export function label(explode: boolean = false): Style {
  return (source, { name, structure }) =>
    single(textsOf(source, name), (text) => {
      const rest = withoutPrefix(text, ".");
      if (isScalar(structure)) return convert(structure, source.unescape(rest));
      // A key follows each dot of an object, so `.x=1.5` keeps its fraction.
      const dots = explode && structure.fields ? /\.(?=[^.=]*=)/ : ".";
      // Up to 3.1.0, OpenAPI showed dots without `explode` too. A lone decimal number keeps its dot.
      const commas = rest.includes(",") || isNumberItem(structure, rest);
      const pieces = rest.split(!explode && commas ? "," : dots);
      return assemble(pieces, explode, source, structure);
    });
}

/** `;id=3,4,5`, or exploded `;id=3;id=4` and `;x=1;y=2`. */
export function matrix(explode: boolean = false): Style {
  return (source, wanted) =>
    single(textsOf(source, wanted.name), (text) => {
      const pieces = withoutPrefix(text, ";").split(";");
      const { structure, name } = wanted;
      const pairs = pieces.map(assignment);
      const named = pairs.every(([key]) => key === name);
      if (explode && structure.fields && !(named && structure.text))
        return assemble(pieces, true, source, structure);
      if (!named) throw new Malformed(`text that begins with ";${name}"`);
      const style = explode || isScalar(structure) ? repeated : delimited(",");
      return style({ pairs, unescape: source.unescape }, wanted);
    });
}

export function unescaped(source: Source, pairs: readonly Pair[]): Pair[] {
  return pairs.map(([name, value]) => [
    name,
    isString(value) ? inField(name, () => source.unescape(value)) : value,
  ]);
}

/** `id[x]=1&id[y]=2`, to any depth, and lists as `id[]=3` or `id[0]=3`. */
export const deepObject: Style = (source, { name, structure, empty }) => {
  const pairs = source.pairs.flatMap(([key, value]): Pair[] =>
    key === name || (key.startsWith(`${name}[`) && stepsOf(key).length > 1)
      ? [[`_${key.slice(name.length)}`, value]]
      : [],
  );
  if (pairs.length === 0) return empty?.();
  return convert(structure, nest(unescaped(source, pairs))["_"]);
};

/** `x=1&y=2`: an object whose keys stand for themselves. A map takes every key that is no other parameter's. */
export const exploded: Style = (source, wanted) => {
  const { fields = {}, rest } = wanted.structure;
  const pairs = source.pairs.filter(([key]) => {
    const names = [key, stepsOf(key)[0] ?? key];
    return (
      names.some((name) => hasOwn(fields, name)) ||
      (rest && !names.some((name) => wanted.declared.includes(name)))
    );
  });
  return pairs.length === 0
    ? deepObject(source, wanted)
    : convert(wanted.structure, nest(unescaped(source, pairs), fields));
};

/** A parameter, or a field of a form, whose content is JSON. A list may come whole, or item by item. */
export const jsonValue: Style = (source, { name, structure }) => {
  const whole = single(textsOf(source, name), (text) => {
    const value = parsedJson(source.unescape(text));
    if (value === undefined) throw new Malformed("JSON");
    return value;
  });
  const { items, fields, text } = structure;
  const isItem = items && !fields && !text && !Array.isArray(whole);
  return isItem && whole !== undefined && whole !== null ? [whole] : whole;
};

/** For `allowEmptyValue`: a parameter with an empty value is not there. */
export function allowEmpty(style: Style = repeated): Style {
  return (source, wanted) =>
    style(
      {
        pairs: source.pairs.filter(([, value]) => value !== ""),
        unescape: source.unescape,
      },
      wanted,
    );
}

/** For the `cookie` style, in which `%` is an ordinary character. */
export function verbatim(style: Style = repeated): Style {
  return ({ pairs }, wanted) => style({ pairs, unescape: unchanged }, wanted);
}

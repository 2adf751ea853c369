import { textsOf, type Source } from "./pairs.js";
import { convert, type Structure } from "./shape.js";

/** A parameter, as a style sees it. */
export type Wanted = {
  name: string;
  structure: Structure;
  /** The names of all parameters in the same place. */
  declared: readonly string[];
  /** For a style in which an empty object has no spelling: gives one, if the parameter is required and may be that. */
  empty?: () => object | undefined;
};

/** Finds a parameter and gives its value for the decoder, or `undefined` when it is not there. */
export type Style = (source: Source, wanted: Wanted) => unknown;

/** A value that was given twice becomes a list, which a decoder of anything else then refuses. */
export function single(
  texts: readonly string[],
  read: (text: string) => unknown,
): unknown {
  return texts.length > 1 ? texts.map(read) : texts.map(read)[0];
}

/** `id=5`, and a list as `id=3&id=4`, or as `id[]=3&id[]=4` the way axios and jQuery write it. */
export const repeated: Style = (source, { name, structure }) => {
  const texts = textsOf(source, name);
  if (texts.length === 0 && structure.items)
    texts.push(...textsOf(source, `${name}[]`));
  return convert(structure, single(texts, source.unescape));
};

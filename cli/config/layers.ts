import { resolve } from "node:path";
import {
  type CompileOptions,
  type Diagnostic,
  parsePointer,
} from "../../src/index.js";
import { optionDeclarations } from "../../src/options/declarations.js";

export type Options = Partial<CompileOptions>;
export type Place = Pick<
  Diagnostic,
  "file" | "line" | "column" | "pointer" | "excerpt"
>;

/** Options from one source: the top of the config file, one of its targets, a file of views, or the flags. */
export type Layer = {
  options: Options;
  /** Finds a pointer into `options` in the file that they came from. */
  placeOf?: (pointer: string) => Place;
};

const isMap = (option: string): boolean =>
  ["views", "map"].includes(optionDeclarations[option]?.kind ?? "");

export function isUrl(input: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(input);
}

/** The options with their paths made absolute. */
export function relativeTo(folder: string, options: Options): Options {
  const absolute = (value: unknown): unknown => {
    if (typeof value === "string")
      return isUrl(value) ? value : resolve(folder, value);
    if (Array.isArray(value)) return value.map(absolute);
    if (typeof value !== "object" || value === null) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, path]) => [key, absolute(path)]),
    );
  };
  const { output } = options;
  return {
    ...Object.fromEntries(
      Object.entries(options).map(([name, value]) => [
        name,
        optionDeclarations[name]?.paths ? absolute(value) : value,
      ]),
    ),
    // The output is never a URL, whatever it looks like.
    ...(output !== undefined && { output: resolve(folder, output) }),
  };
}

function override(under: Options, over: Options): Options {
  const merged = Object.entries(over).map(
    ([name, value]): [string, unknown] => {
      if (!isMap(name)) return [name, value];
      const fold = (key: string): string =>
        name === "headers" ? key.toLowerCase() : key;
      const own = Object.entries(value ?? {});
      const replaced = new Set(own.map(([key]) => fold(key)));
      const kept = Object.entries<unknown>(
        Reflect.get(under, name) ?? {},
      ).filter(([key]) => !replaced.has(fold(key)));
      return [name, Object.fromEntries([...kept, ...own])];
    },
  );
  return { ...under, ...Object.fromEntries(merged) };
}

/** A later layer wins: entry by entry for `views` and the other maps, and as a whole for the rest. */
export function mergeLayers(layers: readonly Layer[]): Options {
  return layers.map(({ options }) => options).reduce(override, {});
}

/** Gives a diagnostic about an option the place where that option was set, if that is in a file. */
export function locateOption(
  diagnostic: Diagnostic,
  layers: readonly Layer[],
): Diagnostic {
  const { file, pointer } = diagnostic;
  if (file !== undefined || pointer === undefined) return diagnostic;
  const [option = "", entry] = parsePointer(pointer);
  const source = layers.findLast(({ options }) => {
    const value: unknown = Reflect.get(options, option);
    return (
      value !== undefined &&
      (entry === undefined ||
        !isMap(option) ||
        Object.hasOwn(Object(value), entry))
    );
  });
  return { ...diagnostic, ...source?.placeOf?.(pointer) };
}

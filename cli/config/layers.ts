import { resolve } from "node:path";
import {
  type CompileOptions,
  type Diagnostic,
  parsePointer,
} from "../../src/index.js";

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
  ["views", "refMap", "headers"].includes(option);

export function isUrl(input: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(input);
}

/** The options with their paths made absolute. */
export function relativeTo(folder: string, options: Options): Options {
  const { input, output, refMap } = options;
  const absolute = (path: string): string =>
    isUrl(path) ? path : resolve(folder, path);
  return {
    ...options,
    ...(input !== undefined && { input: absolute(input) }),
    ...(output !== undefined && { output: resolve(folder, output) }),
    ...(refMap !== undefined && {
      refMap: Object.fromEntries(
        Object.entries(refMap).map(([prefix, path]) => [
          prefix,
          absolute(path),
        ]),
      ),
    }),
  };
}

function override(under: Options, over: Options): Options {
  const replaced = new Set(
    Object.keys(over.headers ?? {}).map((name) => name.toLowerCase()),
  );
  const kept = Object.entries(under.headers ?? {}).filter(
    ([name]) => !replaced.has(name.toLowerCase()),
  );
  return {
    ...under,
    ...over,
    ...(over.views && { views: { ...under.views, ...over.views } }),
    ...(over.refMap && { refMap: { ...under.refMap, ...over.refMap } }),
    ...(over.headers && {
      headers: { ...Object.fromEntries(kept), ...over.headers },
    }),
  };
}

/** A later layer wins: entry by entry for `views`, `refMap` and `headers`, and as a whole for the rest. */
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

/** The code tree as files that the user's Prettier leaves unchanged. */
import type { Module } from "./code.js";
import type { FileStyle } from "./prettier/config.js";
import { withComments } from "./header.js";
import { biomeComments, type Biome } from "./project/biome.js";
import { formatFully } from "./prettier/format.js";
import { layOut, type LaidOut } from "./layout/module.js";
import {
  isDefault,
  isModelled,
  styleOf,
  withLineEnding,
} from "./layout/style.js";
import {
  runtimePath,
  type ImportExtension,
  type RuntimeMode,
} from "./module-path.js";
import { copyRuntime } from "./runtime/copy.js";

/** `path` is relative to the output folder. */
export type OutputFile = { path: string; text: string };

export type RenderOptions = {
  /** Prettier's options for a file, by its path inside the output folder. */
  style: (path: string) => Promise<FileStyle>;
  biome: Biome;
  runtime: RuntimeMode;
  importExtension: ImportExtension;
  /** A line of comment under the header of `index.ts`. */
  indexNote?: string | undefined;
};

async function finish(
  laidOut: Pick<LaidOut, "text" | "modelled">,
  comments: readonly string[],
  options: FileStyle,
): Promise<string> {
  const text = withComments(laidOut.text, comments);
  if (options.reformat) return options.reformat(text);
  return laidOut.modelled && isModelled(options)
    ? withLineEnding(text, options)
    : formatFully(text, options);
}

/** The modules, each with its header and its import of the runtime, and then the runtime's copy if one is asked for. */
export async function render(
  modules: readonly Module[],
  { style, biome, runtime, importExtension, indexNote }: RenderOptions,
): Promise<OutputFile[]> {
  const from = runtimePath(runtime, importExtension);
  const runtimeNames = new Set<string>();
  const files = await Promise.all(
    modules.map(async ({ path, declarations }) => {
      const options = await style(path);
      const laidOut = layOut(declarations, from, styleOf(options));
      const comments = [
        ...(path === "index.ts" && indexNote ? [indexNote] : []),
        ...biomeComments(biome, { declarations, text: laidOut.text }),
      ];
      for (const name of laidOut.runtimeNames) runtimeNames.add(name);
      return { path, text: await finish(laidOut, comments, options) };
    }),
  );
  if (runtime === "package") return files;

  const path = "runtime/index.ts";
  const options = await style(path);
  const copy = copyRuntime(runtimeNames, runtime);
  const text = await finish(
    { text: copy, modelled: isDefault(options) },
    biomeComments(biome),
    options,
  );
  return [...files, { path, text }];
}

/** One module that stands alone, with its header. If it uses the runtime, it imports the package's. */
export async function renderModule(
  { path, declarations }: Module,
  style: RenderOptions["style"],
  biome: Biome = { sources: [] },
): Promise<string> {
  const options = await style(path);
  const from = runtimePath("package", "none");
  const laidOut = layOut(declarations, from, styleOf(options));
  const comments = biomeComments(biome, { declarations, text: laidOut.text });
  return finish(laidOut, comments, options);
}

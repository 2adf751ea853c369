import { compile, type DocumentCache } from "../src/index.js";
import { locateOption } from "./config/layers.js";
import type { Target } from "./config/targets.js";
import { withProgress } from "./terminal/progress.js";
import { shownPath } from "./terminal/text.js";

export type Compiled = Awaited<ReturnType<typeof compile>>;

/** Compiles with progress shown, and points each problem with an option at the file that set it. */
export async function compileTarget(
  { options, layers }: Target,
  cache: DocumentCache,
): Promise<Compiled> {
  const compiled = await withProgress(
    `Generating ${shownPath(options.output)}`,
    () => compile(options, cache),
  );
  return {
    ...compiled,
    diagnostics: compiled.diagnostics.map((each) => locateOption(each, layers)),
  };
}

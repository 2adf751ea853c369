import { loadDecoders, parsePointer, suggest } from "../../src/index.js";
import type { Decoder } from "../../src/runtime/index.js";
import type { Invocation } from "../arguments/parse.js";
import { findConfig } from "../config/find.js";
import { flagLayers } from "../config/from-flags.js";
import { type Layer, locateOption, mergeLayers } from "../config/layers.js";
import { stacksFor } from "../config/targets.js";
import { errorOf, Failure, hasErrors } from "../failure.js";
import { printDiagnostics } from "../terminal/diagnostics.js";
import { withProgress } from "../terminal/progress.js";
import { printLine } from "../terminal/streams.js";
import { counted, listed } from "../terminal/text.js";

/** The options that the config file has for this input, so that the verdict is the committed decoder's. */
async function configLayers(
  invocation: Invocation,
  input: string,
  name: string,
): Promise<Layer[]> {
  const config = await findConfig(invocation);
  if (config === undefined) return [];
  const stacks = stacksFor(config, input);
  const withView = stacks.find((layers) =>
    Object.hasOwn(mergeLayers(layers).views ?? {}, name),
  );
  const layers =
    withView ??
    stacks[0] ??
    (invocation.texts["config"] === undefined ? [] : [config.shared]);
  // A filter changes no verdict, and would only hide schemas that the user may ask about.
  return [...layers, { options: { only: undefined, exclude: undefined } }];
}

/** The key that a reference such as `#/components/schemas/Pet` ends in. */
function keyOf(name: string): string {
  const pointer =
    /^#(\/(?:components\/schemas|definitions|\$defs)\/[^/]+)$/.exec(name)?.[1];
  return pointer === undefined ? name : (parsePointer(pointer).at(-1) ?? name);
}

/** Compiles the input and picks the decoder of a schema or a view. */
export async function findDecoder(
  invocation: Invocation,
  given: string,
  name: string,
): Promise<Decoder<unknown>> {
  const flags = await flagLayers(invocation, given);
  const { input = given } = mergeLayers(flags);
  const layers = [...(await configLayers(invocation, input, name)), ...flags];
  const { decoders, ...loaded } = await withProgress("Compiling", () =>
    loadDecoders({ ...mergeLayers(layers), input }),
  );
  const diagnostics = loaded.diagnostics.map((each) =>
    locateOption(each, layers),
  );
  if (hasErrors(diagnostics)) throw new Failure(diagnostics);
  // The question is about the data, and a large document's warnings would bury the answer.
  if (invocation.switches["verbose"]) printDiagnostics(diagnostics, true);
  else if (diagnostics.length > 0)
    printLine(
      process.stderr,
      `The document has ${counted(diagnostics.length, "warning")}, which --verbose shows.`,
    );
  const decoder = decoders.get(name) ?? decoders.get(keyOf(name));
  if (decoder !== undefined) return decoder;
  const names = [...decoders.keys()].toSorted();
  const otherwise =
    names.length === 0
      ? "It has no schemas at all."
      : `Choose one of ${listed(names, 20)}.`;
  throw new Failure([
    errorOf(
      "unknown-schema",
      `The document has no schema or view called ${JSON.stringify(name)}.`,
      suggest(keyOf(name).replace(/Decoder$/, ""), names, otherwise),
      input,
    ),
  ]);
}

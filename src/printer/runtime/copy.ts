/** Joins the part of the runtime that an output needs into one module. */
import { header } from "../header.js";
import type { RuntimeMode } from "../module-path.js";
import { readRuntimeDeclarations } from "./declarations.js";

/** What every output offers, whatever its decoders call. */
const alwaysCopied = [
  "formatErrors",
  "Decoder",
  "DecodeError",
  "Result",
  "Infer",
];

/** Decoders that people write beside the output may use any part of `core` and `schema`. */
const schemaLayer = 1;

/**
 * The text of `runtime/index.ts` for an output that uses `names`, in Prettier's default style. `minimal` has what
 * those names reach. `copy` has every export up to the last layer that they reach.
 */
export function copyRuntime(
  names: Iterable<string>,
  mode: Exclude<RuntimeMode, "package">,
): string {
  const declarations = readRuntimeDeclarations();
  const byName = new Map(declarations.map((each) => [each.name, each]));
  const reached = new Set([...alwaysCopied, ...names]);
  let lastLayer = schemaLayer;
  for (const name of reached) {
    const declaration = byName.get(name);
    if (!declaration?.exported)
      throw new Error(`The runtime does not export ${name}.`);
    lastLayer = Math.max(lastLayer, declaration.layer);
  }
  if (mode === "copy")
    for (const { name, exported, layer } of declarations)
      if (exported && layer <= lastLayer) reached.add(name);
  for (const name of reached)
    for (const used of byName.get(name)?.uses ?? []) reached.add(used);

  const texts = declarations
    .filter(({ name }) => reached.has(name))
    .map(({ text }) => text);
  return `${[header, ...texts].join("\n\n")}\n`;
}

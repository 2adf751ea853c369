/** Rewrites a large module so that it costs less to type-check and to import. It decodes as before. */
import type { Module } from "../../printer/code.js";
import { builderOf, hoistBuilders } from "./builders.js";
import { checkAgainstTypes } from "./declared-types.js";

/** Below this many decoders or operations nobody feels the cost, and the plain form is shorter to read. */
const minBuilders = 100;

export function tuneIfLarge(module: Module): Module {
  const { path, declarations } = module;
  if (declarations.filter(builderOf).length < minBuilders) return module;
  return { path, declarations: hoistBuilders(checkAgainstTypes(declarations)) };
}

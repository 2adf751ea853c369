import type { Report } from "../../diagnostics/diagnostic.js";
import type { Schema } from "../../ir/schema.js";
import type { Bindings } from "./references/dynamic-scope.js";
import type { Node } from "./node.js";
import type { References } from "./references/resolve.js";

export type Settings = {
  formats?: boolean | undefined;
  dates?: boolean | undefined;
  nameInline?: boolean | undefined;
  bigint?: boolean | undefined;
  inferTypes?: boolean | undefined;
  lenient?: boolean | undefined;
  /** Notes `holdsSecret`, which takes a search from every property. */
  findSecrets?: boolean | undefined;
};

/** What the code for one family of keywords needs in order to lower the schemas inside it. */
export type Lowering = {
  settings: Settings;
  references: References;
  report: Report;
  /** The dynamic anchors that are in scope. */
  bindings: Bindings;
  /** This lowering, inside the resource of `node`. */
  within(node: Node): Lowering;
  lower(node: Node): Schema;
  /** The id of the definition at `target`, which is lowered in its turn. */
  define(target: Node): string;
  /** Exports the entries of a `$defs` or the like. */
  declare(container: Node): void;
  /** The entry of `components.schemas` with this name, in the document of `from` or else in the input. */
  component(name: string, from: Node): Node | undefined;
  /** Notes that the definition being lowered depends on what a dynamic anchor is bound to. */
  consult(anchor: string): void;
};

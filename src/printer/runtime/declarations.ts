import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** A top-level declaration of the runtime, as `scripts/runtime.mjs` cuts them. */
export type RuntimeDeclaration = {
  name: string;
  exported: boolean;
  /** 0 for `core`, then `schema`, `text`, `http` and `client`. */
  layer: number;
  uses: string[];
  /** TypeScript in Prettier's default style, with its comment. */
  text: string;
};

let declarations: readonly RuntimeDeclaration[] | undefined;

/** The package's own runtime, in an order in which it can be loaded. */
export function readRuntimeDeclarations(): readonly RuntimeDeclaration[] {
  if (declarations) return declarations;
  // The package refers to itself by name, which works from `src` and from `dist` alike.
  const manifest = createRequire(import.meta.url).resolve(
    "decodegen/package.json",
  );
  const built: { declarations: RuntimeDeclaration[] } = JSON.parse(
    readFileSync(join(dirname(manifest), "dist", "runtime.json"), "utf8"),
  );
  return (declarations = built.declarations);
}

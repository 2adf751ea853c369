import { join, resolve } from "node:path";

/** The root of the checkout. */
export const root = resolve(import.meta.dirname, "../..");

/** The built command. */
export const commandPath = join(root, "dist/cli/main.js");

/** The JSON Schema Test Suite and the large specs, which the project never holds a copy of. */
export const shared = resolve(
  process.env.DECODEGEN_SHARED ?? join(root, "../shared"),
);

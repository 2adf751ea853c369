export type ImportExtension = ".js" | ".ts" | "none";

/** Whether the runtime is copied into the output, whole or in part, or imported from the package. */
export type RuntimeMode = "copy" | "minimal" | "package";

/** How a module at the top of the output folder imports another: `./schemas.js` for `schemas`. */
export function modulePath(
  name: string,
  importExtension: ImportExtension,
): string {
  return `./${name}${importExtension === "none" ? "" : importExtension}`;
}

/** How a module at the top of the output folder imports the runtime. */
export function runtimePath(
  runtime: RuntimeMode,
  importExtension: ImportExtension,
): string {
  return runtime === "package"
    ? "decodegen/runtime"
    : modulePath("runtime/index", importExtension);
}

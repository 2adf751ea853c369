import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Diagnostic } from "../../../diagnostics/diagnostic.js";
import type { Compiler } from "./api.js";
import { classicCompiler } from "./classic.js";
import { nativeCompiler } from "./native.js";

function tryToResolve(from: string, name: string): string | undefined {
  try {
    return createRequire(from).resolve(name);
  } catch {
    return undefined;
  }
}

function unusable(file: string, message: string): Diagnostic {
  return {
    severity: "error",
    code: "typescript-missing",
    message,
    remedy:
      "Install TypeScript 5, 6, or 7.1 and later: npm install --save-dev typescript",
    file,
  };
}

/** The TypeScript that `file` would import; else that of the working folder, or the one beside this package. */
export async function loadCompiler(
  file: string,
): Promise<Compiler | Diagnostic> {
  const manifest = [file, join(process.cwd(), "index.js"), import.meta.url]
    .map((from) => tryToResolve(from, "typescript/package.json"))
    .find((path) => path !== undefined);
  if (manifest === undefined)
    return unusable(
      file,
      "Types are read with the project's own TypeScript, and none is installed",
    );
  const require = createRequire(manifest);
  const { version }: { version: string } = require(manifest);
  const major = Number.parseInt(version);
  if (major === 5 || major === 6)
    return classicCompiler(require(dirname(manifest)));

  const [sync, ast] = ["sync", "ast"].map((entry) =>
    tryToResolve(manifest, `typescript/${entry}`),
  );
  if (sync === undefined || ast === undefined)
    return unusable(
      file,
      `TypeScript ${version} has no API to read types with`,
    );
  const [api, { SyntaxKind }] = await Promise.all([
    import(pathToFileURL(sync).href),
    import(pathToFileURL(ast).href),
  ]);
  return nativeCompiler({ ...api, SyntaxKind }, dirname(file));
}

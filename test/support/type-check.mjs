import fs from "node:fs";
import module from "node:module";
import path, { join, resolve, sep } from "node:path";
import url from "node:url";
import nativeCompilerPath from "../../node_modules/typescript/lib/getExePath.js";
import { run } from "./command.mjs";
import { tempFolder } from "./folders.mjs";
import { root } from "./places.mjs";

/**
 * The command of each TypeScript that the output is promised to pass. Version 7 is started without
 * its launcher, which would leave it running after a time-out.
 */
export const compilers = {
  7: [nativeCompilerPath({ fs, module, path, url })],
  5.9: [process.execPath, join(root, "node_modules/typescript-5/bin/tsc")],
};

/** The flags that the output is promised to pass. Node's types are left out: it may use no Node API. */
const strictest = {
  target: "es2022",
  lib: ["es2022", "dom", "dom.iterable"],
  types: [],
  module: "nodenext",
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  isolatedDeclarations: true,
  declaration: true,
  allowImportingTsExtensions: true,
  noEmit: true,
  skipDefaultLibCheck: true,
};

/** Files are listed one by one, because `include` skips in silence a folder with a dot in its name. */
function sourcesIn(place) {
  if (fs.statSync(place).isFile()) return [place];
  const names = fs
    .readdirSync(place, { recursive: true })
    .filter((name) => /\.m?ts$/.test(name));
  if (names.length === 0) throw new Error(`${place} holds no TypeScript.`);
  return names.map((name) => join(place, name));
}

/** A folder with a tsconfig.json that checks these files and folders under the strictest flags. */
export function strictProject(paths, compilerOptions = {}) {
  return tempFolder({
    "tsconfig.json": {
      compilerOptions: { ...strictest, ...compilerOptions },
      files: paths.flatMap(sourcesIn),
    },
  });
}

/**
 * Type-checks absolute paths (files or folders) in one run of tsc. Gives the errors, each as
 * `file(line,column): error TS…`, so `[]` is a pass. `typescript` is "7" or "5.9".
 */
export async function typeCheck(
  paths,
  { typescript = "7", compilerOptions, timeout } = {},
) {
  const cwd = strictProject([paths].flat(), compilerOptions);
  const [program, ...args] = compilers[typescript];
  const { status, signal, stdout, stderr } = await run(
    program,
    [...args, "--pretty", "false"],
    { cwd, timeout, killSignal: "SIGKILL" },
  );
  if (status === 0) return [];
  const errors = stdout
    .split(/\n(?=\S)/)
    .filter((error) => error.includes("error TS"))
    .map((error) =>
      error.trimEnd().replace(/^\.\.[^(]*/, (file) => resolve(cwd, file)),
    );
  return errors.length > 0
    ? errors
    : [`tsc ended with ${signal ?? status}: ${stderr.slice(0, 300)}`];
}

/**
 * Type-checks many folders together, and gives a map from each that fails to its errors.
 * tsc stops at the first stage that finds an error, so the others run again until a run is clean.
 */
export async function typeCheckEach(folders, options) {
  if (folders.length === 0) return new Map();
  const errors = await typeCheck(folders, options);
  if (errors.length === 0) return new Map();
  if (folders.length === 1) return new Map([[folders[0], errors]]);

  const failed = new Map(
    folders
      .map((folder) => [
        folder,
        errors.filter((error) => error.startsWith(folder + sep)),
      ])
      .filter(([, own]) => own.length > 0),
  );
  // A crash or a time-out names no file, so the culprit is found by halving.
  const half = Math.ceil(folders.length / 2);
  const reruns =
    failed.size > 0
      ? [folders.filter((folder) => !failed.has(folder))]
      : [folders.slice(0, half), folders.slice(half)];
  for (const rerun of reruns)
    for (const [folder, own] of await typeCheckEach(rerun, options))
      failed.set(folder, own);
  return failed;
}

import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { root } from "./places.mjs";

/** Makes a folder an ESM project with decodegen linked into it, so that `decodegen/runtime` resolves. */
export function linkProject(folder) {
  const link = join(folder, "node_modules/decodegen");
  if (existsSync(link)) return;
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(root, link, "junction");
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }\n');
}

/**
 * Makes a linked project outside the checkout, which workers and child processes find through the
 * environment. Returns the function that removes it.
 */
export function openScratchProject() {
  const project = realpathSync(mkdtempSync(join(tmpdir(), "decodegen-")));
  linkProject(project);
  process.env.DECODEGEN_SCRATCH = project;
  return () => rmSync(project, { recursive: true, force: true });
}

/** A new folder that holds `files`, and is removed when the run ends. */
export function tempFolder(files = {}) {
  if (process.env.DECODEGEN_SCRATCH === undefined)
    process.on("exit", openScratchProject());
  const folder = mkdtempSync(join(process.env.DECODEGEN_SCRATCH, "t-"));
  writeFiles(folder, files);
  return folder;
}

/**
 * Writes `{ path: content }`, or the `{ path, text }[]` of `compile`.
 * Content that is neither text nor bytes is written as JSON.
 */
export function writeFiles(folder, files) {
  const entries = Array.isArray(files)
    ? files.map(({ path, text }) => [path, text])
    : Object.entries(files);
  for (const [path, content] of entries) {
    const file = join(folder, path);
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, isRaw ? content : JSON.stringify(content, null, 2));
  }
}

/** Every file under a folder as `{ relative path: text }`, in order of path. */
export function readFiles(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .toSorted();
  return Object.fromEntries(
    files.map((file) => [
      relative(folder, file).replaceAll("\\", "/"),
      readFileSync(file, "utf8"),
    ]),
  );
}

import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import {
  openApi,
  readFiles,
  runCommand,
  tempFolder,
  writeFiles,
} from "../support/index.mjs";

export const owner = {
  type: "object",
  required: ["login"],
  properties: { login: { type: "string" } },
};
export const pet = {
  type: "object",
  required: ["name"],
  properties: {
    name: { type: "string" },
    owner: { $ref: "#/components/schemas/Owner" },
  },
};
export const pets = openApi({ Owner: owner, Pet: pet });

/** A folder with `pets.json` and these files, and the command run in it. */
export function project(files = {}) {
  const folder = tempFolder({ "pets.json": pets, ...files });
  return {
    folder,
    path: (path) => join(folder, path),
    read: (path) => readFileSync(join(folder, path), "utf8"),
    write: (more) => writeFiles(folder, more),
    files: (path = "") => readFiles(join(folder, path)),
    inode: (path) => statSync(join(folder, path)).ino,
    /** A string is split at its spaces. */
    run: (args = [], options = {}) =>
      runCommand(typeof args === "string" ? args.split(" ") : args, {
        cwd: folder,
        ...options,
      }),
  };
}

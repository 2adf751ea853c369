import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { tempFolder, writeFiles } from "../support/index.mjs";

export const released = join(import.meta.dirname, "released");

export const read = (path) => readFileSync(join(released, path), "utf8");

export const names = JSON.parse(read("names.json"));

/** A new folder with the project as the release left it. */
export function releasedProject() {
  const folder = tempFolder();
  cpSync(join(released, "project"), folder, { recursive: true });
  const copied = gunzipSync(readFileSync(join(released, "copied.json.gz")));
  writeFiles(join(folder, "copied"), JSON.parse(copied.toString()));
  return folder;
}

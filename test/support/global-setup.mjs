import { openScratchProject } from "./folders.mjs";

/** Vitest ends its workers without an exit event, so their temporary folders are removed from here. */
export function setup() {
  return openScratchProject();
}

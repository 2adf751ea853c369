import type { Reading } from "../reading.js";
import { parseCommonYaml } from "./fast/block.js";
import { Unusual } from "./fast/cursor.js";

/** Reads YAML 1.2 with the core schema and merge keys. The `yaml` package is loaded only for a text that needs it. */
export async function readYaml(text: string): Promise<Reading> {
  const reading = readCommonYaml(text);
  if (reading !== undefined) return reading;
  const { readCompleteYaml } = await import("./complete.js");
  return readCompleteYaml(text);
}

/** Reads with the fast parser, or gives undefined when the text is beyond it. */
export function readCommonYaml(text: string): Reading | undefined {
  try {
    return parseCommonYaml(text);
  } catch (error) {
    if (error instanceof Unusual) return undefined;
    throw error;
  }
}

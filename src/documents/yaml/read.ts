import type { Reading } from "../reading.js";

export async function readYaml(text: string): Promise<Reading> {
  const { readCompleteYaml } = await import("./complete.js");
  return readCompleteYaml(text);
}

import { Refusal, type Reading } from "../reading.js";
import { readCommonYaml } from "./fast/block.js";

/** Reads YAML 1.2 with the core schema and merge keys. The `yaml` package is loaded only for a text that needs it. */
export async function readYaml(text: string): Promise<Reading> {
  const common = readCommonYaml(text);
  if (!("stoppedAt" in common)) return common;
  const { fitsInMemory, readCompleteYaml } = await import("./complete.js");
  if (fitsInMemory(text)) return readCompleteYaml(text);
  throw new Refusal({
    code: "yaml-syntax",
    message:
      "The YAML here is broken or unusual, and the document is too large to examine further in the memory at hand.",
    remedy:
      "Correct the syntax, or write it without tags and tabs. Else raise --max-old-space-size in NODE_OPTIONS.",
    offset: common.stoppedAt,
  });
}

import { join } from "node:path";
import { transcriptOf } from "../processes.mjs";

export async function run() {
  const args = [
    "--expose-gc",
    join(import.meta.dirname, "../stream-memory.mjs"),
  ];
  return { transcripts: [await transcriptOf("Memory over a stream", args)] };
}

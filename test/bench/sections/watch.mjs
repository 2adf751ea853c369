import { join } from "node:path";
import { transcriptOf } from "../processes.mjs";

export async function run({ quick }) {
  const args = [
    join(import.meta.dirname, "../watch.mjs"),
    quick ? "20" : "200",
  ];
  return { transcripts: [await transcriptOf("Watching DigitalOcean", args)] };
}

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "prettier";
import { root } from "../support/index.mjs";
import { chartOf } from "./chart.mjs";
import { markdownOf, markdownOfTranscript, targetsTable } from "./report.mjs";

const betweenMarkers = /(<!-- results -->)[^]*(<!-- end of results -->)/;

async function writeFormatted(filepath, text) {
  writeFileSync(filepath, await format(text, { filepath }));
}

/** Rewrites the results and the chart of docs/benchmarks.md, and keeps the figures as JSON. */
export async function publish(results) {
  const folder = join(root, "docs");
  const { machine, versions, comparisons, tables, transcripts } = results;
  const peers = Object.entries(versions).map((pair) => pair.join(" "));
  const markdown = [
    `Measured on ${machine}, against ${peers.join(", ")}.\n`,
    "![decodegen's cost as a share of each peer's](benchmarks.svg)\n",
    ...[targetsTable(comparisons), ...tables].map(markdownOf),
    ...transcripts.map(markdownOfTranscript),
  ].join("\n");

  const page = join(folder, "benchmarks.md");
  await writeFormatted(
    page,
    readFileSync(page, "utf8").replace(
      betweenMarkers,
      (_, start, end) => `${start}\n\n${markdown}\n${end}`,
    ),
  );
  await writeFormatted(
    join(folder, "benchmarks.json"),
    JSON.stringify(results),
  );
  // A target above 1 compares decodegen with itself at another size, which has no place on this scale.
  const withPeers = comparisons.filter((c) => c.peer && !(c.atMost > 1));
  writeFileSync(join(folder, "benchmarks.svg"), chartOf(withPeers));
}

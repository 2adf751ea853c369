// Runs the benchmarks. docs/benchmarks.md describes the method.
import { readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import {
  markdownOf,
  markdownOfTranscript,
  meetsTarget,
  targetsTable,
} from "./report.mjs";

const sections = [
  "responses",
  "generate",
  "decode",
  "bundle",
  "import",
  "tsc",
  "scaling",
  "watch",
  "streams",
];
const peers = [
  "openapi-typescript",
  "@hey-api/openapi-ts",
  "orval",
  "ajv",
  "typebox",
  "zod",
  "valibot",
];

const usage = `node test/bench/run.mjs [section…] [options]
  sections         ${sections.join(", ")}; the default is all
  --quick          one round, and only the entrants that a target names
  --entrant NAME   only this entrant of responses, generate, decode or bundle; may be repeated, as may the next two
  --spec NAME      only this document of generate
  --family NAME    only dense or sparse data in decode
  --json FILE      also write the results there
  --publish        rewrite the results and the chart in docs/; takes no other argument
responses needs $DECODEGEN_RECORDINGS, the folder tests/ReplayData of PyGithub.
Exits with 1 when a target is missed.`;

const many = { type: "string", multiple: true };
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: "boolean" },
    entrant: many,
    spec: many,
    family: many,
    json: { type: "string" },
    publish: { type: "boolean" },
    help: { type: "boolean" },
  },
});
if (
  flags.help ||
  positionals.some((name) => !sections.includes(name)) ||
  (flags.publish && process.argv.length > 3)
) {
  console.log(usage);
  process.exit(flags.help ? 0 : 2);
}

if (flags.publish && !process.env.DECODEGEN_RECORDINGS) {
  console.error("--publish needs $DECODEGEN_RECORDINGS, for the responses.");
  process.exit(2);
}

const settings = {
  quick: flags.quick,
  /** Whether a filter lets a name through. With no such filter, `byDefault` decides. */
  wants: (filter, name, byDefault = true) =>
    flags[filter]?.some((each) => each.toLowerCase() === name.toLowerCase()) ??
    byDefault,
};

const { dependencies } = JSON.parse(
  readFileSync(join(import.meta.dirname, "package.json"), "utf8"),
);
const results = {
  machine: `${cpus().length} cores (${cpus()[0].model}), ${Math.round(totalmem() / 2 ** 30)} GB, ${process.platform}, Node ${process.versions.node}`,
  versions: Object.fromEntries(peers.map((name) => [name, dependencies[name]])),
  comparisons: [],
  tables: [],
  transcripts: [],
};

for (const name of positionals.length > 0 ? positionals : sections) {
  console.error(`Running ${name}…`);
  const { run } = await import(`./sections/${name}.mjs`);
  const {
    comparisons = [],
    tables = [],
    transcripts = [],
  } = await run(settings);
  for (const table of tables) console.log(markdownOf(table));
  for (const transcript of transcripts)
    console.log(markdownOfTranscript(transcript));
  results.transcripts.push(...transcripts);
  results.comparisons.push(...comparisons);
  results.tables.push(...tables);
}
if (results.comparisons.length > 0)
  console.log(markdownOf(targetsTable(results.comparisons)));

if (flags.json) writeFileSync(flags.json, JSON.stringify(results, null, 2));
if (flags.publish) await (await import("./publish.mjs")).publish(results);
if (
  !results.comparisons.every(meetsTarget) ||
  !results.transcripts.every(({ met }) => met)
)
  process.exitCode = 1;

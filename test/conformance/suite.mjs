// Runs the JSON Schema Test Suite through printed, type-checked code.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { shared } from "../support/index.mjs";
import { runGroups } from "./groups.mjs";

const usage = `node test/conformance/suite.mjs [options]
  --draft 4|6|7|2019-09|2020-12    may be repeated, as may the next three; the default is all
  --file NAME                      such as unevaluatedItems
  --mode default|fast
  --part required|formats|optional only a required test can fail the run
  --group TEXT                     groups whose description holds this text
  --typescript 7|5.9|none          the default is 7
  --verbose                        list failed optional tests, and show each failed schema and its output
  --limit N                        failed groups to list (40)`;

const dialects = {
  4: "draft-04",
  6: "draft-06",
  7: "draft-07",
  "2019-09": "2019-09",
  "2020-12": "2020-12",
};
const checkedFormats = ["date-time", "date", "uuid", "email", "uri"];
const parts = {
  required: { folder: "." },
  formats: { folder: "optional/format", only: checkedFormats, formats: true },
  optional: { folder: "optional" },
};

const many = (values) => ({ type: "string", multiple: true, default: values });
const { values: flags } = parseArgs({
  options: {
    draft: many(Object.keys(dialects)),
    file: many([]),
    mode: many(["default", "fast"]),
    part: many(Object.keys(parts)),
    group: { type: "string", default: "" },
    typescript: { type: "string", default: "7" },
    verbose: { type: "boolean" },
    limit: { type: "string", default: "40" },
    help: { type: "boolean" },
  },
});

const suite = join(shared, "json-schema-test-suite");

function readGroups(draft, part, mode) {
  const { folder, only, formats } = parts[part];
  const path = join(suite, "tests", `draft${draft}`, folder);
  const options = {
    name: "Subject",
    dialect: dialects[draft],
    refMap: { "http://localhost:1234/": join(suite, "remotes") },
    runtime: "package",
    fast: mode === "fast",
    formats,
  };
  return readdirSync(path)
    .filter((file) => file.endsWith(".json"))
    .map((file) => file.replace(".json", ""))
    .filter((file) => only?.includes(file) ?? true)
    .filter((file) => flags.file.length === 0 || flags.file.includes(file))
    .flatMap((file) =>
      JSON.parse(readFileSync(join(path, `${file}.json`), "utf8"))
        .filter(({ description }) => description.includes(flags.group))
        .map((group) => ({ ...group, draft, part, mode, file, options })),
    );
}

/** One entry for a fault, however many drafts and modes show it. */
function printFailures(failed) {
  const folded = new Map();
  for (const result of failed) {
    const key = JSON.stringify([result.file, result.description]);
    folded.set(key, [...(folded.get(key) ?? []), result]);
  }
  const limit = Number(flags.limit);
  for (const same of [...folded.values()].slice(0, limit)) {
    const { part, file, description, schema, faults, code } = same.at(0);
    const distinct = (key) => [...new Set(same.map((r) => r[key]))].join(" ");
    console.log(
      `FAIL ${part} ${file}: ${description} [${distinct("draft")}; ${distinct("mode")}]`,
    );
    for (const fault of faults.slice(0, flags.verbose ? Infinity : 2))
      console.log(`  ${flags.verbose ? fault : fault.slice(0, 220)}`);
    if (flags.verbose)
      console.log(`  ${JSON.stringify(schema)}\n${code ?? ""}`);
  }
  if (folded.size > limit) console.log(`… and ${folded.size - limit} more`);
}

function printTotals(results) {
  const columns = flags.part.flatMap((part) =>
    flags.mode.map((mode) => ({ part, mode })),
  );
  const row = (cells) => console.log(`| ${cells.join(" | ")} |`);
  const total = (draft, { part, mode }) => {
    const own = results.filter(
      (r) => r.draft === draft && r.part === part && r.mode === mode,
    );
    const sum = (count) => own.reduce((n, result) => n + count(result), 0);
    return `${sum((r) => r.passed)} of ${sum((r) => r.tests.length)}`;
  };
  row(["Draft", ...columns.map(({ part, mode }) => `${part}, ${mode}`)]);
  row(["---", ...columns.map(() => "---")]);
  for (const draft of flags.draft)
    row([draft, ...columns.map((column) => total(draft, column))]);
}

function stop(message, status) {
  console.error(message);
  process.exit(status);
}

if (flags.help) stop(usage, 0);
if (!existsSync(suite))
  stop(
    `${suite} is missing. Set DECODEGEN_SHARED to the folder that holds it.`,
    2,
  );

// Every remote schema must come from refMap or be built in.
globalThis.fetch = (url) => stop(`The compiler tried to fetch ${url}.`, 1);

const groups = flags.draft.flatMap((draft) =>
  flags.part.flatMap((part) =>
    flags.mode.flatMap((mode) => readGroups(draft, part, mode)),
  ),
);
if (groups.length === 0) stop(`No test matches.\n${usage}`, 2);

const results = await runGroups(groups, flags.typescript);
const failed = results.filter(({ faults }) => faults.length > 0);
const listsOptional = flags.verbose || flags.part.length === 1;
printFailures(
  failed.filter(({ part }) => part !== "optional" || listsOptional),
);
printTotals(results);
if (failed.some(({ part }) => part === "required")) process.exitCode = 1;

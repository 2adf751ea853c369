// How recorded traffic fares, without and with the remedies. docs/benchmarks.md has the method.
//
//   node test/bench/recordings/run.mjs --github FOLDER --openai FOLDER [--publish]
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { commandPath, root, tempFolder } from "../../support/index.mjs";
import { measure } from "../../support/measure.mjs";
import { apis, successes } from "./apis.mjs";
import { damageCaught } from "./damage.mjs";
import { decoding, loadOperations } from "./verdicts.mjs";

const { values: flags } = parseArgs({
  options: {
    github: { type: "string" },
    openai: { type: "string" },
    publish: { type: "boolean" },
  },
});
const rows = [];

function addShare(measured, [count, total], target) {
  const percent = (100 * count) / total;
  const goal = target && `${target}%${percent >= target ? "" : ", missed"}`;
  rows.push([measured, `${percent.toFixed(1)}% of ${total}`, goal ?? ""]);
  console.error(rows.at(-1).join("  "));
}

/** Some recordings have lost their JSON to an edit, and no schema could make them decode. */
function hasWholeBody({ status, headers, body }) {
  if (status === 204 || !/json/.test(headers["content-type"] ?? "json"))
    return true;
  try {
    JSON.parse(body);
    return true;
  } catch {
    return false;
  }
}

/** Runs the command on these recordings, repeated `times`, and gives the overlay's path with the run's cost. */
async function learnFrom(input, recordings, times = 1) {
  const folder = tempFolder();
  const [lines, overlay] = ["traffic.jsonl", "api.overlay.yaml"].map((name) =>
    join(folder, name),
  );
  const text = recordings.map((each) => `${JSON.stringify(each)}\n`).join("");
  for (let time = 0; time < times; time++) appendFileSync(lines, text);
  const args = ["learn", input, lines, "-o", overlay, "--lenient"];
  const run = await measure([commandPath, ...args], { cwd: folder });
  if (run.status > 1 || run.signal) throw new Error(run.stderr);
  return { ...run, overlay };
}

async function measureApi({ name, base, recent, ...api }, folder, target) {
  const input = api.input();
  const load = (options) => loadOperations({ input, ...options }, base);
  const share = async (operationOf, some) => [
    (await decoding(operationOf, some)).length,
    some.length,
  ];
  const strict = await load({});
  const all = successes(api.read(folder), strict);
  const fresh = all.filter(recent.test);
  const lenient = await load({ lenient: true });
  addShare(`${name}, no option`, await share(strict, all));
  addShare(`${name}, \`lenient\``, await share(lenient, all));
  addShare(`${name} ${recent.name}, no option`, await share(strict, fresh));
  addShare(
    `${name} ${recent.name}, \`lenient\``,
    await share(lenient, fresh),
    target,
  );

  const files = [...new Set(all.map(({ file }) => file))];
  const even = new Set(files.filter((_, index) => index % 2 === 0));
  const taught = all.filter(({ file }) => even.has(file));
  const unseen = all.filter(({ file }) => !even.has(file));
  const { overlay } = await learnFrom(input, taught);
  const mended = await load({ lenient: true, overlay: [overlay] });
  const both = `${name}, \`lenient\` and overlay`;
  for (const [half, some, goal] of [
    ["the half it is from", taught, 99.5],
    ["the other half", unseen, 96],
  ]) {
    addShare(`${both}: ${half}`, await share(mended, some), goal);
    const whole = some.filter(hasWholeBody);
    if (whole.length < some.length)
      addShare(
        "The same, of those with a whole body",
        await share(mended, whole),
      );
  }
  addShare(
    `${both}: damage still caught`,
    await damageCaught(await decoding(mended, all), strict, mended),
    95,
  );
  return { input, all };
}

async function measureCost({ input, all }) {
  const some = Array.from({ length: 3000 }, (_, at) => all[at % all.length]);
  const [once, tenfold] = [
    await learnFrom(input, some),
    await learnFrom(input, some, 10),
  ];
  const cost = ({ cpuSeconds, megabytes }) =>
    `${cpuSeconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`;
  const missed = (isMet) => (isMet ? "" : ", missed");
  const isLinear = ["cpuSeconds", "megabytes"].every(
    (key) => tenfold[key] <= 10 * once[key],
  );
  rows.push(
    [
      "`learn` on 3,000 of GitHub's recordings",
      cost(once),
      `30 s, 1 GB${missed(once.cpuSeconds <= 30 && once.megabytes <= 1024)}`,
    ],
    ["`learn` on 30,000", cost(tenfold), `linear${missed(isLinear)}`],
  );
}

if (!flags.github && !flags.openai)
  throw new Error("Give --github FOLDER, --openai FOLDER or both.");
const github =
  flags.github && (await measureApi(apis.github, flags.github, 94));
if (flags.openai) await measureApi(apis.openai, flags.openai, 97);
if (github) await measureCost(github);

const table = [["Measure", "Result", "Target"], ["-", "-", "-"], ...rows]
  .map((cells) => `| ${cells.join(" | ")} |`)
  .join("\n");
const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}, Node ${process.versions.node}`;
const results = `Measured on ${machine}.\n\n${table}\n`;
console.log(await format(results, { parser: "markdown" }));
if (flags.publish) {
  const filepath = join(root, "docs/benchmarks.md");
  const page = readFileSync(filepath, "utf8").replace(
    /(<!-- recordings -->)[^]*(<!-- end of recordings -->)/,
    (_, start, end) => `${start}\n\n${results}\n${end}`,
  );
  writeFileSync(filepath, await format(page, { filepath }));
}

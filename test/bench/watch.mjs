// Shows that --watch turns a save in DigitalOcean's spec into output in under half the time of a cold run, and that its
// memory stays flat. Run it with `node test/bench/watch.mjs [rebuilds]`. It exits with 1 when either fails.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import {
  commandPath,
  runCommand,
  start,
  tempFolder,
} from "../support/index.mjs";
import { largeSpecs } from "../support/large-specs.mjs";
import { median } from "./statistics.mjs";

const rebuilds = Number(process.argv[2] ?? 200);
const samples = 10;
/** Holding on to one old output for each rebuild would take several times this. */
const allowedGrowth = 1.2;

/** Loaded into the watcher, so that it reports what it holds after a collection. */
const probe = `process.on("SIGUSR2", () => {
  gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  console.log("memory", heapUsed + external, rss);
});`;

const cwd = tempFolder({ "probe.mjs": probe });
const entry = largeSpecs.DigitalOcean();
cpSync(dirname(entry), join(cwd, "spec"), { recursive: true });
const args = [join("spec", basename(entry)), "-o", "api"];
const model = join(cwd, "spec/resources/droplets/models/droplet.yml");
const original = readFileSync(model, "utf8");

async function coldRun() {
  rmSync(join(cwd, "api"), { recursive: true, force: true });
  const started = performance.now();
  const { status, stderr } = await runCommand(args, { cwd });
  if (status !== 0) throw new Error(stderr);
  return performance.now() - started;
}

const cold = [await coldRun(), await coldRun(), await coldRun()];
const watcher = start(
  process.execPath,
  ["--expose-gc", "--import=./probe.mjs", commandPath, ...args, "--watch"],
  { cwd },
);
process.on("exit", () => watcher.child.kill());

/** Does something, and waits for the watcher to answer with a line that matches. */
async function answerTo(action, pattern) {
  const [from, deadline] = [watcher.stdout.length, Date.now() + 120_000];
  action();
  for (; Date.now() < deadline; await sleep(5)) {
    const match = pattern.exec(watcher.stdout.slice(from));
    if (match) return match;
  }
  throw new Error(`The watcher never printed ${pattern}.\n${watcher.stderr}`);
}

async function save(count) {
  const property = `saved_${count}`;
  const text = original.replace(
    /^properties:\n/m,
    `$&  ${property}: { type: string }\n`,
  );
  const started = performance.now();
  await answerTo(() => writeFileSync(model, text), /changed Droplet\b/);
  const elapsed = performance.now() - started;
  if (!readFileSync(join(cwd, "api/schemas.ts"), "utf8").includes(property))
    throw new Error(`The output lacks ${property}.`);
  return elapsed;
}

async function megabytes() {
  const [, held, resident] = await answerTo(
    () => watcher.child.kill("SIGUSR2"),
    /memory (\d+) (\d+)\n/,
  );
  return { held: held / 1e6, resident: resident / 1e6 };
}

await answerTo(() => {}, /watching/);
const [saves, memory] = [[], []];
for (let count = 1; count <= rebuilds; count++) {
  // People do not save in the instant that a build ends.
  await sleep(100);
  saves.push(await save(count));
  if (count % Math.ceil(rebuilds / samples) === 0)
    memory.push(await megabytes());
}
watcher.child.kill("SIGINT");

const share = median(saves) / median(cold);
const growth = memory.at(-1).held / memory[0].held;
const series = (key) =>
  memory.map((sample) => sample[key].toFixed(0)).join(" ");
console.log(`Cold run: ${median(cold).toFixed(0)} ms (median of ${cold.length})
Save to output: ${median(saves).toFixed(0)} ms (median of ${rebuilds}; the first took ${saves[0].toFixed(0)} ms), ${share.toFixed(2)} of a cold run
Held after a collection, MB: ${series("held")} (${growth.toFixed(2)} times the first)
Resident, MB: ${series("resident")}`);
if (share >= 0.5 || growth > allowedGrowth) process.exitCode = 1;

// Times one entrant on one family, in a process of its own, and prints microseconds per value.
// Usage: node time-entrant.mjs <entrant> <suites.json> <milliseconds per workload>
import { readFileSync } from "node:fs";
import { median } from "../statistics.mjs";
import { entrants } from "./entrants.mjs";

const [entrant, suitesFile, budget] = process.argv.slice(2);
const batchMilliseconds = 2;

function cpuMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Milliseconds for some passes over the values. Every verdict is checked, so none can be optimised away. */
function timePasses({ name, check, values, verdict }, passes) {
  const [wall, cpu] = [performance.now(), cpuMilliseconds()];
  for (let pass = 0; pass < passes; pass++)
    for (let index = 0; index < values.length; index++)
      if (check(values[index]) !== verdict)
        throw new Error(
          `${entrant} says ${!verdict} to value ${index} of ${name}`,
        );
  // The clock also counts other processes, and CPU time also counts the collector's threads.
  return Math.min(performance.now() - wall, cpuMilliseconds() - cpu);
}

/** The median of short batches that fill the budget. */
function microsecondsPerValue(task) {
  const times = [];
  let [passes, spent] = [1, 0];
  while (spent < Number(budget) || times.length < 3) {
    const milliseconds = timePasses(task, passes);
    spent += milliseconds;
    if (milliseconds < batchMilliseconds) passes *= 2;
    else times.push(milliseconds / passes);
  }
  return (median(times) * 1000) / task.values.length;
}

const workloads = [];
for (const suite of JSON.parse(readFileSync(suitesFile, "utf8"))) {
  const checkOf = await entrants[entrant].prepare(suite);
  for (const workload of suite.workloads)
    workloads.push({ ...workload, check: checkOf(workload.name) });
}

const times = {};
for (const [kind, verdict] of Object.entries({ valid: true, invalid: false })) {
  const tasks = workloads.map((w) => ({ ...w, values: w[kind], verdict }));
  // All workloads warm up before any is timed: an application decodes more than one shape.
  [...tasks, ...tasks].forEach(microsecondsPerValue);
  times[kind] = Object.fromEntries(
    tasks.map((task) => [task.name, microsecondsPerValue(task)]),
  );
}
console.log(JSON.stringify(times));

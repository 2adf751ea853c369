import { join } from "node:path";
import { bundle, generate, tempFolder } from "../../support/index.mjs";
import { mapValues } from "../../support/plain-schema.mjs";
import { entrants } from "../decoding/entrants.mjs";
import { suitesOf } from "../decoding/workloads.mjs";
import { answerOf, inRounds } from "../processes.mjs";
import { figure, geometricMean } from "../statistics.mjs";

const script = join(import.meta.dirname, "../decoding/time-entrant.mjs");

const targets = {
  dense: [
    { entrant: "decodegen", peers: ["zod"], atMost: 0.2 },
    { entrant: "decodegen --fast", peers: ["ajv", "typebox"], atMost: 0.95 },
    {
      entrant: "decodegen --fast, is",
      kind: "invalid",
      peers: ["ajv"],
      atMost: 3,
    },
  ],
  sparse: [
    { entrant: "decodegen", peers: ["ajv"], atMost: 0.5 },
    { entrant: "decodegen --fast", peers: ["ajv", "typebox"], atMost: 0.25 },
  ],
};

async function writeSuites(family, names) {
  const suites = suitesOf(family);
  for (const suite of suites) {
    suite.modules = {};
    for (const mode of ["default", "fast"]) {
      const fast = mode === "fast";
      const isWanted = (name) =>
        fast ? name.startsWith("decodegen --fast") : name === "decodegen";
      if (!names.some(isWanted)) continue;
      const api = await generate({ "schema.json": suite.document }, { fast });
      suite.modules[mode] = await bundle(join(api.output, "index.ts"));
    }
  }
  const folder = tempFolder({ "suites.json": JSON.stringify(suites) });
  return join(folder, "suites.json");
}

/** Microseconds by entrant, then `valid` or `invalid`, then workload: the best of the rounds. */
async function timeFamily(family, { quick, wants }) {
  const names = Object.keys(entrants).filter((name) => {
    const { families, fullRunOnly } = entrants[name];
    return (
      families.includes(family) &&
      wants("entrant", name, !(quick && fullRunOnly))
    );
  });
  const file = await writeSuites(family, names);
  const budget = family === "dense" ? "50" : "200";
  // Optimising on the main thread ends the warm-up in the same state, however busy the machine is.
  const once = (name) =>
    answerOf(["--no-concurrent-recompilation", script, name, file, budget]);
  const isExtra = (name) => entrants[name].fullRunOnly;
  const rounds = {
    ...(await inRounds(
      quick ? 1 : 3,
      names.filter((name) => !isExtra(name)),
      once,
    )),
    ...(await inRounds(1, names.filter(isExtra), once)),
  };
  return mapValues(rounds, (results) =>
    mapValues(results[0], (workloads, kind) =>
      mapValues(workloads, (_, name) =>
        Math.min(...results.map((result) => result[kind][name])),
      ),
    ),
  );
}

const meanOf = (workloads) => geometricMean(Object.values(workloads));

function tableOf(title, times, kind) {
  const columns = Object.values(times).map((time) => time[kind]);
  return {
    title: `${title} (µs per value)`,
    header: ["Workload", ...Object.keys(times)],
    rows: [
      ...Object.keys(columns[0]).map((name) => [
        name,
        ...columns.map((column) => figure(column[name])),
      ]),
      ["Geometric mean", ...columns.map((column) => figure(meanOf(column)))],
    ],
  };
}

function comparisonsOf(family, times) {
  return targets[family]
    .filter(({ entrant, peers }) => [entrant, ...peers].every((n) => times[n]))
    .map(({ entrant, kind = "valid", peers, atMost }) => {
      const mean = (name) => meanOf(times[name][kind]);
      const [peer] = peers.toSorted((a, b) => mean(a) - mean(b));
      return {
        measure: `${kind === "valid" ? "Decoding" : "Rejecting"} ${family} records${entrant.replace("decodegen", "").replace(" ", ", ")}`,
        unit: "µs",
        ours: mean(entrant),
        peer,
        theirs: mean(peer),
        atMost,
      };
    });
}

export async function run(settings) {
  const section = { comparisons: [], tables: [] };
  for (const family of Object.keys(targets)) {
    if (!settings.wants("family", family)) continue;
    const times = await timeFamily(family, settings);
    section.comparisons.push(...comparisonsOf(family, times));
    section.tables.push(
      tableOf(`Accepting ${family} records`, times, "valid"),
      tableOf(`Rejecting ${family} records`, times, "invalid"),
    );
  }
  return section;
}

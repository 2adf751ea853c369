import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundle, tempFolder } from "../../support/index.mjs";
import { githubOutput } from "../generators.mjs";
import { answerOf, inRounds } from "../processes.mjs";
import { successes } from "../recordings/apis.mjs";
import { readGitHub } from "../recordings/sources.mjs";
import { decoding, routerOf } from "../recordings/verdicts.mjs";
import { ratioOf } from "../report.mjs";
import { figure } from "../statistics.mjs";

const script = join(import.meta.dirname, "../decoding/time-responses.mjs");
const passes = "40";

/** The flags of each entrant, and the most that it may cost over `response.json()`, or the entrant that sets that. */
const entrants = {
  decodegen: { flags: [], atMost: 1.25 },
  "decodegen --fast": { flags: ["--fast"], atMost: 1.15 },
  "decodegen --lenient": { flags: ["--lenient"], rival: "decodegen" },
  "decodegen --fast --lenient": {
    flags: ["--fast", "--lenient"],
    rival: "decodegen --fast",
  },
};

async function moduleOf(name) {
  const folder = await githubOutput("decodegen", entrants[name].flags);
  return bundle(join(folder, "index.ts"));
}

/** The JSON responses of more than 2 kB that fit the document, each with the name of its operation. */
async function workloadOf(folder) {
  const exports = await import(pathToFileURL(await moduleOf("decodegen")).href);
  const names = new Map(Object.entries(exports).map(([k, v]) => [v, k]));
  const operationOf = routerOf([...names.keys()]);
  const large = successes(readGitHub(folder), operationOf).filter(
    ({ body }) => body?.length > 2048 && /^[[{]/.test(body),
  );
  return (await decoding(operationOf, large)).map((each) => ({
    ...each,
    name: names.get(operationOf(each)),
  }));
}

/** Of the rounds, the one whose ratio is in the middle, since only times of one process compare. */
function middleRound(rounds, key) {
  return rounds
    .map(({ json, ours }) => ({ ours: ours[key], theirs: json[key] }))
    .sort((a, b) => ratioOf(a) - ratioOf(b))[rounds.length >> 1];
}

export async function run({ quick, wants }) {
  const folder = process.env.DECODEGEN_RECORDINGS;
  if (!folder) {
    console.error("Skipped, because $DECODEGEN_RECORDINGS is not set.");
    return {};
  }
  const workload = await workloadOf(folder);
  if (workload.length === 0)
    throw new Error(`${folder} holds no recording of PyGithub's.`);
  const file = join(
    tempFolder({ "responses.json": JSON.stringify(workload) }),
    "responses.json",
  );
  const modules = {};
  for (const name of Object.keys(entrants))
    if (wants("entrant", name)) modules[name] = await moduleOf(name);
  const rounds = await inRounds(quick ? 1 : 5, Object.keys(modules), (name) =>
    answerOf([script, modules[name], file, passes]),
  );

  const targetOf = (name) => {
    const { atMost, rival } = entrants[name];
    if (!rival) return atMost;
    if (!rounds[rival]) return targetOf(rival);
    return Number(ratioOf(middleRound(rounds[rival], "warm")).toFixed(3));
  };
  const comparisons = Object.entries(rounds).map(([name, results]) => ({
    measure: ["Reading real responses", ...entrants[name].flags].join(", "),
    unit: "µs",
    peer: "response.json()",
    ...middleRound(results, "warm"),
    atMost: targetOf(name),
  }));
  const cell = ({ ours, theirs }) =>
    `${figure(ours)} (${figure(ours / theirs)}×)`;
  const operations = new Set(workload.map(({ name }) => name)).size;
  const table = {
    title: `Reading ${workload.length} responses of ${operations} GitHub operations (µs per response, and over response.json())`,
    header: ["Entrant", "Warm", "An operation's first", "A process's first"],
    rows: Object.entries(rounds).map(([name, results]) => [
      name,
      ...["warm", "ofOperation", "inProcess"].map((key) =>
        cell(middleRound(results, key)),
      ),
    ]),
  };
  return { comparisons, tables: [table] };
}

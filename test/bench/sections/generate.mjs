import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { largeSpecs } from "../../support/large-specs.mjs";
import { measure } from "../../support/measure.mjs";
import { mapValues } from "../../support/plain-schema.mjs";
import { generators, newProject } from "../generators.mjs";
import { inRounds } from "../processes.mjs";
import { figure, geometricMean, median } from "../statistics.mjs";

const peer = "openapi-typescript";
const rivals = ["decodegen", peer];

// Discord's document is in no package: it is `specs/openapi.json` of the repository discord/discord-api-spec.
const discord = process.env.DECODEGEN_DISCORD;
const specs = {
  ...largeSpecs,
  ...(discord && { Discord: () => resolve(discord) }),
};

async function generateOnce(name, input) {
  const cwd = newProject();
  const result = await measure(generators[name](input), {
    cwd,
    caps: { seconds: 60, megabytes: 4096 },
  });
  // A peer may report a failure and still exit with 0.
  const wrote = existsSync(join(cwd, "out/index.ts"));
  const failure = result.failure ?? (wrote ? undefined : "no output");
  if (failure && name.startsWith("decodegen"))
    throw new Error(`${input}: ${failure}\n${result.stderr.slice(-1500)}`);
  return { ...result, failure };
}

async function timeSpec(input, { quick, wants }) {
  const once = (name) => generateOnce(name, input);
  const names = Object.keys(generators).filter((name) =>
    wants("entrant", name, !quick || rivals.includes(name)),
  );
  const isRival = (name) => rivals.includes(name);
  const runs = {
    ...(await inRounds(quick ? 1 : 3, names.filter(isRival), once)),
    ...(await inRounds(
      1,
      names.filter((name) => !isRival(name)),
      once,
    )),
  };
  return mapValues(runs, (results) => ({
    failure: results.find(({ failure }) => failure)?.failure,
    seconds: median(results.map(({ seconds }) => seconds)),
    cpuSeconds: median(results.map(({ cpuSeconds }) => cpuSeconds)),
    megabytes: median(results.map(({ megabytes }) => megabytes)),
  }));
}

function comparisonsOf(bySpec) {
  const pairs = Object.entries(bySpec).filter(([, results]) =>
    rivals.every((name) => results[name] && !results[name].failure),
  );
  const compare = (label, key, unit, atMost) =>
    pairs.map(([spec, results]) => ({
      measure: `Generating ${spec}, ${label}`,
      unit,
      ours: results.decodegen[key],
      peer,
      theirs: results[peer][key],
      atMost,
    }));
  const times = compare("time", "seconds", "s", 0.5);
  const mean = {
    measure: `Generating, geometric mean of ${times.length}`,
    unit: "s",
    ours: geometricMean(times.map(({ ours }) => ours)),
    peer,
    theirs: geometricMean(times.map(({ theirs }) => theirs)),
    atMost: 0.33,
  };
  return [
    ...(times.length > 1 ? [mean] : []),
    ...times,
    ...compare("memory", "megabytes", "MB", 1),
  ];
}

const cellOf = ({ failure, seconds, cpuSeconds, megabytes }) =>
  failure
    ? `fails (${failure})`
    : `${figure(seconds)} s (${figure(cpuSeconds)}), ${figure(megabytes)} MB`;

export async function run(settings) {
  const bySpec = {};
  for (const [spec, locate] of Object.entries(specs))
    if (settings.wants("spec", spec))
      bySpec[spec] = await timeSpec(locate(), settings);

  const table = {
    title: "Generating (time, CPU time in brackets, peak memory)",
    header: ["Document", ...Object.keys(Object.values(bySpec)[0])],
    rows: Object.entries(bySpec).map(([spec, results]) => [
      spec,
      ...Object.values(results).map(cellOf),
    ]),
  };
  return { comparisons: comparisonsOf(bySpec), tables: [table] };
}

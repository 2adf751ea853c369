import { compilers, strictProject } from "../../support/type-check.mjs";
import { run as runCommand } from "../../support/command.mjs";
import { githubOutput } from "../generators.mjs";
import { inRounds, succeed } from "../processes.mjs";
import { figure, median } from "../statistics.mjs";

/** Plain `strict`, which both outputs pass, and no check of zod's own declarations. */
const flags = {
  exactOptionalPropertyTypes: false,
  isolatedDeclarations: false,
  declaration: false,
  skipLibCheck: true,
  module: "esnext",
  moduleResolution: "bundler",
};

const outputs = {
  decodegen: ["decodegen"],
  "hey-api with zod": ["hey-api"],
  "decodegen as `init` sets it up": [
    "decodegen",
    ["--client", "--lenient", "--no-server", "--runtime", "minimal"],
  ],
};

/** TypeScript 7 is no Node process, so its memory is the heap that it reports. */
async function checkNatively(cwd) {
  const began = performance.now();
  const [program] = compilers[7];
  const { status, stdout } = await runCommand(
    program,
    ["--extendedDiagnostics"],
    { cwd },
  );
  if (status !== 0) throw new Error(stdout.slice(0, 1500));
  return {
    seconds: (performance.now() - began) / 1000,
    megabytes: Number(/Memory used:\s+(\d+)K/.exec(stdout)[1]) / 1024,
  };
}

export async function run({ quick }) {
  const names = Object.keys(outputs).slice(0, quick ? 2 : undefined);
  const projects = {};
  for (const name of names)
    projects[name] = strictProject(
      [await githubOutput(...outputs[name])],
      flags,
    );
  const [, script] = compilers["5.9"];
  const rounds = quick ? 1 : 3;
  const classic = await inRounds(rounds, names, (name) =>
    succeed([script], { cwd: projects[name] }),
  );
  const native = await inRounds(rounds, names, (name) =>
    checkNatively(projects[name]),
  );

  const middle = (runs, key) => median(runs.map((each) => each[key]));
  const cell = (runs) =>
    `${figure(middle(runs, "seconds"))} s, ${figure(middle(runs, "megabytes"))} MB`;
  const comparison = {
    measure: "tsc 5.9 on GitHub",
    unit: "s",
    ours: middle(classic.decodegen, "seconds"),
    peer: "hey-api with zod",
    theirs: middle(classic["hey-api with zod"], "seconds"),
    atMost: 0.6,
  };
  const table = {
    title: "Type-checking the output for GitHub",
    header: ["Output", "TypeScript 5.9, peak memory", "TypeScript 7, heap"],
    rows: names.map((name) => [name, cell(classic[name]), cell(native[name])]),
  };
  return { comparisons: [comparison], tables: [table] };
}

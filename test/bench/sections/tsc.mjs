import { compilers, strictProject } from "../../support/type-check.mjs";
import { githubOutput } from "../generators.mjs";
import { inRounds, succeed } from "../processes.mjs";
import { median } from "../statistics.mjs";

/** Plain `strict`, which both outputs pass, and no check of zod's own declarations. */
const flags = {
  exactOptionalPropertyTypes: false,
  isolatedDeclarations: false,
  declaration: false,
  skipLibCheck: true,
  module: "esnext",
  moduleResolution: "bundler",
};

export async function run({ quick }) {
  const projects = {};
  for (const name of ["decodegen", "hey-api"])
    projects[name] = strictProject([await githubOutput(name)], flags);
  const [, script] = compilers["5.9"];
  const times = await inRounds(
    quick ? 1 : 2,
    Object.keys(projects),
    async (name) => (await succeed([script], { cwd: projects[name] })).seconds,
  );
  const comparison = {
    measure: "tsc 5.9 on GitHub",
    unit: "s",
    ours: median(times.decodegen),
    peer: "hey-api with zod",
    theirs: median(times["hey-api"]),
    atMost: 0.6,
  };
  return { comparisons: [comparison] };
}

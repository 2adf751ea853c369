import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bundle, generate, tempFolder } from "../../support/index.mjs";
import { largeSpecs } from "../../support/large-specs.mjs";
import { suitesOf } from "../decoding/workloads.mjs";
import { generators } from "../generators.mjs";
import { answerOf, inRounds, succeed } from "../processes.mjs";
import { median } from "../statistics.mjs";

/** Stripe's document with its schemas and paths repeated, each copy under names of its own. */
function repeatedSpec(copies) {
  const { paths, components, ...rest } = JSON.parse(
    readFileSync(largeSpecs.Stripe(), "utf8"),
  );
  const spec = { ...rest, paths: {}, components: { schemas: {} } };
  for (let copy = 0; copy < copies; copy++) {
    const renamed = JSON.parse(
      JSON.stringify({ paths, schemas: components.schemas }).replaceAll(
        /"#\/components\/schemas\/|"operationId":"/g,
        `$&v${copy}_`,
      ),
    );
    for (const [path, item] of Object.entries(renamed.paths))
      spec.paths[`/v${copy}${path}`] = item;
    for (const [key, schema] of Object.entries(renamed.schemas))
      spec.components.schemas[`v${copy}_${key}`] = schema;
  }
  if (copies === 0) spec.components.schemas.only = { type: "string" };
  return join(tempFolder({ "spec.json": JSON.stringify(spec) }), "spec.json");
}

/** Time and memory at both sizes. `runs[0]`, where there is one, is the fixed cost and is taken off. */
function compare(subject, runs) {
  const at = (size, key) => median(runs[size].map((result) => result[key]));
  const net = (size, key) => at(size, key) - (runs[0] ? at(0, key) : 0);
  return [
    ["time", "seconds", "s"],
    ["memory", "megabytes", "MB"],
  ].map(([label, key, unit]) => ({
    measure: `Ten times the ${subject}, ${label}`,
    unit,
    ours: net(10, key),
    peer: "a tenth of the size",
    theirs: net(1, key),
    atMost: 12,
  }));
}

async function scaleSpec(rounds) {
  const inputs = {
    0: repeatedSpec(0),
    1: repeatedSpec(1),
    10: repeatedSpec(10),
  };
  const runs = await inRounds(rounds, Object.keys(inputs), (size) =>
    succeed(generators.decodegen(inputs[size]), { cwd: tempFolder() }),
  );
  return compare("spec", runs);
}

/** A list of GitHub's issues under `uniqueItems`, the rule that most easily turns quadratic. */
async function scalePayload(rounds) {
  const [{ document, workloads }] = suitesOf("dense");
  const [item] = workloads.find(({ name }) => name === "Issues").valid[0];
  const schema = {
    ...document,
    title: "Payload",
    type: "array",
    items: document.definitions.Issues.items,
    uniqueItems: true,
  };
  const api = await generate({ "schema.json": schema, "item.json": item });
  const args = [
    join(import.meta.dirname, "../decoding/time-payload.mjs"),
    await bundle(join(api.output, "index.ts")),
    join(api.folder, "item.json"),
  ];
  const runs = await inRounds(rounds, ["1", "10"], (size) =>
    answerOf([...args, String(size * 1000)]),
  );
  return compare("payload", runs);
}

export async function run({ quick }) {
  const rounds = quick ? 1 : 2;
  const comparisons = [
    ...(await scaleSpec(rounds)),
    ...(await scalePayload(rounds)),
  ];
  return { comparisons };
}

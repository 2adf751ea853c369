// PROPERTY_RUNS multiplies the number of runs and PROPERTY_SEED picks other ones:
//
//   PROPERTY_RUNS=50 PROPERTY_SEED=2 npx vitest run test/properties --testTimeout=0
import fc from "fast-check";
import { generate, typeCheck, typeCheckEach } from "../support/index.mjs";

const seed = Number(process.env.PROPERTY_SEED ?? 1);
const factor = Number(process.env.PROPERTY_RUNS ?? 1);

/** Compiles a document and loads it, in default and then in fast mode. */
async function inBothModes(document, options) {
  const files = { "input.json": JSON.stringify(document) };
  const apis = [];
  for (const fast of [false, true]) {
    const api = await generate(files, { runtime: "package", ...options, fast });
    apis.push({ ...api, exports: await api.load() });
  }
  return apis;
}

/** Reports the shrunk example as one line of JSON, ready to be saved and compiled. */
function reporter({ failed, counterexample, errorInstance }) {
  if (!failed) return;
  throw new Error(
    `${errorInstance?.message}\nseed ${seed}: ${JSON.stringify(counterexample?.[0])}`,
    { cause: errorInstance },
  );
}

export function assertProperty(arbitrary, runs, predicate, parameters = {}) {
  return fc.assert(fc.asyncProperty(arbitrary, predicate), {
    seed,
    numRuns: Math.ceil(runs * factor),
    reporter,
    ...parameters,
  });
}

/**
 * Asserts a property of generated code. The arbitrary gives `{ document, options }`, and `check`
 * gets that and its output in both modes. Every output must also pass tsc.
 */
export async function assertOfOutput(arbitrary, runs, check) {
  const outputs = [];
  await assertProperty(arbitrary, runs, async (example) => {
    const apis = await inBothModes(example.document, example.options);
    outputs.push(apis.map(({ output }) => output));
    await check(example, apis);
  });

  // One run of tsc checks all. Only a failure is replayed and shrunk with a run for each step.
  const failed = await typeCheckEach(outputs.flat());
  const index = outputs.findIndex((pair) => pair.some((f) => failed.has(f)));
  if (index < 0) return;
  const passesTsc = async ({ document, options }) => {
    const apis = await inBothModes(document, options);
    await check({ document, options }, apis);
    const [error] = await typeCheck(apis.map(({ output }) => output));
    if (error) throw new Error(`${failed.size} outputs fail tsc: ${error}`);
  };
  await assertProperty(arbitrary, runs, passesTsc, {
    path: String(index),
    interruptAfterTimeLimit: 60_000,
  });
  throw new Error([...failed.values()][0][0]);
}

// Says how many recorded responses decode under some options, and lists the commonest errors of the others.
//
//   node test/bench/recordings/errors.mjs github|openai FOLDER ['{"lenient":true}'] [--recent]
import { parseArgs } from "node:util";
import { apis, successes } from "./apis.mjs";
import { errorsOf, loadOperations } from "./verdicts.mjs";

const { values, positionals } = parseArgs({
  options: { recent: { type: "boolean" } },
  allowPositionals: true,
});
const [key, folder, options = "{}"] = positionals;
const api = apis[key];
const operationOf = await loadOperations(
  { input: api.input(), ...JSON.parse(options) },
  api.base,
);
const recordings = successes(api.read(folder), operationOf).filter(
  (each) => !values.recent || api.recent.test(each),
);

const counts = new Map();
let passed = 0;
for (const recording of recordings) {
  const operation = operationOf(recording);
  const lines = (await errorsOf(operation, recording)).map(
    ({ path, expected, found }) =>
      `${operation.method} ${operation.path} ${path.map((step) => (typeof step === "number" ? "*" : step)).join(".")}: expected ${expected.slice(0, 60)}, found ${found}`,
  );
  if (lines.length === 0) passed++;
  for (const line of new Set(lines))
    counts.set(line, (counts.get(line) ?? 0) + 1);
}
for (const [line, count] of [...counts]
  .sort((a, b) => b[1] - a[1])
  .slice(0, 40))
  console.log(String(count).padStart(5), line);
console.log(
  `${passed} of ${recordings.length} decode (${((100 * passed) / recordings.length).toFixed(1)}%)`,
);

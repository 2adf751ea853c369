// Compiles GitHub's declarations of its webhooks, and compares each verdict on its example payloads with that of tsc.
// Each payload is also tried with one value replaced or removed. It needs `npm ci --prefix test/bench`.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { root, typeCheck, writeFiles } from "../support/index.mjs";
import {
  forUserTypes,
  fromTypes,
  typeOfValue,
} from "../support/typescript.mjs";

const require = createRequire(join(root, "test/bench/package.json"));
const source = readFileSync(
  require.resolve("@octokit/webhooks-types/schema.d.ts"),
  "utf8",
);
const api = await fromTypes({ "model.ts": source });
const decoders = await api.load();

const strangers = [undefined, null, 1, "text", true, [], {}];
let turn = 0;

function mutated(value) {
  const keys = Object.keys(Object(value) === value ? value : {});
  if (keys.length === 0) return strangers[turn++ % strangers.length];
  const key = keys[(turn++ * 7919) % keys.length];
  const copy = Array.isArray(value) ? [...value] : { ...value };
  copy[key] = mutated(value[key]);
  return JSON.parse(JSON.stringify(copy));
}

const events = new Map(
  [...source.matchAll(/^ {2}(\w+): (\w+Event);$/gm)].map(([, event, type]) => [
    event,
    type,
  ]),
);
const trials = require("@octokit/webhooks-examples")
  .filter(({ name }) => events.has(name))
  .flatMap(({ name, examples }) =>
    examples
      .flatMap((example) => [
        example,
        ...Array.from({ length: 4 }, () => mutated(example)),
      ])
      .map((value) => ({ type: events.get(name), value })),
  );

const lines = trials.map(
  ({ type, value }, line) =>
    `declare const v${line}: ${typeOfValue(value)}; v${line} satisfies m.${type};`,
);
writeFiles(api.project, {
  "trials.ts": [...lines, `import type * as m from "./model.js";`].join("\n"),
});
const errors = await typeCheck([api.output, join(api.project, "trials.ts")], {
  compilerOptions: forUserTypes,
});
const refused = new Set(
  errors.map((error) => Number(/trials\.ts\((\d+),/.exec(error)?.[1]) - 1),
);

const decoderOf = (type) =>
  decoders[`${type[0].toLowerCase()}${type.slice(1)}Decoder`];
const wrong = trials.filter(
  ({ type, value }, line) =>
    decoderOf(type).decode(value).ok === refused.has(line),
);
console.log(
  `${trials.length - wrong.length} of ${trials.length} verdicts agree with tsc, which refuses ${refused.size}.`,
);
for (const trial of wrong) {
  const said = errors.find((error) =>
    error.includes(`trials.ts(${trials.indexOf(trial) + 1},`),
  );
  const ours = decoderOf(trial.type).decode(trial.value).errors;
  console.log(`${trial.type}: ${said?.slice(-300) ?? JSON.stringify(ours)}`);
}
if (refused.has(NaN)) console.log("The output does not pass tsc.");
if (wrong.length > 0 || refused.has(NaN)) process.exitCode = 1;

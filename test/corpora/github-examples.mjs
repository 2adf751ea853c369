// Runs the response examples of GitHub's document through their operations' decoders, compares
// each verdict with ajv's, and prints a seeded sample of the rejections to read.
//
//   node test/corpora/github-examples.mjs [--sample N] [--seed N] [--fast] [--no-formats]
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parseArgs } from "node:util";
import Ajv from "ajv";
import fc from "fast-check";
import { generate } from "../support/index.mjs";
import { corpusPath, largeSpecs } from "../support/large-specs.mjs";
import { atPointer, plainDocument } from "../support/plain-schema.mjs";

const { values: flags } = parseArgs({
  options: {
    sample: { type: "string", default: "20" },
    seed: { type: "string", default: "1" },
    fast: { type: "boolean" },
    "no-formats": { type: "boolean" },
  },
});
const formats = !flags["no-formats"];

const input = largeSpecs.GitHub();
// OpenAPI demands the property that a discriminator names. ajv reads plain JSON Schema, and must be told.
const spec = JSON.parse(readFileSync(input, "utf8"), (_, value) => {
  const tag = value?.discriminator?.propertyName;
  return tag
    ? { ...value, required: [...new Set([...(value.required ?? []), tag])] }
    : value;
});
const lookUp = (ref) => atPointer(spec, ref);
const follow = (node) => (node?.$ref ? follow(lookUp(node.$ref)) : node);

function* examplesOf({ method, path }) {
  const responses = spec.paths[path]?.[method.toLowerCase()]?.responses ?? {};
  for (const [status, response] of Object.entries(responses)) {
    const media = follow(response).content?.["application/json"];
    if (!media?.schema) continue;
    for (const [name, example] of Object.entries(media.examples ?? {})) {
      // Some examples hold a reference to another example in place of their value.
      const { value } = follow(example);
      const body = value?.$ref ? follow(value).value : value;
      const label = `${method} ${path} ${status} (${name})`;
      yield { label, status: Number(status), schema: media.schema, body };
    }
  }
}

const exports = await (
  await generate({}, { input, formats, fast: flags.fast })
).load();
const headers = { "content-type": "application/json" };
const examples = Object.values(exports)
  .filter((value) => value.decodeResponse)
  .flatMap((operation) =>
    [...examplesOf(operation)].map((example) => {
      const { status, body } = example;
      return {
        ...example,
        result: operation.response.decode({ status, headers, body }),
      };
    }),
  );
if (examples.length === 0) throw new Error("No example was found.");

const ajv = new Ajv({ strict: false, logger: false, inlineRefs: false });
const addFormats = createRequire(import.meta.url)(corpusPath("ajv-formats"));
if (formats)
  addFormats(ajv, ["date-time", "date", "uuid", "email", "uri", "int32"]);
const roots = Object.fromEntries(
  examples.map(({ schema }, i) => [`e${i}`, schema]),
);
ajv.addSchema(plainDocument(roots, lookUp, ["format"]), "github");
for (const [index, example] of examples.entries()) {
  const validate = ajv.getSchema(`github#/definitions/e${index}`);
  example.ajvErrors = validate(example.body)
    ? undefined
    : ajv.errorsText(validate.errors);
}

function print({ label, body, result, ajvErrors }) {
  console.log(`\n${label}`);
  for (const { path, expected, found } of result.errors?.slice(0, 2) ?? []) {
    const value = path.reduce((at, key) => at?.[key], { body });
    const shown = JSON.stringify(value)?.slice(0, 80) ?? "nothing";
    console.log(
      `  ${path.join(".")}: expected ${expected}, found ${found}; the example has ${shown}`,
    );
  }
  console.log(`  ajv: ${ajvErrors?.slice(0, 160) ?? "accepts"}`);
}

const disagreements = examples.filter((e) => e.result.ok !== !e.ajvErrors);
const rejected = examples.filter((e) => !e.result.ok && e.ajvErrors);
const size = Math.min(Number(flags.sample), rejected.length);
const [sample] = fc.sample(
  fc.subarray(rejected, { minLength: size, maxLength: size }),
  { seed: Number(flags.seed), numRuns: 1 },
);

console.log("A sample of the examples that both reject:");
sample.forEach(print);
if (disagreements.length > 0) console.log("\nDisagreements:");
disagreements.forEach(print);
console.log(
  `\n${examples.length} examples: both accept ${examples.length - rejected.length - disagreements.length}, both reject ${rejected.length}, and they disagree on ${disagreements.length}`,
);
if (disagreements.length > 0) process.exitCode = 1;

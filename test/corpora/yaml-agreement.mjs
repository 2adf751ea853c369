// Checks that the fast YAML parser gives the same values and positions as the `yaml` package on real documents.
//
//   node test/corpora/yaml-agreement.mjs [--every N] <file or folder>…
//
// YAML files are read as they are. JSON files are first written as YAML, in styles that take turns.
// `--every N` takes each Nth file of a folder. Run `npm run build` first.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { parse, stringify } from "yaml";
import { pointerStep } from "../../dist/src/diagnostics/diagnostic.js";
import { decodeText } from "../../dist/src/documents/encoding.js";
import { readCompleteYaml } from "../../dist/src/documents/yaml/complete.js";
import { readCommonYaml } from "../../dist/src/documents/yaml/fast/block.js";

const STYLES = [
  {},
  { indentSeq: false, lineWidth: 60, singleQuote: true, blockQuote: false },
  { indent: 4, defaultKeyType: "PLAIN", defaultStringType: "BLOCK_FOLDED" },
  { defaultStringType: "QUOTE_DOUBLE" },
  { collectionStyle: "flow" },
];

function filesOf(path, every) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, { recursive: true })
    .filter((name) => /\.(json|ya?ml)$/.test(name))
    .toSorted()
    .filter((_, index) => index % every === 0)
    .map((name) => join(path, name));
}

function* pointersOf(value, pointer = "") {
  if (typeof value !== "object" || value === null) return;
  for (const [key, member] of Object.entries(value)) {
    if (!Array.isArray(value) || member !== null)
      yield pointer + pointerStep(key);
    yield* pointersOf(member, pointer + pointerStep(key));
  }
}

function disagreement(text, fast) {
  const expected = parse(text, {
    schema: "core",
    merge: true,
    stringKeys: true,
    uniqueKeys: false,
    maxAliasCount: -1,
    logLevel: "error",
  });
  if (JSON.stringify(fast.value) !== JSON.stringify(expected))
    return "the values differ";
  const pointers = [...pointersOf(expected)];
  const complete = readCompleteYaml(text);
  for (const part of ["key", "value"]) {
    const offsets = complete.offsetsOf(pointers, part);
    const index = fast
      .offsetsOf(pointers, part)
      .findIndex((offset, each) => offset !== offsets[each]);
    if (index >= 0)
      return `the ${part} of ${pointers[index]} is at another offset`;
  }
  return undefined;
}

const { values, positionals } = parseArgs({
  options: { every: { type: "string", default: "1" } },
  allowPositionals: true,
});
if (positionals.length === 0)
  throw new Error("Name the files or folders to check.");

for (const path of positionals) {
  const counts = { agree: 0, disagree: 0, "left to yaml": 0 };
  for (const [index, file] of filesOf(path, Number(values.every)).entries()) {
    const source = decodeText(readFileSync(file)).text;
    const text = file.endsWith(".json")
      ? stringify(JSON.parse(source), STYLES[index % STYLES.length])
      : source;
    try {
      const fast = readCommonYaml(text);
      const problem = fast.ok && disagreement(text, fast);
      if (problem) throw new Error(problem);
      counts[fast.ok ? "agree" : "left to yaml"]++;
    } catch (error) {
      console.error(`${file}: ${error.message}`);
      counts.disagree++;
    }
  }
  console.log(path, counts);
  if (counts.disagree > 0 || counts.agree === 0) process.exitCode = 1;
}

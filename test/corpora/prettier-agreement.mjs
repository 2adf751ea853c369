// Checks that Prettier leaves the output for the large specs unchanged, under several configurations.
//
//   node test/corpora/prettier-agreement.mjs [spec or style…]     for example: Stripe default tabs
import { format } from "prettier";
import { analyze } from "../../dist/src/compiler/analyze.js";
import { layOut } from "../../dist/src/printer/layout/module.js";
import {
  styleOf,
  withLineEnding,
} from "../../dist/src/printer/layout/style.js";
import { modulesOf } from "../../dist/src/backend/index.js";
import { tuneIfLarge } from "../../dist/src/backend/large/index.js";
import { styles } from "../printer/styles.mjs";
import { largeSpecs } from "../support/large-specs.mjs";

const wanted = process.argv.slice(2);
const unknown = wanted.filter(
  (name) => !(name in styles || name in largeSpecs),
);
if (unknown.length > 0) throw new Error(`No spec or style: ${unknown}`);

function chosen(table) {
  const named = Object.entries(table).filter(([name]) => wanted.includes(name));
  return named.length > 0 ? named : Object.entries(table);
}

/** What is wrong with one module's layout, if anything. */
async function faultOf({ path, declarations }, options) {
  const laidOut = layOut(declarations, "./runtime/index.js", styleOf(options));
  if (!laidOut.modelled) return `${path} would go through Prettier's parser`;
  const text = withLineEnding(laidOut.text, options);
  const formatted = await format(text, { ...options, filepath: path });
  if (formatted === text) return undefined;
  const [ours, theirs] = [text.split("\n"), formatted.split("\n")];
  const at = ours.findIndex((line, index) => line !== theirs[index]);
  return `${path}:${at + 1} differs\n- ${ours[at]}\n+ ${theirs[at]}`;
}

for (const [spec, locate] of chosen(largeSpecs)) {
  const options = { input: locate(), fast: true, flatten: true };
  const { program } = await analyze(options);
  if (program === undefined) throw new Error(`${spec} does not compile.`);
  const modules = modulesOf(program, options).map(tuneIfLarge);
  for (const [name, style] of chosen(styles)) {
    const faults = [];
    for (const module of modules) faults.push(await faultOf(module, style));
    const report = faults.filter(Boolean).join("\n");
    console.log(`${spec}, ${name}: ${report || "unchanged"}`);
    if (report) process.exitCode = 1;
  }
}

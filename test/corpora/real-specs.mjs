// Takes the large documents through the built command under caps, both compilers and a load.
//
//   node test/corpora/real-specs.mjs [GitHub|Stripe|OpenAI|DigitalOcean…] [--typescript 7|5.9]… [--keep DIR] [-- decodegen's flags]
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { linkProject } from "../support/folders.mjs";
import { tempFolder, typeCheck } from "../support/index.mjs";
import { largeSpecs } from "../support/large-specs.mjs";
import { splitAtDashes } from "./arguments.mjs";
import { generateStage, loadStage, promisedCaps } from "./stages.mjs";

const [args, passedOn] = splitAtDashes();
const { values: flags, positionals } = parseArgs({
  args,
  allowPositionals: true,
  options: {
    typescript: { type: "string", multiple: true, default: ["7", "5.9"] },
    keep: { type: "string" },
  },
});
const names = positionals.length > 0 ? positionals : Object.keys(largeSpecs);
const unknown = names.find((name) => !Object.hasOwn(largeSpecs, name));
if (unknown)
  throw new Error(
    `${unknown} is none of ${Object.keys(largeSpecs).join(", ")}.`,
  );

const folder = flags.keep ? resolve(flags.keep) : tempFolder();
linkProject(folder);

function fail(name, message) {
  console.log(`${name}: FAIL ${message}`);
  process.exitCode = 1;
}

async function prove(name) {
  const output = join(folder, name);
  const { fault, seconds, megabytes } = await generateStage(
    largeSpecs[name](),
    output,
    passedOn,
    promisedCaps,
  );
  if (fault) return fail(name, `${fault.kind}: ${fault.detail}`);
  console.log(
    `${name}: generated in ${seconds.toFixed(1)} s and ${Math.round(megabytes)} MB`,
  );

  for (const typescript of flags.typescript) {
    const errors = await typeCheck([output], { typescript, timeout: 600_000 });
    const shown = errors
      .slice(0, 5)
      .map((error) => `\n  ${error.slice(0, 400)}`);
    if (errors.length === 0) console.log(`${name}: passes tsc ${typescript}`);
    else
      fail(name, `tsc ${typescript}, ${errors.length} errors${shown.join("")}`);
  }

  const loaded = await loadStage(output, promisedCaps);
  if (loaded.fault) fail(name, `${loaded.fault.kind}: ${loaded.fault.detail}`);
  else if (loaded.decoders === 0) fail(name, "the output has no decoder");
  else console.log(`${name}: loads, and ${loaded.decoders} decoders run`);
}

for (const name of names) await prove(name);

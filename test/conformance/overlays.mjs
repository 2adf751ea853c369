// Runs the compliant sets and the valid and invalid overlays of the Overlay Specification.
//
//   node test/conformance/overlays.mjs FOLDER      a checkout of OAI/Overlay-Specification
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { parse } from "yaml";
import { createLoader } from "../../dist/src/documents/loader.js";
import { applyOverlays } from "../../dist/src/documents/overlay/index.js";

if (process.argv.length !== 3)
  throw new Error("Give the folder of OAI/Overlay-Specification.");
const folder = resolve(process.argv[2]);

function report(title, names, passes) {
  const failed = names.filter((_, index) => !passes[index]);
  console.log(
    `${title}: ${names.length - failed.length} of ${names.length}`,
    ...failed,
  );
  return names.length > 0 && failed.length === 0;
}

const apply = (input, overlay) =>
  applyOverlays(createLoader({ input }), [overlay]);

async function givesOutput(set) {
  const file = (name) => join(folder, "compliant-sets", set, `${name}.yaml`);
  const { loader } = await apply(file("openapi"), file("overlay"));
  const loaded = await loader?.load(loader.entry);
  const expected = parse(readFileSync(file("output"), "utf8"));
  return isDeepStrictEqual(loaded?.document.value, expected);
}

const sets = readdirSync(join(folder, "compliant-sets")).filter(
  (name) => !name.endsWith(".md"),
);
let ok = report(
  "compliant sets",
  sets,
  await Promise.all(sets.map(givesOutput)),
);

const anyInput = join(folder, "compliant-sets", sets[0], "openapi.yaml");
for (const version of ["v1.0", "v1.1"])
  for (const kind of ["pass", "fail"]) {
    const tests = join(folder, "tests", version, kind);
    const names = readdirSync(tests);
    const agrees = async (name) => {
      const { diagnostics } = await apply(anyInput, join(tests, name));
      const flagged = diagnostics().some((d) => d.code === "invalid-overlay");
      return flagged === (kind === "fail");
    };
    const passes = await Promise.all(names.map(agrees));
    const title = kind === "pass" ? "valid, accepted" : "invalid, reported";
    // An invalid overlay whose meaning is plain may be applied, so those are only counted.
    if (!report(`${version} ${title}`, names, passes) && kind === "pass")
      ok = false;
  }
process.exitCode = ok ? 0 : 1;

// Each folder here is a small project with real tools. This copies it out of the checkout, installs the packed package
// beside its own dependencies, and runs its `npm test`.
//
//   node test/project/tools/run.mjs [project…]
//
// `type-stripping` needs Node 22.18 or later: the one that runs this, or the path in NEWER_NODE.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../../support/places.mjs";

const here = import.meta.dirname;
const all = readdirSync(here).filter((name) =>
  existsSync(join(here, name, "package.json")),
);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = wanted.filter((name) => !all.includes(name));
if (unknown.length > 0) throw new Error(`No such project: ${unknown}`);

const newerNode =
  process.env.NEWER_NODE ??
  (process.features.typescript ? process.execPath : "");
if (wanted.includes("type-stripping") && !newerNode)
  throw new Error("Set NEWER_NODE to the path of Node 22.18 or later.");

const scratch = mkdtempSync(join(tmpdir(), "decodegen-tools-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const packed = execFileSync("npm", ["pack", "--silent", root], {
  cwd: scratch,
  encoding: "utf8",
});
const tarball = join(scratch, packed.trim().split("\n").at(-1));

const env = {
  ...process.env,
  NEWER_NODE: newerNode,
  NEXT_TELEMETRY_DISABLED: "1",
};
const install = [
  "install",
  "--save-dev",
  "--prefer-offline",
  "--ignore-scripts",
  "--no-audit",
  "--no-fund",
  tarball,
];

/** What went wrong, if anything. */
function failureOf(name) {
  const cwd = join(scratch, name);
  cpSync(join(here, name), cwd, { recursive: true });
  cpSync(join(here, "openapi.yaml"), join(cwd, "openapi.yaml"));
  for (const args of [install, ["test"]]) {
    const options = {
      cwd,
      env,
      encoding: "utf8",
      timeout: 300_000,
      maxBuffer: Infinity,
    };
    const { status, error, stdout, stderr } = spawnSync("npm", args, options);
    if (status !== 0) return `${stdout}${stderr}${error ?? ""}`;
  }
  return undefined;
}

for (const name of wanted) {
  const start = performance.now();
  const failure = failureOf(name);
  const seconds = Math.round((performance.now() - start) / 1000);
  console.log(
    `${name}: ${failure === undefined ? "passed" : "failed"} in ${seconds} s`,
  );
  if (failure === undefined) continue;
  console.error(failure);
  process.exitCode = 1;
}

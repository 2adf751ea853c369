import assert from "node:assert/strict";
import { execSync, spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";

const run = (command) => execSync(command, { stdio: "inherit" });
const generate = "decodegen openapi.yaml -o api --client --fast";

function bothChecksPass() {
  run(generate);
  run("prettier --check api");
  assert.match(
    readFileSync("api/schemas.ts", "utf8"),
    /petDecoder: d\.Decoder<Pet>/,
  );
}

// This version loads the plug-in even without a configuration.
bothChecksPass();
writeFileSync(
  ".prettierrc",
  '{ "semi": false, "plugins": ["prettier-plugin-tailwindcss"] }',
);
bothChecksPass();
run(`${generate} --check`);

// Where the project's Prettier is not installed, the plug-in meets decodegen's own and drops type arguments.
rmSync("api", { recursive: true });
const nested = "node_modules/prettier-plugin-tailwindcss/node_modules";
mkdirSync(nested, { recursive: true });
renameSync("node_modules/prettier", `${nested}/prettier`);
const mixed = spawnSync(generate, { shell: true, encoding: "utf8" });
assert.match(mixed.stderr, /prettier-plugin/);
assert.notEqual(mixed.status, 0);
assert.equal(existsSync("api"), false);

writeFileSync(".prettierignore", "api\n");
run(generate);

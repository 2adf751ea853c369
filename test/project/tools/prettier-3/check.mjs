import { execSync } from "node:child_process";
import { writeFileSync } from "node:fs";

const run = (command) => execSync(command, { stdio: "inherit" });
const generate =
  "decodegen openapi.yaml -o api --client --runtime minimal --no-server";

const configs = [
  {},
  {
    singleQuote: true,
    plugins: [
      "@trivago/prettier-plugin-sort-imports",
      "prettier-plugin-tailwindcss",
    ],
  },
  { plugins: ["prettier-plugin-organize-imports"] },
];
for (const config of configs) {
  writeFileSync(
    "prettier.config.js",
    `export default ${JSON.stringify(config)};`,
  );
  // A run overwrites only files that begin with its header, so this also shows that no plug-in has moved that.
  run(generate);
  run("prettier --check api");
}
run(`${generate} --check`);

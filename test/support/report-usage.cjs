// Preloaded into a measured process, which then leaves its own resource usage in a file.
const { writeFileSync } = require("node:fs");

process.on("exit", () =>
  writeFileSync(
    process.env.DECODEGEN_USAGE_FILE,
    JSON.stringify(process.resourceUsage()),
  ),
);

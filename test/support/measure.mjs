import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "./command.mjs";
import { tempFolder } from "./folders.mjs";

/**
 * Runs Node with these arguments, and adds the whole process's `seconds`, `cpuSeconds` and peak
 * resident `megabytes` to what `run` gives. `caps` is `{ seconds, megabytes }`: the process is
 * killed after that time and its heap has that size. `failure` says why a run did not succeed.
 */
export async function measure(args, { caps, env, ...options } = {}) {
  const usageFile = join(tempFolder(), "usage.json");
  const flags = ["--require", join(import.meta.dirname, "report-usage.cjs")];
  if (caps) flags.push(`--max-old-space-size=${caps.megabytes}`);

  const began = performance.now();
  const result = await run(process.execPath, [...flags, ...args], {
    ...options,
    env: { ...env, DECODEGEN_USAGE_FILE: usageFile, NO_COLOR: "1" },
    timeout: caps && caps.seconds * 1000,
    killSignal: "SIGKILL",
  });
  const seconds = (performance.now() - began) / 1000;
  const usage = existsSync(usageFile)
    ? JSON.parse(readFileSync(usageFile, "utf8"))
    : {};
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  const megabytes = usage.maxRSS / 1024;

  let failure;
  if (caps && seconds >= caps.seconds) failure = `over ${caps.seconds} s`;
  else if (/heap out of memory/.test(result.stderr)) failure = "out of memory";
  else if (result.status !== 0)
    failure = `exit ${result.signal ?? result.status}`;
  else if (caps && megabytes > caps.megabytes)
    failure = `over ${caps.megabytes} MB`;
  return { ...result, seconds, cpuSeconds, megabytes, failure };
}

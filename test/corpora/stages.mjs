// The steps that a real document goes through. A step that fails gives `{ kind, detail }`, where
// `kind` is the same for faults that are likely to have one cause.
import { join } from "node:path";
import { bundle, commandPath } from "../support/index.mjs";
import { measure } from "../support/measure.mjs";

/** What every document is promised to generate within. */
export const promisedCaps = { seconds: 30, megabytes: 2048 };

const firstError = (stderr) =>
  (/^.*error: .*$/im.exec(stderr)?.[0] ?? stderr.trim()).slice(0, 400);

/** Runs the built command. Gives its figures, and `fault` when it fails. */
export async function generateStage(input, output, flags, caps) {
  const result = await measure([commandPath, input, "-o", output, ...flags], {
    caps,
  });
  if (!result.failure) return result;
  const code = /^.*error: .*\[([\w-]+)\]$/m.exec(result.stderr)?.[1];
  const kind = code ? `refused: ${code}` : `generate: ${result.failure}`;
  return { ...result, fault: { kind, detail: firstError(result.stderr) } };
}

/** The fault that a list of tsc's errors amounts to. */
export function typeFault(errors) {
  const code = /TS\d+/.exec(errors[0])?.[0] ?? "crash or time-out";
  const detail = `${errors[0].slice(0, 400)} (${errors.length} in all)`;
  return { kind: `tsc: ${code}`, detail };
}

/** Imports the output in a process of its own and runs each decoder. Gives how many, or `fault`. */
export async function loadStage(output, caps) {
  let module;
  try {
    module = await bundle(join(output, "index.ts"));
  } catch (error) {
    return { fault: { kind: "bundle", detail: error.message.slice(0, 400) } };
  }
  const script = join(import.meta.dirname, "run-each-decoder.mjs");
  const { failure, stdout, stderr } = await measure([script, module], { caps });
  return failure
    ? { fault: { kind: `load: ${failure}`, detail: firstError(stderr) } }
    : { decoders: Number(stdout) };
}

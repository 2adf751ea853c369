import { lstatSync, rmSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { createDocumentCache } from "../../src/index.js";
import { type Invocation, usageError } from "../arguments/parse.js";
import { compileTarget } from "../compile-target.js";
import { configPaths } from "../config/find.js";
import { isUrl } from "../config/layers.js";
import { readJob, type Target } from "../config/targets.js";
import {
  errorOf,
  exitStatus,
  Failure,
  hasErrors,
  systemCause,
} from "../failure.js";
import { configText, starterOptions } from "../init/config-text.js";
import { nextSteps } from "../init/next-steps.js";
import { deliver } from "../output/deliver.js";
import { planTarget } from "../output/plan.js";
import { printDiagnostics } from "../terminal/diagnostics.js";
import { printLine } from "../terminal/streams.js";
import { shownPath } from "../terminal/text.js";

const absent = { throwIfNoEntry: false };

/** The config is committed, so it must not hold a credential that is part of the URL. */
function hasCredential(input: string): boolean {
  if (!isUrl(input) || !URL.canParse(input)) return false;
  const { username, password, searchParams } = new URL(input);
  return (
    username + password !== "" ||
    [...searchParams.keys()].some((name) =>
      /token|key$|secret|password|signature|^sig$/i.test(name),
    )
  );
}

/** The command line's target, over the options that `init` starts with. */
async function targetOf(invocation: Invocation): Promise<Target> {
  const { positionals, switches, texts } = invocation;
  const usage = "Run `decodegen init <input> [-o dir]`.";
  if (positionals.length !== 1)
    throw new Failure([
      usageError("init takes one input: a file or a URL.", usage),
    ]);
  if (hasCredential(positionals[0] ?? ""))
    throw new Failure([
      usageError(
        "The URL holds a credential, which would be written into the config.",
        "Send it with --headers 'Authorization: Bearer ${TOKEN}', or download the document first.",
      ),
    ]);
  const output = statSync("src", absent)?.isDirectory() ? "src/api" : "api";
  const [target] = (
    await readJob({
      ...invocation,
      switches: { ...switches, config: false },
      texts: { output, ...texts },
    })
  ).targets;
  if (target === undefined) throw new Error("The flags gave no target");
  return { ...target, options: { ...starterOptions, ...target.options } };
}

function writeConfig(file: string, text: string): void {
  try {
    writeFileSync(file, text, { flag: "wx" });
  } catch (error) {
    const message = `The config cannot be written: ${systemCause(error)}.`;
    throw new Failure([
      errorOf("write-failed", message, "Check the folder's permissions.", file),
    ]);
  }
}

/** `decodegen init <input>`. A failed run leaves no config behind, so that it can be repeated. */
export async function init(invocation: Invocation): Promise<number> {
  const { verbose = false } = invocation.switches;
  const target = await targetOf(invocation);
  const existing = configPaths(invocation).find((at) => lstatSync(at, absent));
  if (existing !== undefined)
    throw new Failure([
      errorOf(
        "config-exists",
        "There is a config file already, and init never overwrites one.",
        "Run `decodegen` to generate from it, or add the input to its targets.",
        existing,
      ),
    ]);

  const compiled = await compileTarget(target, createDocumentCache());
  // Not every kind of input takes every option that `init` starts with.
  const ignored = compiled.diagnostics.filter(
    ({ code, pointer = "" }) =>
      code === "ignored-option" && pointer.slice(1) in starterOptions,
  );
  for (const { pointer = "" } of ignored)
    Reflect.deleteProperty(target.options, pointer.slice(1));
  printDiagnostics(
    compiled.diagnostics.filter(
      (each) => each.severity === "error" || !ignored.includes(each),
    ),
    verbose,
  );
  if (hasErrors(compiled.diagnostics)) return exitStatus.badInput;
  const plan = planTarget(target.options.output, compiled.files);
  const file = resolve("decodegen.config.yaml");
  writeConfig(file, configText(target.options));
  try {
    deliver([plan], { check: false, verbose });
  } catch (error) {
    rmSync(file);
    throw error;
  }
  for (const line of [
    `Wrote ${shownPath(file)}`,
    ...nextSteps(target.options, compiled),
  ])
    printLine(process.stdout, line);
  return exitStatus.done;
}

import { existsSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { learn as learnOverlay, type Diagnostic } from "../../src/index.js";
import { type Invocation, usageError } from "../arguments/parse.js";
import { findConfig } from "../config/find.js";
import { flagLayers } from "../config/from-flags.js";
import { type Layer, locateOption, mergeLayers } from "../config/layers.js";
import { stacksFor } from "../config/targets.js";
import { exitStatus, Failure, hasErrors } from "../failure.js";
import { printLearning } from "../learn/report.js";
import { applyPlans } from "../output/write.js";
import { printDiagnostics } from "../terminal/diagnostics.js";
import { withProgress } from "../terminal/progress.js";

/** The options that the config file has for this input, so that what departs is what the committed decoders reject. */
async function configLayers(
  invocation: Invocation,
  input: string,
  output: string | undefined,
): Promise<Layer[]> {
  const config = await findConfig(invocation);
  if (config === undefined) return [];
  const stacks = stacksFor(config, input);
  const using = stacks.find((layers) =>
    mergeLayers(layers).overlay?.some((file) => file === output),
  );
  const isNamed = invocation.texts["config"] !== undefined;
  return using ?? stacks[0] ?? (isNamed ? [config.shared] : []);
}

/** The question is about the recordings, and a large document's other warnings would bury the answer. */
function bearsOnLearning({ code }: Diagnostic): boolean {
  return /overlay|recording/.test(code);
}

function write(output: string, after: string): void {
  // A link stays a link.
  const file = existsSync(output) ? realpathSync(output) : output;
  applyPlans([
    { folder: dirname(file), files: [file], changes: [{ file, after }] },
  ]);
}

/** `decodegen learn <input> <recordings…>` */
export async function learn(invocation: Invocation): Promise<number> {
  const [given, ...recordings] = invocation.positionals;
  const { check = false, verbose = false } = invocation.switches;
  const named = invocation.texts["output"];
  const output = named === undefined ? undefined : resolve(named);
  const usage =
    "Run `decodegen learn <input> <recordings…> -o api.overlay.yaml`, or with --check to write nothing.";
  if (given === undefined || recordings.length === 0)
    throw new Failure([
      usageError("learn needs a document and recordings.", usage),
    ]);
  if (output === undefined && !check)
    throw new Failure([usageError("No overlay is given (--output).", usage)]);

  const flags = await flagLayers(invocation, given);
  const { input = given } = mergeLayers(flags);
  const configured = await configLayers(invocation, input, output);
  const layers = [...configured, ...flags];
  const options = mergeLayers(layers);

  const learning = await withProgress("Learning", () =>
    learnOverlay({ ...options, input, output, recordings }),
  );
  const diagnostics = learning.diagnostics.map((each) =>
    locateOption(each, layers),
  );
  if (hasErrors(diagnostics)) throw new Failure(diagnostics);
  printDiagnostics(
    diagnostics.filter((each) => verbose || bearsOnLearning(each)),
    verbose,
  );

  const { text, changed, counts, unresolved } = learning;
  const written = check ? undefined : output;
  if (written !== undefined && text !== undefined && changed)
    write(written, text);
  const isInUse = options.overlay?.some((file) => file === output) === true;
  const home = configured.length > 0 ? "config" : "flags";
  printLearning(learning, {
    written,
    missingFrom: isInUse ? undefined : home,
    verbose,
  });
  return (check ? counts.departed : unresolved.length) > 0
    ? exitStatus.rejected
    : exitStatus.done;
}

import { basename, dirname, resolve } from "node:path";
import { EnvFileError, readEnv } from "../../src/env/index.js";
import { embed as embedVariables } from "../../src/index.js";
import { type Invocation, usageError } from "../arguments/parse.js";
import { flagOptions } from "../config/from-flags.js";
import { exitStatus, Failure } from "../failure.js";
import { deliver } from "../output/deliver.js";
import { planEmbedded } from "../output/plan.js";
import { printDiagnostics } from "../terminal/diagnostics.js";

function readVariables(files: readonly string[]): Record<string, string> {
  try {
    return readEnv({ files });
  } catch (error) {
    if (!(error instanceof EnvFileError)) throw error;
    throw new Failure(
      error.problems.map((problem) => ({ severity: "error", ...problem })),
    );
  }
}

/** `decodegen embed -o <file>` */
export async function embed(invocation: Invocation): Promise<number> {
  const { positionals, switches, texts, lists } = invocation;
  const { check = false, verbose = false } = switches;
  const usage =
    "Run `decodegen embed -o <file> (--prefix P | --regex R | --schema FILE)`.";
  if (positionals.length > 0)
    throw new Failure([usageError("embed takes flags only.", usage)]);
  if (texts["output"] === undefined)
    throw new Failure([
      usageError("No output file is given (--output).", usage),
    ]);

  const output = resolve(texts["output"]);
  const { text, diagnostics } = await embedVariables({
    ...flagOptions(invocation),
    variables: readVariables([
      ...(lists["envFile"] ?? []),
      ...(lists["dotenv"] ?? []),
    ]),
    output,
    prefix: texts["prefix"],
    regex: texts["regex"],
    schema: texts["schema"],
    allowSecret: lists["allowSecret"],
  });
  printDiagnostics(diagnostics, verbose);
  if (text === undefined) return exitStatus.badInput;
  return deliver(
    [planEmbedded(dirname(output), { path: basename(output), text })],
    { check, verbose },
  );
}

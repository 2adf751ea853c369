import { buffer } from "node:stream/consumers";
import { type Invocation, usageError } from "../arguments/parse.js";
import { findDecoder } from "../decode/find-decoder.js";
import { payloadsOf } from "../decode/payloads.js";
import { judge, type LocatedError, type Verdict } from "../decode/verdict.js";
import { exitStatus, Failure } from "../failure.js";
import { readBytes } from "../read-bytes.js";
import { placeOf, printDiagnostics } from "../terminal/diagnostics.js";
import { coloursOf, printLine } from "../terminal/streams.js";
import { counted, pathText, printable } from "../terminal/text.js";

const standardInput = "-";

function printError(error: LocatedError): void {
  const { bold, cyan } = coloursOf(process.stdout);
  const finding = printable(`expected ${error.expected}, found ${error.found}`);
  printLine(
    process.stdout,
    `${bold(`${placeOf(error)}:`)} ${cyan(printable(pathText(error.path)))}: ${finding}`,
  );
}

function printSummary(name: string, total: number, rejected: number): void {
  const { green, red } = coloursOf(process.stdout);
  const verb = (count: number, one: string, many: string): string =>
    `${count === 1 ? one : many} as ${printable(name)}`;
  printLine(
    process.stdout,
    rejected === 0
      ? green(
          `${counted(total, "payload")} ${verb(total, "decodes", "decode")}`,
        )
      : red(
          `${rejected} of ${counted(total, "payload")} ${verb(rejected, "does not decode", "do not decode")}`,
        ),
  );
}

/** `decodegen decode <input> <Schema> <data…>` */
export async function decode(invocation: Invocation): Promise<number> {
  const [input, name, ...paths] = invocation.positionals;
  const { json = false, verbose = false } = invocation.switches;
  if (
    input === undefined ||
    name === undefined ||
    (paths.length === 0 && process.stdin.isTTY)
  )
    throw new Failure([
      usageError(
        "decode needs a document, the name of a schema, and data.",
        "Run `decodegen decode <input> <Schema> <data…>`. Data may be piped in.",
      ),
    ]);
  const decoder = await findDecoder(invocation, input, name);

  const errors: LocatedError[] = [];
  const warnings: Verdict["warnings"] = [];
  const failures: Failure[] = [];
  let [total, rejected] = [0, 0];
  for (const path of paths.length === 0 ? [standardInput] : paths) {
    try {
      const file = path === standardInput ? "<stdin>" : path;
      const bytes =
        path === standardInput
          ? await buffer(process.stdin)
          : readBytes(path, "data file");
      for (const payload of payloadsOf(bytes, file)) {
        const verdict = await judge(decoder, payload, file);
        total++;
        if (verdict.errors.length > 0) rejected++;
        for (const warning of verdict.warnings) warnings.push(warning);
        if (json) errors.push(...verdict.errors);
        else verdict.errors.forEach(printError);
      }
    } catch (error) {
      failures.push(Failure.from(error));
    }
  }

  printDiagnostics(
    [...warnings, ...failures.flatMap(({ diagnostics }) => diagnostics)],
    verbose,
  );
  const ok = rejected === 0 && failures.length === 0;
  if (json)
    printLine(
      process.stdout,
      printable(JSON.stringify({ ok, payloads: total, rejected, errors })),
    );
  else if (total > 0) printSummary(name, total, rejected);
  if (failures.length > 0) return exitStatus.badInput;
  return ok ? exitStatus.done : exitStatus.rejected;
}

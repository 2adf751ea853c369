import { parseArguments } from "./arguments/parse.js";
import { exitStatus, Failure } from "./failure.js";
import { printDiagnostics } from "./terminal/diagnostics.js";
import { ignoreClosedPipes } from "./terminal/streams.js";

/** Each command is loaded when it is asked for, because start-up is a fair share of a run. */
async function run(words: string[]): Promise<number> {
  const invocation = parseArguments(words);
  switch (invocation.command) {
    case "help":
      return (await import("./commands/help.js")).help(words);
    case "generate":
      return (await import("./commands/generate.js")).generate(invocation);
    case "init":
      return (await import("./commands/init.js")).init(invocation);
    case "decode":
      return (await import("./commands/decode.js")).decode(invocation);
    case "learn":
      return (await import("./commands/learn.js")).learn(invocation);
    case "lsp":
      return (await import("./commands/lsp.js")).lsp(invocation);
    case "embed":
      return (await import("./commands/embed.js")).embed(invocation);
  }
}

function fail(error: unknown): number {
  printDiagnostics(Failure.from(error).diagnostics);
  return exitStatus.badInput;
}

ignoreClosedPipes();
process.on("uncaughtException", (error) => process.exit(fail(error)));
process.exitCode = await run(process.argv.slice(2)).catch(fail);
// Node would otherwise free the heap page by page before it ends.
process.once("beforeExit", () => process.exit());

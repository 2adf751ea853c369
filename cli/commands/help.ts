import { createRequire } from "node:module";
import type { Options } from "yargs";
import { completionsFor } from "../arguments/complete.js";
import { kebabCase } from "../../src/options/declarations.js";
import { type Command, flagsOf } from "../arguments/flags.js";
import { parserConfiguration } from "../arguments/parse.js";
import { exitStatus } from "../failure.js";
import { printLine } from "../terminal/streams.js";

function optionsOf(command: Command): Record<string, Options> {
  return Object.fromEntries(
    Object.entries(flagsOf[command]).map(([name, flag]) => [
      kebabCase(name),
      {
        type: flag.kind === "switch" ? "boolean" : "string",
        describe:
          flag.kind === "list" ? `${flag.about} (repeatable)` : flag.about,
        ...(flag.alias && { alias: flag.alias }),
        ...(flag.choices && { choices: flag.choices }),
      },
    ]),
  );
}

/** `--help`, `--version` and shell completion. */
export async function help(words: readonly string[]): Promise<number> {
  if (words[0] === "--get-yargs-completions") {
    for (const word of completionsFor(words.slice(1)))
      printLine(process.stdout, word);
    return exitStatus.done;
  }
  const { default: yargs } = await import("yargs");
  const manifest: { version: string } = createRequire(import.meta.url)(
    "decodegen/package.json",
  );
  const input = {
    describe: "An OpenAPI or JSON Schema document: a file or a URL",
  };
  await yargs(words[0] === "help" ? [...words.slice(1), "--help"] : words)
    .scriptName("decodegen")
    .locale("en")
    .parserConfiguration(parserConfiguration)
    .usage(
      "Compiles OpenAPI and JSON Schema to TypeScript types and decoders.\n\nUsage: $0 <input> -o <dir>",
    )
    .command(
      "$0 [input]",
      "Generate from an input, or every target of decodegen.config.yaml",
      (command) =>
        command
          .options(optionsOf("generate"))
          .positional("input", {
            describe: `${input.describe}. Or a .ts file of types`,
          })
          .example("$0 openapi.yaml -o src/api", "Generate once")
          .example("$0 --watch", "Keep the config file's targets up to date")
          .example("$0 --check", "Fail if the committed output is stale"),
    )
    .command(
      "init <input>",
      "Write a config with a client, generate, and show a first call",
      (command) =>
        command
          .positional("input", input)
          .options(optionsOf("init"))
          .example("$0 init https://example.com/openapi.json", ""),
    )
    .command(
      "decode <input> <Schema> [data..]",
      "Say why a payload does not decode",
      (command) =>
        command
          .positional("input", input)
          .positional("Schema", { describe: "The name of a schema or a view" })
          .positional("data", {
            describe:
              "JSON, YAML or JSON Lines files; - or none for standard input",
          })
          .options(optionsOf("decode"))
          .example("$0 decode openapi.yaml Pet pet.json", ""),
    )
    .command(
      "learn <input> <recordings..>",
      "Write the overlay that makes recorded responses decode",
      (command) =>
        command
          .positional("input", {
            describe: "An OpenAPI document: a file or a URL",
          })
          .positional("recordings", {
            describe: "HAR or JSON Lines files, or folders of them",
          })
          .options(optionsOf("learn"))
          .example("$0 learn openapi.yaml traffic.har -o api.overlay.yaml", "")
          .example(
            "$0 learn openapi.yaml traffic.har --check",
            "Fail on drift",
          ),
    )
    .command(
      "embed",
      "Write environment variables as a module of typed constants",
      (command) =>
        command
          .usage(
            "$0 embed -o <file> (--prefix P | --regex R | --schema FILE)\n\nWrite environment variables as a module of typed constants",
          )
          .options(optionsOf("embed"))
          .example("$0 embed -o src/build.ts --prefix APP_", ""),
    )
    .command(
      "lsp",
      "Serve editors the action that writes a type's decoder",
      (command) =>
        command.options(optionsOf("lsp")).example("$0 lsp --stdio", ""),
    )
    .completion("completion", "Print a completion script for bash or zsh")
    .version(manifest.version)
    .alias({ help: "h", version: "v" })
    .epilogue(
      "Exit status: 0 done; 1 stale output, or data that does not decode; 2 bad input or usage.",
    )
    .wrap(Math.min(process.stdout.columns || 110, 110))
    .exitProcess(false)
    .parseAsync();
  return exitStatus.done;
}

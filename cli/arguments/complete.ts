import { kebabCase } from "../../src/options/declarations.js";
import { commandWords, flagsOf, isCommand } from "./flags.js";

/**
 * The candidates for the last word of a command line. yargs writes the shell script, but knows neither the flags of a
 * default command nor when a file is wanted. With no candidate, the shell completes file names.
 */
export function completionsFor(words: readonly string[]): string[] {
  const current = words.at(-1) ?? "";
  const earlier = words.slice(0, -1);
  const command = earlier.find(isCommand) ?? "generate";
  const flags = Object.entries(flagsOf[command]).map(([name, flag]) => ({
    ...flag,
    word: `--${kebabCase(name)}`,
  }));
  const choices = flags.find(({ word }) => word === earlier.at(-1))?.choices;
  const names = [
    ...flags.map(({ word }) => word),
    "--no-formats",
    "--help",
    "--version",
  ];
  const candidates =
    choices ??
    (current.startsWith("-")
      ? names
      : earlier.length <= 1 && current !== ""
        ? commandWords
        : []);
  return candidates.filter((candidate) => candidate.startsWith(current));
}

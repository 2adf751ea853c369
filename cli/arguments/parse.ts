// yargs's parser alone: the rest of yargs takes longer to load than a small document takes to compile.
import parser from "yargs-parser";
import { type Diagnostic, nearest, respellOption } from "../../src/index.js";
import { errorOf, Failure } from "../failure.js";
import { kebabCase } from "../../src/options/declarations.js";
import { type Command, type Flag, flagsOf, isCommand } from "./flags.js";
import { patternOptions, patternsOf } from "./patterns.js";

/** A command line that has been checked against the command's flags. They are keyed by option name. */
export type Invocation = {
  command: Command;
  positionals: readonly string[];
  switches: Readonly<Record<string, boolean>>;
  texts: Readonly<Record<string, string>>;
  lists: Readonly<Record<string, readonly string[]>>;
};

export const parserConfiguration: Partial<parser.Configuration> = {
  "camel-case-expansion": false,
  "dot-notation": false,
  "greedy-arrays": false,
  "parse-numbers": false,
  "parse-positional-numbers": false,
  "strip-aliased": true,
};

export function usageError(message: string, remedy: string): Diagnostic {
  return errorOf("usage", message, remedy);
}

function flagWords(words: readonly string[]): readonly string[] {
  return words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
}

function parseWith(
  words: readonly string[],
  flags: [string, Flag][],
  greedy: readonly string[] = [],
): parser.Arguments {
  const named = (test: (flag: Flag) => boolean): string[] =>
    flags.filter(([, flag]) => test(flag)).map(([name]) => kebabCase(name));
  return parser([...words], {
    boolean: named(({ kind }) => kind === "switch"),
    string: named(({ kind }) => kind !== "switch"),
    alias: Object.fromEntries(
      flags.flatMap(([name, { alias }]) => (alias ? [[name, alias]] : [])),
    ),
    array: [...greedy],
    configuration: {
      ...parserConfiguration,
      "greedy-arrays": greedy.length > 0,
    },
  });
}

/** In `--only Pet Order`, the second word is a pattern if it cannot be the input. */
function parseCommand(
  words: readonly string[],
  command: Command,
): parser.Arguments {
  const flags = Object.entries(flagsOf[command]);
  const parsed = parseWith(words, flags);
  if (command !== "generate" || parsed._.length <= 1) return parsed;
  const greedy = parseWith(words, flags, patternOptions);
  return greedy._.length === 1 ? greedy : parsed;
}

/** The command is the first word that is neither a flag nor a flag's value. */
function firstPositional(words: readonly string[]): unknown {
  const flags = Object.values(flagsOf).flatMap((own) => Object.entries(own));
  return parseWith(flagWords(words), flags)._[0];
}

function unknownFlag(given: string, command: Command): Diagnostic {
  const spell = (key: string): string => `${key.length > 1 ? "--" : "-"}${key}`;
  const names = (of: Command): string[] =>
    Object.keys(flagsOf[of]).map(kebabCase);
  const owner = (["generate", "decode", "embed"] as const).find((other) =>
    names(other).includes(given),
  );
  const usage = (of: Command): string =>
    of === "generate" ? "decodegen" : `decodegen ${of}`;
  const known = [...names(command), "help", "version"];
  const match =
    given.length > 1
      ? (known.find((name) => name.startsWith(given)) ?? nearest(given, known))
      : undefined;
  let remedy = `\`${usage(command)} --help\` lists the flags.`;
  if (owner !== undefined)
    remedy = `It belongs to \`${usage(owner)}\`. ${remedy}`;
  else if (match !== undefined) remedy = `Did you mean --${match}?`;
  return errorOf("unknown-flag", `Unknown flag ${spell(given)}.`, remedy);
}

function faultOf(
  key: string,
  flag: Flag,
  values: unknown[],
  words: readonly string[],
): Diagnostic | undefined {
  if (flag.kind === "switch") {
    // The parser reads any other value as false.
    const valued = words.some(
      (word) =>
        word.startsWith(`--${key}=`) && !/^[^=]*=(?:true|false)$/.test(word),
    );
    return valued
      ? usageError(`--${key} takes no value.`, `Write --${key} or --no-${key}.`)
      : undefined;
  }
  const choices = flag.choices?.join(", ");
  // The parser gives an empty text for a flag without a value too.
  const bare = words.some(
    (word, at) =>
      word === `--${key}` && /^(?:--|-\w$)/.test(words[at + 1] ?? "--"),
  );
  for (const value of bare ? [""] : values) {
    if (typeof value !== "string" || value === "")
      return usageError(
        `--${key} needs a value.`,
        choices ? `Give one of ${choices}.` : `${flag.about}.`,
      );
    if (flag.choices?.includes(value) === false) {
      const match = nearest(value, flag.choices);
      return usageError(
        `--${key} cannot be ${JSON.stringify(value)}.`,
        `${match ? `Did you mean ${match}? ` : ""}Give one of ${choices}.`,
      );
    }
  }
  return undefined;
}

/** Throws a `Failure` with every fault of the command line. */
export function parseArguments(
  words: readonly string[],
): Invocation | { command: "help" } {
  const first = firstPositional(words);
  const asksForHelp = flagWords(words).some((word) =>
    ["--help", "-h", "--version", "-v", "--get-yargs-completions"].includes(
      word,
    ),
  );
  if (asksForHelp || first === "completion" || first === "help")
    return { command: "help" };

  const command = isCommand(first) ? first : "generate";
  const flags = Object.entries(flagsOf[command]);
  const { _: positionals, ...given } = parseCommand(words, command);
  const switches: Record<string, boolean> = {};
  const texts: Record<string, string> = {};
  const lists: Record<string, string[]> = {};
  const faults: Diagnostic[] = [];
  for (const [key, value] of Object.entries<unknown>(given)) {
    const [name, flag] = flags.find(([own]) => kebabCase(own) === key) ?? [];
    if (name === undefined || flag === undefined) {
      faults.push(unknownFlag(key, command));
      continue;
    }
    const values = [value].flat().map((each) => respellOption(name, each));
    // The last one wins, so that a flag can be added to the command of an npm script.
    const last = values.at(-1);
    if (name === "config" && last === false) {
      switches[name] = false;
      continue;
    }
    const fault = faultOf(key, flag, values, flagWords(words));
    if (fault !== undefined) faults.push(fault);
    else if (flag.kind === "switch") switches[name] = last === true;
    else if (flag.kind === "text") texts[name] = String(last);
    else if (patternOptions.includes(name))
      lists[name] = values.map(String).flatMap(patternsOf);
    else lists[name] = values.map(String);
  }
  if (faults.length > 0) throw new Failure(faults);
  return {
    command,
    positionals: positionals.slice(command === "generate" ? 0 : 1).map(String),
    switches,
    texts,
    lists,
  };
}

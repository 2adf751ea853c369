import {
  optionDeclarations,
  summaryOf,
  type OptionDeclaration,
} from "../../src/options/declarations.js";

export type Flag = {
  /** A `list` may be given several times, with one value each time. */
  kind: "switch" | "text" | "list";
  about: string;
  alias?: string;
  choices?: readonly string[];
};

/** Flags by the name of their option. On the command line, that name is in kebab case. */
export type Flags = Readonly<Record<string, Flag>>;

const toggle = (about: string): Flag => ({ kind: "switch", about });
const text = (about: string): Flag => ({ kind: "text", about });
const list = (about: string): Flag => ({ kind: "list", about });

const flagKinds: Record<OptionDeclaration["kind"], Flag["kind"]> = {
  switch: "switch",
  text: "text",
  count: "text",
  views: "text",
  list: "list",
  map: "list",
};

function flagOf(option: OptionDeclaration): Flag {
  const { kind, entry, alias, choices } = option;
  const about = summaryOf(option).replaceAll("`", "").replace(/\.$/, "");
  return {
    kind: flagKinds[kind],
    about: entry ? `${entry.form}: ${about}` : about,
    ...(alias && { alias }),
    ...(choices && { choices }),
  };
}

function flagsWhere(test: (option: OptionDeclaration) => boolean): Flags {
  return Object.fromEntries(
    Object.entries(optionDeclarations)
      .filter(([, option]) => test(option))
      .map(([name, option]) => [name, flagOf(option)]),
  );
}

const optionFlags = flagsWhere(() => true);

const config: Flag = {
  ...text("The config file; --no-config reads none"),
  alias: "c",
};
const check = toggle("Write nothing, and exit 1 if the output is stale");
const verbose = toggle("Show every warning, and do not shorten lists");
const { input: _input, output: _output, ...decodingFlags } = optionFlags;

export type Command =
  "generate" | "init" | "decode" | "learn" | "lsp" | "embed";

/** Whether a word names a command. Generating has no word. */
export function isCommand(word: unknown): word is Command {
  return word !== "generate" && Object.hasOwn(flagsOf, String(word));
}

export const flagsOf: Record<Command, Flags> = {
  generate: {
    ...optionFlags,
    config,
    watch: { ...toggle("Regenerate on every change"), alias: "w" },
    check,
    verbose,
  },
  init: {
    output: {
      ...text(
        "The output folder. The default is src/api, or api without a src",
      ),
      alias: "o",
    },
    ...decodingFlags,
    verbose,
  },
  decode: {
    json: toggle("Print the results as JSON"),
    ...decodingFlags,
    config,
    verbose,
  },
  learn: {
    output: { ...text("The overlay to write, or to add to"), alias: "o" },
    check: toggle("Write nothing, and exit 1 if a response departs"),
    ...decodingFlags,
    config,
    verbose,
  },
  lsp: { stdio: toggle("Talk over standard input and output, the only way") },
  embed: {
    output: { ...text("The file to write"), alias: "o" },
    prefix: text("Take the variables that begin with this, and strip it"),
    regex: text("Take the variables that match; group 1 names the constant"),
    schema: text("A JSON Schema that gives types, defaults and validation"),
    dotenv: list("A .env file to read; the process wins over it"),
    envFile: list("As --dotenv, but Node itself acts on this flag too"),
    allowSecret: list("A variable to embed although it looks secret"),
    check,
    ...flagsWhere(({ reading }) => reading === true),
    name: text("The schema to use, when the document has several"),
    verbose,
  },
};

/** What may be the first word of a command line. */
export const commandWords: readonly string[] = [
  ...Object.keys(flagsOf).filter(isCommand),
  "completion",
];

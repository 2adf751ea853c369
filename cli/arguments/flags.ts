import type { CompileOptions } from "../../src/index.js";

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

const loadingFlags: Record<
  | "name"
  | "dialect"
  | "refMap"
  | "allowRemote"
  | "headers"
  | "formats"
  | "inferTypes"
  | "strict",
  Flag
> = {
  name: text("The name of a JSON Schema's root"),
  dialect: {
    ...text("The dialect of a JSON Schema without $schema"),
    choices: ["draft-04", "draft-06", "draft-07", "2019-09", "2020-12"],
  },
  refMap: list("PREFIX=DIR: read URLs under PREFIX from a folder"),
  allowRemote: list("A further origin that references may load from"),
  headers: list("'Name: value' for the input's origin; may name ${ENV_VAR}"),
  formats: toggle("Check formats (default for OpenAPI; --no-formats stops it)"),
  inferTypes: toggle("Read 'properties' or 'items' as implying a type"),
  strict: toggle("Turn warnings into errors"),
};

/** One flag for each option of `compile`, which the type enforces. */
export const optionFlags: Record<keyof CompileOptions, Flag> = {
  input: text("The document, if it is not given as an argument"),
  output: { ...text("The folder to write to"), alias: "o" },
  ...loadingFlags,
  views: text("Views, as a file or as inline JSON or YAML"),
  flatten: toggle("Derive a flat view of each record with nested ones"),
  only: list("A schema, operation id or tag:NAME to keep, with *"),
  exclude: list("A schema, operation id or tag:NAME to leave out, with *"),
  dates: toggle("Decode date-time as Date"),
  defaults: toggle("Fill a missing property with its default"),
  strip: toggle("Drop keys that the schema does not name"),
  openEnums: toggle("Admit enum members that the document does not list"),
  fast: toggle("Print guards.ts, for faster decoding"),
  env: toggle("Print <name>EnvDecoder for each record"),
  runtime: {
    ...text("Copy the runtime, or import decodegen/runtime"),
    choices: ["copy", "package"],
  },
  importExtension: {
    ...text("How relative imports end"),
    choices: [".js", ".ts", "none"],
  },
};

const config: Flag = {
  ...text("The config file; --no-config reads none"),
  alias: "c",
};
const check = toggle("Write nothing, and exit 1 if the output is stale");
const verbose = toggle("Show every warning, and do not shorten lists");
const { input: _input, output: _output, ...decodingFlags } = optionFlags;

export type Command = "generate" | "decode" | "embed";

export const flagsOf: Record<Command, Flags> = {
  generate: {
    ...optionFlags,
    config,
    watch: { ...toggle("Regenerate on every change"), alias: "w" },
    check,
    verbose,
  },
  decode: {
    json: toggle("Print the results as JSON"),
    ...decodingFlags,
    config,
    verbose,
  },
  embed: {
    output: { ...text("The file to write"), alias: "o" },
    prefix: text("Take the variables that begin with this, and strip it"),
    regex: text("Take the variables that match; group 1 names the constant"),
    schema: text("A JSON Schema that gives types, defaults and validation"),
    envFile: list("A .env file to read; the process wins over it"),
    allowSecret: list("A variable to embed although it looks secret"),
    check,
    ...loadingFlags,
    name: text("The schema to use, when the document has several"),
    verbose,
  },
};

export function kebabCase(name: string): string {
  return name.replaceAll(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

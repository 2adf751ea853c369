/**
 * Each option of `compile`, declared once. Its flag, help, check and merging are read from here. `npm run options`
 * derives `CompileOptions`, the config's schema and the manual's table.
 */

export type OptionDeclaration = {
  /** A `list` holds texts, and a `map` holds texts by key. Their flags may be repeated. */
  kind: "switch" | "text" | "count" | "list" | "map" | "views";
  /** Sentences in Markdown. A link leads to a page of the manual. */
  about: string;
  choices?: readonly string[];
  /** The flag's single letter. */
  alias?: string;
  /** Its texts are paths or URLs, relative to the config file that has them. */
  paths?: true;
  /** How a flag gives one entry of a map, and the characters that may end its key. A `patterned` key may hold them, and its value may be empty. */
  entry?: { form: string; separators: string; patterned?: true };
  /** It bears on how a schema is read, so `embed` takes it too. */
  reading?: true;
};

export const optionDeclarations: Readonly<Record<string, OptionDeclaration>> = {
  input: {
    kind: "text",
    about: "The [document](input.md): a path or a URL.",
    paths: true,
  },
  output: {
    kind: "text",
    about:
      "The output folder. The configuration that applies there decides how the code is formatted.",
    alias: "o",
    paths: true,
  },
  name: {
    kind: "text",
    about: "The name of a JSON Schema's root.",
    reading: true,
  },
  dialect: {
    kind: "text",
    about:
      "The dialect of a JSON Schema without `$schema`. The default is `2020-12`.",
    choices: ["draft-04", "draft-06", "draft-07", "2019-09", "2020-12"],
    reading: true,
  },
  overlay: {
    kind: "list",
    about:
      "[Overlays](disagreements.md#overlays) that correct the document, applied in order.",
    paths: true,
    reading: true,
  },
  refMap: {
    kind: "map",
    about: "Reads URLs under a prefix from a folder.",
    paths: true,
    entry: { form: "PREFIX=DIR", separators: "=" },
    reading: true,
  },
  allowRemote: {
    kind: "list",
    about: "Further origins that references may load from.",
    reading: true,
  },
  headers: {
    kind: "map",
    about:
      "Request headers for the input's origin. A value may name `${ENV_VAR}`.",
    entry: { form: "'Name: value'", separators: ":=" },
    reading: true,
  },
  timeout: {
    kind: "count",
    about:
      "The seconds that a document's server may stay silent. The default is 20.",
    reading: true,
  },
  only: {
    kind: "list",
    about:
      "Schemas, operation ids or `tag:NAME` to keep, with `*`. What they reach comes along.",
  },
  exclude: {
    kind: "list",
    about:
      "Schemas, operation ids or `tag:NAME` to leave out, unless something that is kept reaches them.",
  },
  rename: {
    kind: "map",
    about:
      "Changes a schema's key or an operation's id before it is [named](names.md). A key in slashes is a pattern, whose matches are replaced.",
    entry: { form: "KEY=NAME", separators: "=", patterned: true },
  },
  nameInline: {
    kind: "switch",
    about: "Gives inline records and enums a [name](names.md) and a decoder.",
  },
  views: {
    kind: "views",
    about:
      "[Views](views.md) by name: flat records picked from nested paths. The flag takes a file, or inline JSON or YAML.",
  },
  flatten: {
    kind: "switch",
    about:
      "Derives a view `<Name>Flat` for each record that holds an optional or nullable record.",
  },
  formats: {
    kind: "switch",
    about:
      "Checks `format`. It is on for OpenAPI and off for JSON Schema, unless set.",
    reading: true,
  },
  inferTypes: {
    kind: "switch",
    about:
      "Reads `properties` or `items` without a `type` as an object or an array.",
    reading: true,
  },
  openEnums: {
    kind: "switch",
    about: "Admits enum members that the document does not list.",
  },
  openUnions: {
    kind: "switch",
    about:
      "Gives each tagged union a [last variant](lenient.md#openunions) for a tag that the document does not list.",
  },
  lenient: {
    kind: "switch",
    about:
      "Checks [what the types promise](lenient.md), and nothing else. It includes `inferTypes` and opens enums.",
  },
  bigint: {
    kind: "switch",
    about:
      "Decodes `int64` and `uint64` as [`bigint`](lenient.md#large-integers).",
  },
  dates: { kind: "switch", about: "Decodes `date-time` as `Date`." },
  defaults: {
    kind: "switch",
    about: "Fills a missing property with its `default`.",
  },
  strip: { kind: "switch", about: "Drops keys that the schema does not name." },
  client: {
    kind: "switch",
    about: "Prints [`client.ts`](client.md), a function for each operation.",
  },
  server: {
    kind: "switch",
    about: "Prints the decoders of requests. It is on unless set.",
  },
  fast: { kind: "switch", about: "Prints `guards.ts`, for faster decoding." },
  env: {
    kind: "switch",
    about: "Prints [`<name>EnvDecoder`](environment.md) for each record.",
  },
  runtime: {
    kind: "text",
    about:
      "`copy`, the default, puts the runtime in the output. `minimal` copies only what the output uses. `package` imports `decodegen/runtime`.",
    choices: ["copy", "minimal", "package"],
  },
  importExtension: {
    kind: "text",
    about:
      "How relative imports end. The default [follows the project](compatibility.md#imports).",
    choices: [".js", ".ts", "none"],
  },
  strict: {
    kind: "switch",
    about: "Turns warnings into errors.",
    reading: true,
  },
};

/** What an option does, without the links into the manual. */
export function summaryOf({ about }: OptionDeclaration): string {
  return about.replaceAll(/\[([^\]]+)\]\([^)]+\)/g, "$1");
}

/** The flag of an option, without its dashes. */
export function kebabCase(name: string): string {
  return name.replaceAll(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

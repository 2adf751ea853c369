// Derived from declarations.ts by `npm run options`. Do not edit.
import type { ViewRequests } from "./views.js";

/** What to compile, and how. Each key is also a key of the config file and, in kebab case, a flag. */
export type CompileOptions = {
  /** The document: a path or a URL. */
  input: string;
  /** The output folder. The configuration that applies there decides how the code is formatted. */
  output?: string | undefined;
  /** The name of a JSON Schema's root. */
  name?: string | undefined;
  /** The dialect of a JSON Schema without `$schema`. The default is `2020-12`. */
  dialect?:
    "draft-04" | "draft-06" | "draft-07" | "2019-09" | "2020-12" | undefined;
  /** Overlays that correct the document, applied in order. */
  overlay?: readonly string[] | undefined;
  /** Reads URLs under a prefix from a folder. */
  refMap?: Readonly<Record<string, string>> | undefined;
  /** Further origins that references may load from. */
  allowRemote?: readonly string[] | undefined;
  /** Request headers for the input's origin. A value may name `${ENV_VAR}`. */
  headers?: Readonly<Record<string, string>> | undefined;
  /** The seconds that a document's server may stay silent. The default is 20. */
  timeout?: number | undefined;
  /** Schemas, operation ids or `tag:NAME` to keep, with `*`. What they reach comes along. */
  only?: readonly string[] | undefined;
  /** Schemas, operation ids or `tag:NAME` to leave out, unless something that is kept reaches them. */
  exclude?: readonly string[] | undefined;
  /** Changes a schema's key or an operation's id before it is named. A key in slashes is a pattern, whose matches are replaced. */
  rename?: Readonly<Record<string, string>> | undefined;
  /** Gives inline records and enums a name and a decoder. */
  nameInline?: boolean | undefined;
  /** Views by name: flat records picked from nested paths. The flag takes a file, or inline JSON or YAML. */
  views?: ViewRequests | undefined;
  /** Derives a view `<Name>Flat` for each record that holds an optional or nullable record. */
  flatten?: boolean | undefined;
  /** Checks `format`. It is on for OpenAPI and off for JSON Schema, unless set. */
  formats?: boolean | undefined;
  /** Reads `properties` or `items` without a `type` as an object or an array. */
  inferTypes?: boolean | undefined;
  /** Admits enum members that the document does not list. */
  openEnums?: boolean | undefined;
  /** Gives each tagged union a last variant for a tag that the document does not list. */
  openUnions?: boolean | undefined;
  /** Checks what the types promise, and nothing else. It includes `inferTypes` and opens enums. */
  lenient?: boolean | undefined;
  /** Decodes `int64` and `uint64` as `bigint`. */
  bigint?: boolean | undefined;
  /** Decodes `date-time` as `Date`. */
  dates?: boolean | undefined;
  /** Fills a missing property with its `default`. */
  defaults?: boolean | undefined;
  /** Drops keys that the schema does not name. */
  strip?: boolean | undefined;
  /** Prints `client.ts`, a function for each operation. */
  client?: boolean | undefined;
  /** Prints the decoders of requests. It is on unless set. */
  server?: boolean | undefined;
  /** Prints `guards.ts`, for faster decoding. */
  fast?: boolean | undefined;
  /** Prints `<name>EnvDecoder` for each record. */
  env?: boolean | undefined;
  /** `copy`, the default, puts the runtime in the output. `minimal` copies only what the output uses. `package` imports `decodegen/runtime`. */
  runtime?: "copy" | "minimal" | "package" | undefined;
  /** How relative imports end. The default follows the project. */
  importExtension?: ".js" | ".ts" | "none" | undefined;
  /** Turns warnings into errors. */
  strict?: boolean | undefined;
};

import type { DialectName } from "../frontend/json-schema/dialects.js";
import type { ViewRequest } from "../passes/views/declared.js";

/** What to compile, and how. Each key is also a key of the config file and, in kebab case, a flag. */
export type CompileOptions = {
  /** A path or a URL. */
  input: string;
  /** The output folder. Nothing is written to it; it decides which Prettier configuration applies. */
  output?: string | undefined;
  /** The name of a JSON Schema's root. */
  name?: string | undefined;
  /** The dialect of a JSON Schema without `$schema`. */
  dialect?: DialectName | undefined;
  /** Flat records picked from nested paths, by name. */
  views?: Readonly<Record<string, ViewRequest>> | undefined;
  /** Derives a view `<Name>Flat` for each record that holds an optional or nullable record. */
  flatten?: boolean | undefined;
  /** Schemas, operation ids or `tag:NAME` to keep, with `*`. What they reach comes along. */
  only?: readonly string[] | undefined;
  /** Schemas, operation ids or `tag:NAME` to leave out, unless something that is kept reaches them. */
  exclude?: readonly string[] | undefined;
  /** URL prefix to local folder. */
  refMap?: Readonly<Record<string, string>> | undefined;
  /** Further origins that references may load from. */
  allowRemote?: readonly string[] | undefined;
  /** Request headers for the input's origin. A value may name `${ENV_VAR}`. */
  headers?: Readonly<Record<string, string>> | undefined;
  /** Checks `format`. On by default for OpenAPI, off for JSON Schema. */
  formats?: boolean | undefined;
  /** Decodes `date-time` as `Date`. */
  dates?: boolean | undefined;
  /** Fills a missing property with its `default`. */
  defaults?: boolean | undefined;
  /** Drops keys that the schema does not name. */
  strip?: boolean | undefined;
  /** Admits enum members that the document does not list yet. */
  openEnums?: boolean | undefined;
  /** Reads a schema with `properties` or `items` but no `type` as an object or an array. */
  inferTypes?: boolean | undefined;
  /** Prints `guards.ts`. */
  fast?: boolean | undefined;
  /** Prints `<name>EnvDecoder` for each record. */
  env?: boolean | undefined;
  /** Copies the runtime into the output (the default), or imports `decodegen/runtime`. */
  runtime?: "copy" | "package" | undefined;
  /** How relative imports end. The default is `.js`. */
  importExtension?: ".js" | ".ts" | "none" | undefined;
  /** Turns warnings into errors. */
  strict?: boolean | undefined;
};

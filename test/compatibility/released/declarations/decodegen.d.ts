declare function isGenerated(text: string): boolean;
type OutputFile = {
  path: string;
  text: string;
};
type Diagnostic = {
  severity: "error" | "warning";
  code: string;
  message: string;
  remedy: string;
  file?: string;
  line?: number;
  column?: number;
  pointer?: string;
  excerpt?: {
    text: string;
    column: number;
  };
};
declare function pointerStep(key: string): string;
declare function parsePointer(pointer: string): string[];
declare const dialectNames: readonly [
  "draft-04",
  "draft-06",
  "draft-07",
  "2019-09",
  "2020-12",
];
type DialectName = (typeof dialectNames)[number];
type PathRequest = string | readonly (string | number)[];
type ViewRequest = {
  from: string;
  description?: string | undefined;
  fields: Readonly<
    Record<
      string,
      | PathRequest
      | {
          path: PathRequest;
          default?: unknown;
        }
    >
  >;
};
type CompileOptions = {
  input: string;
  output?: string | undefined;
  name?: string | undefined;
  dialect?: DialectName | undefined;
  views?: Readonly<Record<string, ViewRequest>> | undefined;
  flatten?: boolean | undefined;
  only?: readonly string[] | undefined;
  exclude?: readonly string[] | undefined;
  refMap?: Readonly<Record<string, string>> | undefined;
  allowRemote?: readonly string[] | undefined;
  headers?: Readonly<Record<string, string>> | undefined;
  formats?: boolean | undefined;
  dates?: boolean | undefined;
  defaults?: boolean | undefined;
  strip?: boolean | undefined;
  openEnums?: boolean | undefined;
  inferTypes?: boolean | undefined;
  fast?: boolean | undefined;
  env?: boolean | undefined;
  runtime?: "copy" | "package" | undefined;
  importExtension?: ".js" | ".ts" | "none" | undefined;
  strict?: boolean | undefined;
};
declare function respellOption<Value>(option: string, value: Value): Value;
type Position = Required<Pick<Diagnostic, "line" | "column" | "excerpt">>;
type Part = "key" | "value";
type Document = {
  url: string;
  base: string;
  file: string;
  value: unknown;
  locate(pointers: readonly string[], part?: Part): Position[];
};
type Loaded =
  | {
      status: "loaded";
      document: Document;
      diagnostics: Diagnostic[];
    }
  | {
      status: "broken";
      diagnostics: Diagnostic[];
    }
  | {
      status: "unavailable";
      code: string;
      message: string;
      remedy: string;
    };
type Unavailable = Extract<
  Loaded,
  {
    status: "unavailable";
  }
>;
type Content = {
  status: "read";
  bytes: Uint8Array;
  response?: {
    url: string;
    charset: string | undefined;
    etag: string | undefined;
    lastModified: string | undefined;
  };
  stamp?: string | undefined;
};
type Source = {
  isUnchanged?(previous: Content): boolean;
  file: string;
  remote: boolean;
  read(previous?: Content): Promise<Content | Unavailable>;
};
type DocumentCache = {
  remoteChanged(): Promise<boolean>;
  startBuild(entry: string): CachedLoad;
};
type CachedLoad = {
  load(
    url: string,
    source: Source,
    parse: (content: Content) => Promise<Loaded>,
  ): Promise<Loaded>;
  unchanged(url: string, source: Source): Loaded | undefined;
};
declare function createDocumentCache(): DocumentCache;
type Compilation = {
  files: OutputFile[];
  diagnostics: Diagnostic[];
  sources: string[];
};
declare function compile(
  options: CompileOptions,
  cache?: DocumentCache,
): Promise<Compilation>;
declare function nearest(
  name: string,
  candidates: Iterable<string>,
): string | undefined;
declare function suggest(
  name: string,
  candidates: Iterable<string>,
  otherwise: string,
): string;
type DecodedText = {
  text: string;
  guessedAt?: number;
};
declare function decodeText(bytes: Uint8Array, charset?: string): DecodedText;
type Provenance = {
  url?: string | undefined;
  base?: string | undefined;
  charset?: string | undefined;
};
declare function parseDocument(
  bytes: Uint8Array,
  file: string,
  provenance?: Provenance,
): Promise<Loaded>;
type EmbedOptions = Pick<
  CompileOptions,
  | "dialect"
  | "refMap"
  | "allowRemote"
  | "headers"
  | "formats"
  | "inferTypes"
  | "strict"
> & {
  variables: Readonly<Record<string, string>>;
  output?: string | undefined;
  prefix?: string | undefined;
  regex?: string | undefined;
  schema?: string | undefined;
  name?: string | undefined;
  allowSecret?: readonly string[] | undefined;
};
type Embedding = {
  text: string | undefined;
  diagnostics: Diagnostic[];
};
declare function isEmbedded(text: string): boolean;
declare function embed(options: EmbedOptions): Promise<Embedding>;
type Run = (input: unknown, walk: Walk) => unknown;
type Walk = {
  quiet: boolean;
  failure: Failure;
  steps: number;
  outcomes?: Map<unknown, Map<unknown, Outcome>>;
  repeats: boolean;
  refusals: number;
  untilSample: number;
  sampled?: {
    objects: Set<unknown>;
    count: number;
  };
  merges?: Map<unknown, Map<unknown, unknown>>;
  identities?: {
    ofValue: Map<unknown, number>;
    ofShape: Map<string, number>;
  };
};
type Outcome = {
  output: unknown;
  quiet: boolean;
  failure: Failure;
};
type Key = string | number;
type Path = {
  readonly key: Key;
  readonly rest: Path | undefined;
};
type Mismatch = "kind" | "constant";
type Fault = {
  readonly path?: Path | undefined;
  readonly expected: readonly string[];
  readonly found: string;
  readonly mismatch?: Mismatch | undefined;
};
type Failure = {
  readonly faults: readonly Fault[];
  readonly known?: readonly string[] | undefined;
};
type DecodeError = {
  path: (string | number)[];
  expected: string;
  found: string;
};
type Result<T> =
  | {
      ok: true;
      value: T;
    }
  | {
      ok: false;
      errors: DecodeError[];
    };
interface Decoder<out T> {
  readonly decode: (input: unknown) => Result<T>;
  readonly decodeJson: (text: string) => Result<T>;
  readonly parse: (input: unknown) => T;
  readonly is: (input: unknown) => input is T;
  readonly "~standard": StandardProps<T>;
  readonly "~run": Run;
  readonly "~passes": number;
  readonly "~present": T;
  readonly "~required": unknown;
}
interface StandardProps<out T> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (value: unknown) =>
    | {
        readonly value: T;
        readonly issues?: undefined;
      }
    | {
        readonly issues: readonly StandardIssue[];
      };
  readonly types?:
    | {
        readonly input: unknown;
        readonly output: T;
      }
    | undefined;
}
type StandardIssue = {
  readonly message: string;
  readonly path: readonly (string | number)[];
};
type LoadedDecoders = {
  decoders: Map<string, Decoder<unknown>>;
  exports: Map<string, unknown>;
  diagnostics: Diagnostic[];
};
declare function loadDecoders(options: CompileOptions): Promise<LoadedDecoders>;
export {
  compile,
  createDocumentCache,
  decodeText,
  embed,
  isEmbedded,
  isGenerated,
  loadDecoders,
  nearest,
  parseDocument,
  parsePointer,
  pointerStep,
  respellOption,
  suggest,
};
export type {
  Compilation,
  CompileOptions,
  Diagnostic,
  DialectName,
  Document,
  DocumentCache,
  EmbedOptions,
  Embedding,
  LoadedDecoders,
  OutputFile,
  ViewRequest,
};

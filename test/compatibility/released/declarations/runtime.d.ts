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
declare function formatErrors(errors: readonly DecodeError[]): string;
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
type Infer<D> = D extends Decoder<infer T> ? T : never;
declare function combine<
  F extends {
    readonly [name: string]: Decoder<unknown>;
  },
>(
  parts: F,
): Decoder<{
  -readonly [K in keyof F]: Infer<F[K]>;
}>;
declare function map<T, U>(
  inner: Decoder<T>,
  transform: (value: T) => U,
): Decoder<U>;
declare function andThen<T, D extends Decoder<unknown>>(
  inner: Decoder<T>,
  choose: (value: T) => D,
): Decoder<Infer<D>>;
declare function refine<T, U extends T>(
  inner: Decoder<T>,
  test: (value: T) => value is U,
  expected: string,
): Decoder<U>;
declare function refine<T>(
  inner: Decoder<T>,
  test: (value: T) => boolean,
  expected: string,
): Decoder<T>;
declare function success<T>(value: T): Decoder<T>;
declare function failure(expected: string): Decoder<never>;
declare function custom<T>(decode: (input: unknown) => Result<T>): Decoder<T>;
declare function custom<T>(
  expected: string,
  test: (input: unknown) => input is T,
): Decoder<T>;
declare function mapErrors<T>(
  inner: Decoder<T>,
  rewrite: (errors: DecodeError[]) => readonly DecodeError[],
): Decoder<T>;
declare function collapseErrors<T>(
  inner: Decoder<T>,
  expected: string,
): Decoder<T>;
type Scalar = string | number | boolean | null;
type Json =
  | Scalar
  | readonly Json[]
  | {
      readonly [key: string]: Json;
    };
type Mutable<T> = T extends Json
  ? [T, keyof T] extends [object, never]
    ? {
        [key: string]: never;
      }
    : {
        -readonly [K in keyof T]: Mutable<T[K]>;
      }
  : T;
type JsonObject = {
  [key: string]: unknown;
};
declare function isObject(value: unknown): value is JsonObject;
declare function own(object: JsonObject, key: string): unknown;
declare function keysOf(object: JsonObject): string[];
declare function literal<const T extends Scalar>(value: T): Decoder<T>;
declare function enumOf<const T extends readonly Scalar[]>(
  values: T,
): Decoder<T[number]>;
declare function openEnum<const T extends readonly string[]>(
  values: T,
): Decoder<T[number] | (string & {})>;
declare function openEnum<const T extends readonly number[]>(
  values: T,
): Decoder<T[number] | (number & {})>;
declare function equalTo<const T extends Json>(value: T): Decoder<Mutable<T>>;
declare const date: Decoder<string>;
declare const dateTime: Decoder<string>;
declare const dateTimeAsDate: Decoder<Date>;
type Guard = (input: unknown, walk: Walk) => boolean;
declare function define<T>(
  _name: string,
  build: () => Decoder<T>,
  guard?: Guard,
): Decoder<T>;
type Defined = {} | null;
declare function defined<T>(inner: Decoder<T>): Decoder<T & Defined>;
type Fields = {
  readonly [key: string]: Decoder<unknown>;
};
interface FieldDecoder {
  readonly "~run": Run;
  readonly "~passes": number;
  readonly "~present": unknown;
  readonly "~required": unknown;
}
type RecordFields = {
  readonly [key: string]: FieldDecoder;
};
type Flat<T> = {
  [K in keyof T]: T[K];
} & {};
type RequiredKeys<F extends RecordFields> = {
  [K in keyof F]: K & F[K]["~required"];
}[keyof F];
type Split<F extends RecordFields, Required extends keyof F> = {
  -readonly [K in Required]: F[K]["~present"];
} & {
  -readonly [K in Exclude<keyof F, Required>]?: F[K]["~present"];
};
type Shape<F extends RecordFields> = Flat<Split<F, RequiredKeys<F>>>;
type ClosedShape<F extends RecordFields> = [keyof F] extends [never]
  ? {
      [key: string]: never;
    }
  : Shape<F>;
type Patterns = readonly (readonly [RegExp, Decoder<unknown>])[];
type ShapeWith<F extends RecordFields, Other> = Shape<F> & {
  [key: string]: Other | Infer<F[keyof F]>;
};
declare function record<F extends RecordFields>(fields: F): Decoder<Shape<F>>;
declare function closedRecord<F extends RecordFields>(
  fields: F,
): Decoder<ClosedShape<F>>;
declare function recordWith<
  F extends RecordFields,
  R,
  const P extends Patterns = readonly [],
>(
  fields: F,
  rest: Decoder<R>,
  patterns?: P,
): Decoder<ShapeWith<F, NoInfer<R> | Infer<P[number][1]>>>;
declare function strippedRecord<F extends RecordFields>(
  fields: F,
): Decoder<ClosedShape<F>>;
declare function strippedRecord<
  F extends RecordFields,
  const P extends Patterns,
>(fields: F, patterns: P): Decoder<ShapeWith<F, Infer<P[number][1]>>>;
declare function dict<T>(value: Decoder<T>): Decoder<{
  [key: string]: T;
}>;
type Filled<T, K extends PropertyKey> = [K] extends [never]
  ? T
  : T extends unknown
    ? T & Required<Pick<T, K & keyof T>>
    : never;
type Filling = {
  readonly "~fills": true;
};
type FilledKeys<F> = {
  [K in keyof F]: F[K] extends Filling ? K : never;
}[keyof F];
type EnvironmentOptions = {
  readonly patterns?: readonly (readonly [RegExp, Decoder<unknown>])[];
  readonly keys?: readonly string[];
};
declare function whenUnset<T>(
  reader: Decoder<T>,
  value: NoInfer<T>,
): Decoder<T> & Filling;
declare function whenUnset<T, const U>(
  reader: Decoder<T>,
  value: U,
): Decoder<T | U> & Filling;
declare function environment<F extends Fields>(
  variables: F,
  options?: Pick<EnvironmentOptions, "keys">,
): Decoder<Shape<F>>;
declare function fromEnvironment<F extends Fields, T>(
  readers: F,
  ordinary: Decoder<T>,
  { patterns, keys }?: EnvironmentOptions,
): Decoder<NoInfer<Filled<T, FilledKeys<F>>>>;
declare function discriminateEnvironment<
  const V extends readonly (readonly [readonly Scalar[], Decoder<unknown>])[],
  F = never,
>(
  name: string,
  reader: Decoder<unknown>,
  variants: V,
  fallback?: Decoder<F>,
): Decoder<Infer<V[number][1]> | NoInfer<F>>;
declare const uuid: Decoder<string>;
declare const uri: Decoder<string>;
declare const email: Decoder<string>;
declare function inheritsNothing(object: JsonObject): boolean;
declare function ownsAll(object: JsonObject, keys: readonly string[]): boolean;
declare function isListed(object: JsonObject, key: string): boolean;
declare function obeys(
  rule: Decoder<unknown>,
  value: unknown,
  walk?: Walk,
): boolean;
declare function isOverworked(input: unknown, walk: Walk): boolean;
type Intersection<D, Done = unknown> = D extends readonly [
  infer First,
  ...infer Others,
]
  ? Intersection<Others, Done & Infer<First>>
  : Done;
declare function allOf<const D extends readonly Decoder<unknown>[]>(
  members: D,
): Decoder<Intersection<D>>;
type Rule = Decoder<unknown>;
declare function where<T>(inner: Decoder<T>, ...rules: Rule[]): Decoder<T>;
declare function not(excluded: Decoder<unknown>): Rule;
declare function ifThenElse(
  test: Decoder<unknown>,
  ifTrue: Decoder<unknown>,
  ifFalse: Decoder<unknown>,
): Rule;
declare function minItems(limit: number): Rule;
declare function maxItems(limit: number): Rule;
declare function contains(
  item: Decoder<unknown>,
  min?: number,
  max?: number,
): Rule;
interface Optional<out T> extends Decoder<T | undefined> {
  readonly "~optional": Decoder<T>;
  readonly "~present": T;
  readonly "~required": never;
}
declare function optional<T>(present: Decoder<T>): Optional<T>;
declare function withDefault<T>(present: Decoder<T>, value: Json): Decoder<T>;
declare function nullable<T>(inner: Decoder<T>): Decoder<T | null>;
declare function list<T>(item: Decoder<T>): Decoder<T[]>;
type Items = readonly Decoder<unknown>[];
type Present<D> = D extends Optional<infer T> ? T : Infer<D>;
type Tuple<D extends Items, Tail extends unknown[]> = D extends readonly [
  ...infer Before extends Items,
  Optional<infer T>,
]
  ? Tuple<Before, [T?, ...Tail]>
  : [
      ...{
        -readonly [K in keyof D]: Present<D[K]>;
      },
      ...Tail,
    ];
declare function tuple<const D extends Items>(items: D): Decoder<Tuple<D, []>>;
declare function tuple<const D extends Items, R>(
  items: D,
  rest: Decoder<R>,
): Decoder<Tuple<D, R[]>>;
type Deferred<T> = T;
declare function minimum(limit: number): Rule;
declare function maximum(limit: number): Rule;
declare function exclusiveMinimum(limit: number): Rule;
declare function exclusiveMaximum(limit: number): Rule;
declare function multipleOf(step: number): Rule;
declare function subfield<T>(
  path: readonly Key[],
  inner: Decoder<T>,
): Decoder<T>;
declare function field<T>(key: Key, inner: Decoder<T>): Decoder<T>;
declare function optionalSubfield<T>(
  path: readonly Key[],
  fallback: NoInfer<T>,
  inner: Decoder<T>,
): Decoder<T>;
declare function optionalSubfield<T, const F>(
  path: readonly Key[],
  fallback: F,
  inner: Decoder<T>,
): Decoder<T | Mutable<F>>;
declare function optionalField<T>(
  key: Key,
  fallback: NoInfer<T>,
  inner: Decoder<T>,
): Decoder<T>;
declare function optionalField<T, const F>(
  key: Key,
  fallback: F,
  inner: Decoder<T>,
): Decoder<T | Mutable<F>>;
declare function nullableSubfield<T>(
  path: readonly Key[],
  fallback: NoInfer<T>,
  inner: Decoder<T>,
): Decoder<T>;
declare function nullableSubfield<T, const F>(
  path: readonly Key[],
  fallback: F,
  inner: Decoder<T>,
): Decoder<T | Mutable<F>>;
declare function minProperties(limit: number): Rule;
declare function maxProperties(limit: number): Rule;
declare function propertyNames(name: Decoder<unknown>): Rule;
declare function dependentRequired(key: string, keys: readonly string[]): Rule;
declare function dependentSchema(
  key: string,
  dependent: Decoder<unknown>,
): Rule;
declare const unknown: Decoder<unknown>;
declare const never: Decoder<never>;
declare const string: Decoder<string>;
declare const number: Decoder<number>;
declare const int: Decoder<number>;
declare const int32: Decoder<number>;
declare const int64: Decoder<number>;
declare const boolean: Decoder<boolean>;
declare const bytes: Decoder<Uint8Array>;
declare const func: Decoder<(...args: unknown[]) => unknown>;
declare function minLength(limit: number): Rule;
declare function maxLength(limit: number): Rule;
declare function pattern(regex: RegExp): Rule;
type Variants = readonly (readonly [readonly Scalar[], Decoder<unknown>])[];
declare function discriminate<
  V extends {
    readonly [tag: string]: Decoder<unknown>;
  },
  F = never,
>(
  key: string,
  variants: V,
  fallback?: Decoder<F>,
): Decoder<Infer<V[keyof V]> | NoInfer<F>>;
declare function discriminateOn<const V extends Variants, F = never>(
  key: string,
  variants: V,
  fallback?: Decoder<F>,
): Decoder<Infer<V[number][1]> | NoInfer<F>>;
type Uninferred<T> = [T][T extends unknown ? 0 : never];
declare function withTag<
  K extends string,
  const Tags extends readonly Scalar[],
  T,
>(
  key: K,
  tags: Tags,
  variant: Decoder<T>,
): Decoder<
  Uninferred<
    T & {
      [P in K]: Tags[number];
    }
  >
>;
declare function result<T, E>(
  value: Decoder<T>,
  error: Decoder<E>,
): Decoder<
  | {
      ok: true;
      value: T;
    }
  | {
      ok: false;
      error: E;
    }
>;
declare const intText: Decoder<number>;
declare const numberText: Decoder<number>;
declare const booleanText: Decoder<boolean>;
declare const nullText: Decoder<null>;
declare const jsonText: Decoder<unknown>;
declare function listText<T>(
  item: Decoder<T>,
  separator?: string,
): Decoder<T[]>;
declare function tupleText(
  items: readonly Decoder<unknown>[],
  rest: Decoder<unknown>,
  separator?: string,
): Decoder<unknown[]>;
declare function eitherText<const D extends readonly Decoder<unknown>[]>(
  readers: D,
): Decoder<Infer<D[number]>>;
declare function fromText<T>(
  reader: Decoder<unknown>,
  ordinary: Decoder<T>,
): Decoder<T>;
type Coverage = {
  readonly when?: readonly Decoder<unknown>[];
  readonly all?: boolean;
};
type KeyCoverage = Coverage & {
  readonly keys?: readonly string[];
  readonly patterns?: readonly RegExp[];
};
type ItemCoverage = Coverage & {
  readonly count?: number;
  readonly contains?: readonly Decoder<unknown>[];
};
declare function unevaluatedProperties(
  rest: Decoder<unknown>,
  coverage: readonly KeyCoverage[],
): Rule;
declare function unevaluatedItems(
  rest: Decoder<unknown>,
  coverage: readonly ItemCoverage[],
): Rule;
type Members = readonly Decoder<unknown>[];
declare function anyOf<const D extends Members>(
  members: D,
): Decoder<Infer<D[number]>>;
declare function oneOf<const D extends Members>(
  members: D,
): Decoder<Infer<D[number]>>;
declare function strippedAnyOf<const D extends Members>(
  members: D,
): Decoder<Infer<D[number]>>;
type Kinds = {
  null: null;
  boolean: boolean;
  number: number;
  string: string;
  array: unknown[];
  object: {
    [key: string]: unknown;
  };
};
type Except<K extends keyof Kinds> = Kinds[Exclude<keyof Kinds, K>];
declare function when<K extends keyof Kinds, T>(
  kind: K,
  inner: Decoder<T>,
): Decoder<T | Except<K>>;
declare const uniqueItems: Rule;
type Watch = {
  signal?:
    | {
        readonly aborted: boolean;
      }
    | undefined;
  fetched?: boolean;
};
type Message = {
  readonly headers: {
    get(name: string): string | null | undefined;
  };
  readonly body?: unknown;
  readonly bodyUsed?: boolean;
  arrayBuffer(): Promise<ArrayBufferLike>;
};
type MediaType = {
  essence: string;
  parameters: ReadonlyMap<string, string>;
};
type Pair = readonly [name: string, value: unknown];
type Source = {
  pairs: readonly Pair[];
  unescape(text: string): string;
  whole?: string;
  typed?: true;
};
type HeaderLookup = (name: string) => unknown;
type StreamOptions = Watch & {
  maxItemSize?: number | undefined;
};
type Format<T> = {
  read?: (bytes: Uint8Array, type: MediaType | undefined) => Result<T>;
  decode: (body: unknown, options: StreamOptions) => Result<T>;
};
type Media<T> = Format<T> & {
  type: MediaType;
};
interface Content<out T> {
  readonly media: readonly Media<T>[];
  readonly absent?: Result<T> | undefined;
}
declare const noBody: Content<undefined>;
declare function optionalBody<T>({ media }: Content<T>): Content<T | undefined>;
type BodyOf<C> = C extends Content<infer T> ? T : never;
declare function eitherBody<C extends readonly Content<unknown>[]>(
  ...choices: C
): Content<BodyOf<C[number]>>;
declare function jsonBody<T>(
  decoder: Decoder<T>,
  ...types: string[]
): Content<T>;
declare function textBody<T>(
  decoder: Decoder<T>,
  ...types: string[]
): Content<T>;
declare function bytesBody(...types: string[]): Content<Uint8Array>;
declare function anyBody<T>(
  decoder: Decoder<T>,
  ...types: string[]
): Content<T>;
type Structure = {
  text?: Decoder<unknown>;
  items?: TextShape;
  fields?: Readonly<Record<string, TextShape>>;
  rest?: TextShape;
  variants?: readonly [string, Readonly<Record<string, TextShape>>];
};
type TextShape = Decoder<unknown> | Structure | (() => TextShape);
type Wanted = {
  name: string;
  structure: Structure;
  declared: readonly string[];
};
type Style = (source: Source, wanted: Wanted) => unknown;
type FormLayout = {
  shape?: TextShape;
  styles?: Readonly<Record<string, Style>>;
  files?: readonly string[];
};
type Upload = Uint8Array & {
  readonly name?: string | undefined;
  readonly type?: string | undefined;
};
declare function formBody<T>(
  decoder: Decoder<T>,
  layout?: FormLayout,
): Content<T>;
declare function multipartBody<T>(
  decoder: Decoder<T>,
  layout?: FormLayout,
): Content<T>;
declare function wholeQuery(format: "form" | "json" | "text"): Style;
type NoParameters = Record<never, never>;
declare function parameter<D extends Decoder<unknown>>(
  field: D,
  shape: TextShape,
  style?: Style,
): D;
type FetchRequest = Message & {
  readonly url: string;
};
type Parts = {
  path: Result<readonly Source[]>;
  query: readonly Source[];
  headers: HeaderLookup;
  cookies?: readonly Source[] | undefined;
  body: Result<unknown>;
};
interface DeclaredRequest<out T> {
  readonly basePaths: readonly string[] | undefined;
  readonly content: Content<unknown>;
  assemble(parts: Parts): Result<T>;
}
declare function request<
  Path extends Fields = NoParameters,
  Query extends Fields = NoParameters,
  Headers extends Fields = NoParameters,
  Cookies extends Fields = NoParameters,
  Body = undefined,
>(declared: {
  webhook?: true;
  basePaths?: readonly string[];
  path?: Path;
  query?: Query;
  headers?: Headers;
  cookies?: Cookies;
  body?: Content<Body>;
}): NoInfer<
  DeclaredRequest<{
    path: Shape<Path>;
    query: Shape<Query>;
    headers: Shape<Headers>;
    cookies: Shape<Cookies>;
    body: Body;
  }>
>;
type FetchResponse = Message & {
  readonly status: number;
  readonly type?: string;
};
type ResponseOptions = {
  signal?:
    | {
        readonly aborted: boolean;
      }
    | undefined;
  maxItemSize?: number | undefined;
};
type ResponseHeaders<Declared> = Declared & {
  get(name: string): string | null;
};
interface DecodedResponse<out Status, out Body, out Declared = NoParameters> {
  status: Status;
  code: number;
  headers: ResponseHeaders<Declared>;
  body: Body;
}
type ResponseResult<T> =
  | {
      ok: true;
      value: T;
    }
  | {
      ok: false;
      errors: DecodeError[];
      status: number;
      code: number;
      body: string | Uint8Array;
    };
interface DeclaredResponse<out T> {
  readonly status: number | string;
  readonly content: Content<unknown>;
  begin(code: number, headers: HeaderLookup): Result<(body: unknown) => T>;
}
declare function response<
  const Status extends number | string,
  Body = undefined,
  Headers extends Fields = NoParameters,
>(
  status: Status,
  content?: Content<Body>,
  headers?: Headers,
): NoInfer<DeclaredResponse<DecodedResponse<Status, Body, Shape<Headers>>>>;
declare function jsonResponse<
  const Status extends number | string,
  Body,
  Headers extends Fields = NoParameters,
>(
  status: Status,
  body: Decoder<Body>,
  headers?: Headers,
): NoInfer<DeclaredResponse<DecodedResponse<Status, Body, Shape<Headers>>>>;
interface Operation<out Request, out Response> {
  readonly method: string;
  readonly path: string;
  readonly decodeResponse: (
    response: FetchResponse,
    options?: ResponseOptions,
  ) => Promise<ResponseResult<Response>>;
  readonly decodeRequest: (request: FetchRequest) => Promise<Result<Request>>;
  readonly response: Decoder<Response>;
  readonly request: Decoder<Request>;
}
type Declared<Request, Response> = {
  request: DeclaredRequest<Request>;
  responses: readonly DeclaredResponse<Response>[];
};
declare function operation<Request, Response>(
  method: string,
  path: string,
  build: () => NoInfer<Declared<Request, Response>>,
): Operation<Request, Response>;
type Stream<Item> = AsyncIterable<Result<Item>>;
declare function eventDataBody<Item>(
  item: Decoder<Item>,
  ...types: string[]
): Content<Stream<Item>>;
declare function eventTextBody<Item>(
  item: Decoder<Item>,
  ...types: string[]
): Content<Stream<Item>>;
declare function eventsBody<Item>(
  item: Decoder<Item>,
  ...types: string[]
): Content<Stream<Item>>;
declare function jsonLinesBody<Item>(
  item: Decoder<Item>,
  ...types: string[]
): Content<Stream<Item>>;
declare function jsonSequenceBody<Item>(
  item: Decoder<Item>,
  ...types: string[]
): Content<Stream<Item>>;
declare function delimited(separator: string, explode?: boolean): Style;
declare function label(explode?: boolean): Style;
declare function matrix(explode?: boolean): Style;
declare const deepObject: Style;
declare const exploded: Style;
declare const jsonValue: Style;
declare function allowEmpty(style?: Style): Style;
declare function verbatim(style?: Style): Style;
export {
  allOf,
  allowEmpty,
  andThen,
  anyBody,
  anyOf,
  boolean,
  booleanText,
  bytes,
  bytesBody,
  closedRecord,
  collapseErrors,
  combine,
  contains,
  custom,
  date,
  dateTime,
  dateTimeAsDate,
  deepObject,
  define,
  defined,
  delimited,
  dependentRequired,
  dependentSchema,
  dict,
  discriminate,
  discriminateEnvironment,
  discriminateOn,
  eitherBody,
  eitherText,
  email,
  enumOf,
  environment,
  equalTo,
  eventDataBody,
  eventTextBody,
  eventsBody,
  exclusiveMaximum,
  exclusiveMinimum,
  exploded,
  failure,
  field,
  formBody,
  formatErrors,
  fromEnvironment,
  fromText,
  func,
  ifThenElse,
  inheritsNothing,
  int,
  int32,
  int64,
  intText,
  isListed,
  isObject,
  isOverworked,
  jsonBody,
  jsonLinesBody,
  jsonResponse,
  jsonSequenceBody,
  jsonText,
  jsonValue,
  keysOf,
  label,
  list,
  listText,
  literal,
  map,
  mapErrors,
  matrix,
  maxItems,
  maxLength,
  maxProperties,
  maximum,
  minItems,
  minLength,
  minProperties,
  minimum,
  multipartBody,
  multipleOf,
  never,
  noBody,
  not,
  nullText,
  nullable,
  nullableSubfield,
  nullableSubfield as nullable_subfield,
  number,
  numberText,
  obeys,
  oneOf,
  openEnum,
  operation,
  optional,
  optionalBody,
  optionalField,
  optionalSubfield,
  own,
  ownsAll,
  parameter,
  pattern,
  propertyNames,
  record,
  recordWith,
  refine,
  request,
  response,
  result,
  string,
  strippedAnyOf,
  strippedRecord,
  subfield,
  success,
  textBody,
  tuple,
  tupleText,
  unevaluatedItems,
  unevaluatedProperties,
  uniqueItems,
  unknown,
  uri,
  uuid,
  verbatim,
  when,
  whenUnset,
  where,
  wholeQuery,
  withDefault,
  withTag,
};
export type {
  DecodeError,
  DecodedResponse,
  Decoder,
  Deferred,
  Defined,
  Except,
  FetchRequest,
  FetchResponse,
  Filled,
  Infer,
  Json,
  NoParameters,
  Operation,
  Optional,
  ResponseOptions,
  ResponseResult,
  Result,
  Rule,
  Stream,
  TextShape,
  Upload,
  Walk,
};

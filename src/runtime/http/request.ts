import type { Result } from "../core/errors.js";
import type { Fields } from "../schema/fields.js";
import { isObject, kindOf } from "../core/json.js";
import type { Shape } from "../schema/records.js";
import type { Message } from "./body/chunks.js";
import {
  contentTypeOf,
  decodeParsed,
  noBody,
  readBody,
  type Content,
} from "./body/content.js";
import { isString, unescapePercent, type Source } from "./parameters/pairs.js";
import {
  parametersDecoder,
  type NoParameters,
} from "./parameters/parameters.js";
import { matchPath, type Spans } from "./parameters/path-template.js";
import { allErrors, failed, under } from "./results.js";
import {
  cookieReadings,
  headerLookup,
  headerReadings,
  parsedReadings,
  queryReadings,
  type HeaderLookup,
} from "./parameters/sources.js";

/** A `Request` of `fetch`, or of a framework that imitates it. */
export type FetchRequest = Message & { readonly url: string };

type Parts = {
  path: Result<readonly Source[]>;
  query: readonly Source[];
  headers: HeaderLookup;
  /** Without them, the `Cookie` header is read. */
  cookies?: readonly Source[] | undefined;
  body: Result<unknown>;
};

/** What an operation declares of its request. */
export interface DeclaredRequest<out T> {
  /** Missing for a webhook, which may arrive at any path. */
  readonly basePaths: readonly string[] | undefined;
  /** The operation's path with each parameter as `{name}`, where the document spells one otherwise. */
  readonly template?: string | undefined;
  readonly spans?: Spans | undefined;
  readonly content: Content<unknown>;
  assemble(parts: Parts): Result<T>;
}

/** Declares the parameters and the body of a request. */
export function request<
  Path extends Fields = NoParameters,
  Query extends Fields = NoParameters,
  Headers extends Fields = NoParameters,
  Cookies extends Fields = NoParameters,
  Body = undefined,
>(declared: {
  webhook?: true;
  basePaths?: readonly string[];
  template?: string;
  spans?: Spans;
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
> {
  const decodePath = parametersDecoder(declared.path);
  const decodeQuery = parametersDecoder(declared.query);
  const decodeHeaders = parametersDecoder(declared.headers);
  const decodeCookies = parametersDecoder(declared.cookies);
  return {
    basePaths: declared.webhook ? undefined : (declared.basePaths ?? []),
    template: declared.template,
    spans: declared.spans,
    content: declared.body ?? noBody,
    assemble(parts) {
      const path = under(
        parts.path.ok === true ? decodePath(parts.path.value) : parts.path,
        "path",
      );
      const query = under(decodeQuery(parts.query), "query");
      const headers = under(
        decodeHeaders(headerReadings(parts.headers, declared.headers)),
        "headers",
      );
      const cookies = under(
        decodeCookies(parts.cookies ?? cookieReadings(parts.headers("cookie"))),
        "cookies",
      );
      const { body } = parts;
      if (
        path.ok === false ||
        query.ok === false ||
        headers.ok === false ||
        cookies.ok === false ||
        body.ok === false
      )
        return allErrors([path, query, headers, cookies, body]);
      const value = {
        path: path.value,
        query: query.value,
        headers: headers.value,
        cookies: cookies.value,
        body: body.value as Body,
      };
      return { ok: true, value };
    },
  };
}

function pathReadings(
  { basePaths, template, spans }: DeclaredRequest<unknown>,
  written: string,
  path: string,
): Result<Source[]> {
  const pairs = basePaths
    ? matchPath(template ?? written, basePaths, path, spans)
    : [];
  if (pairs === undefined)
    return failed(
      `a path like ${basePaths?.[0] ?? ""}${written}`,
      "another path",
    );
  // `encodeURIComponent` escapes the delimiters of a style too.
  const loose = pairs.map(
    ([name, text]) =>
      [name, text.replace(/%(2c|3b|3d)/gi, decodeURIComponent)] as const,
  );
  return {
    ok: true,
    value: [pairs, loose].map((each) => ({
      pairs: each,
      unescape: unescapePercent,
    })),
  };
}

/** Each place is an object of texts or of typed values. The path and the query may also be the raw text. */
export function decodeParsedRequest<T>(
  declared: DeclaredRequest<T>,
  template: string,
  input: unknown,
): Result<T> {
  if (!isObject(input)) return failed("object", kindOf(input));
  const { path, query, cookies, body } = input;
  const headers = headerLookup(input["headers"]);
  return declared.assemble({
    path: isString(path)
      ? pathReadings(declared, template, path)
      : { ok: true, value: parsedReadings(path) },
    query: isString(query)
      ? queryReadings(query.replace(/^\?/, ""))
      : parsedReadings(query),
    headers,
    cookies: cookies === undefined ? undefined : parsedReadings(cookies),
    body: decodeParsed(declared.content, body, contentTypeOf(headers)),
  });
}

export async function readRequest<T>(
  declared: DeclaredRequest<T>,
  template: string,
  message: FetchRequest,
): Promise<Result<T>> {
  const [, path = "", query = ""] =
    /^(?:[^:/?#]+:\/\/[^/?#]*)?([^?#]*)(?:\?([^#]*))?/.exec(message.url) ?? [];
  const headers = headerLookup(message.headers);
  const { content } = declared;
  const type = contentTypeOf(headers);
  const { result, received } = await readBody(content, message, type, {});
  const missing =
    !content.absent &&
    type === undefined &&
    (received?.bytes.length === 0 || message.body === null);
  return declared.assemble({
    path: pathReadings(declared, template, path),
    query: queryReadings(query),
    headers,
    body: missing ? failed("a body", "missing", "body") : result,
  });
}

import type { ClientOptions, RequestOptions, Service } from "../client.js";
import type { Presented, Security } from "../credentials.js";
import { carriesSecret } from "../secrets.js";
import type { Sender } from "./bodies.js";
import { setCookies, setHeaders, type HeaderMap } from "./headers.js";
import { joinPairs, writeParameters, type Writers } from "./parameters.js";
import { writeAt } from "./refusal.js";
import type { TextPair } from "./styles.js";
import { fixedQuery, serverUrl, writePath } from "./url.js";

/** How the request of an operation is written. */
export type RequestPlan = {
  /** Where it is not the service's. Null is for one that cannot be used. */
  server?: string | null;
  security?: Security;
  /** The path, where the document spells its parameters otherwise than `{name}`. */
  template?: string;
  /** Only the parameters that are not written `asText`. */
  path?: Writers;
  query?: Writers;
  headers?: Writers;
  cookies?: Writers;
  body?: Sender;
  /** Undoes what decoding made of an argument, where that is not what the server sent. */
  restore?: (args: unknown) => unknown;
  /** The default is `application/json`. */
  accept?: string;
  /** An item of the response's stream is an event, and not just its data. */
  wholeEvents?: true;
};

/** One call, with all that was said of it. */
export type Call = {
  method: string;
  path: string;
  plan: RequestPlan;
  service: Service;
  settings: ClientOptions;
  args: unknown;
  options: RequestOptions;
};

export type Prepared = {
  method: string;
  url: string;
  headers: HeaderMap;
  body: unknown;
  /** The URL without the parameters of its query, which may be secret. */
  publicUrl: string;
  secrets: string[];
};

/** `baseUrl` wins over an operation's own server too: credentials for staging must not go to production. */
export function serverFor({
  plan,
  service,
  settings,
}: Pick<Call, "plan" | "service" | "settings">): string | undefined {
  const declared = plan.server === undefined ? service.server : plan.server;
  return settings.baseUrl ?? declared ?? undefined;
}

/** Throws a `Refusal` if the arguments cannot be sent. */
export function prepareRequest(call: Call, credentials: Presented[]): Prepared {
  const { method, path, plan, service, settings, options } = call;
  const args: Record<string, unknown> = Object(
    writeAt([], () => plan.restore?.(call.args) ?? call.args),
  );
  const pairsAt = (
    place: "query" | "headers" | "cookies",
    escaped: (text: string) => string,
    encodeCredential: (text: string) => string,
  ): TextPair[] => {
    const presented = credentials
      .filter(({ scheme }) => scheme.place === place)
      .map(({ scheme, text }): TextPair => [
        scheme.name,
        encodeCredential(text),
      ]);
    return writeParameters(place, plan[place], args[place], escaped)
      .filter(([name]) => presented.every((pair) => pair[0] !== name))
      .concat(presented);
  };

  const server = serverUrl(serverFor(call));
  const address =
    server.origin +
    server.pathname.replace(/\/+$/, "") +
    writePath(plan.template ?? path, plan.path, args["path"]);
  const withQuery = (...parts: string[]): string =>
    address +
    parts
      .filter(Boolean)
      .join("&")
      .replace(/^(?=.)/, "?");
  const query = pairsAt("query", encodeURIComponent, encodeURIComponent);

  const headers: HeaderMap = new Map();
  setHeaders(headers, { accept: plan.accept ?? "application/json" });
  setHeaders(headers, settings.headers);
  // One type for all calls would be wrong for some.
  if (plan.body) headers.delete("content-type");
  setHeaders(headers, pairsAt("headers", String, String));
  setCookies(headers, pairsAt("cookies", encodeURIComponent, String));
  setHeaders(headers, options.headers);

  const { body: sender } = plan;
  const [body, type] =
    sender && args["body"] !== undefined
      ? writeAt(["body"], () =>
          sender.write(args["body"], headers.get("content-type")),
        )
      : [];
  setHeaders(headers, { "content-type": type });

  const secrets = credentials.flatMap(({ text, password = "" }) => [
    text.replace(/^\S+ /, ""),
    password,
  ]);
  const { schemes = {} } = service;
  headers.forEach((text, name) => {
    if (carriesSecret(schemes, "headers", name))
      secrets.push(text.replace(/^\w+ /, ""));
  });
  for (const [name, text] of query)
    if (carriesSecret(schemes, "query", name)) secrets.push(text);
  return {
    method,
    url: withQuery(
      server.search.slice(1),
      ...fixedQuery(path),
      joinPairs(query),
    ),
    headers,
    body,
    publicUrl: withQuery(...fixedQuery(path)),
    secrets,
  };
}

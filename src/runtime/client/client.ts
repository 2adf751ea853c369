import type { DecodeError } from "../core/errors.js";
import type { Schemes, Security } from "./credentials.js";
import type { Fetch, WebRequestInit } from "./platform.js";
import type { HeaderValues } from "./request/headers.js";

/** A response, or an item of a stream, that did not decode. */
export type MismatchReport = {
  method: string;
  /** The path template, such as `/pets/{id}`. */
  path: string;
  code: number;
  errors: DecodeError[];
  /** One line of JSON for `decodegen learn`. It holds the body, but no query and no credential. */
  recording: string;
};

/** What a client sets for all calls, and a call for itself. */
export type RequestOptions = {
  headers?: HeaderValues | undefined;
  /** The rest of `RequestInit`, such as `credentials` or `cache`. */
  init?: Omit<WebRequestInit, "method" | "headers" | "body"> | undefined;
};

/** What `createClient` takes. */
export type ClientOptions<Auth = unknown> = RequestOptions & {
  /** Replaces every server of the document. */
  baseUrl?: string | undefined;
  /** Credentials, by the name of their security scheme. */
  auth?: Auth | undefined;
  /** Sends a request. The default is the global `fetch`. */
  fetch?: Fetch | undefined;
  /** Hears of what does not decode. With `"accept"`, a JSON body goes on as it came, whatever its type says. */
  onMismatch?: ((mismatch: MismatchReport) => unknown) | undefined;
};

/** What the top of a document says of all its operations. */
export type Service = {
  server?: string;
  security?: Security;
  schemes?: Schemes;
};

/** The first argument of each call. */
export interface Client {
  /** Internal. It is a function so that a client which is logged shows no credential. */
  readonly "~setup": () => [Service, ClientOptions];
}

/** The type of `createClient`. */
export type ClientFactory<Auth> = (options?: ClientOptions<Auth>) => Client;

/** Makes the `createClient` of a document. */
export function clientFactory(build: () => Service): ClientFactory<unknown> {
  return (options = {}) => {
    const service = build();
    return { "~setup": () => [service, options] };
  };
}

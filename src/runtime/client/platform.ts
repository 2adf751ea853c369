import type { FetchResponse } from "../http/response.js";

/** An instance of a global class where the project's types have it, so that no `lib` is needed to compile this. */
type InstanceOfGlobal<Name extends string, Otherwise> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }>
    ? Instance
    : Otherwise;

export type WebRequest = InstanceOfGlobal<"Request", object>;
export type WebSignal = InstanceOfGlobal<"AbortSignal", Abortable>;
export type WebRequestInit = typeof globalThis extends {
  Request: new (input: never, init?: infer Init) => unknown;
}
  ? NonNullable<Init>
  : object;

/** The content of a file. A `File` also gives its name, and a `Blob` its media type. */
export type Binary =
  InstanceOfGlobal<"Blob", never> | ArrayBufferView | ArrayBuffer;

export type Abortable = {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
};

export type Fetch = (
  request: WebRequest,
) => FetchResponse | PromiseLike<FetchResponse>;

export type WebUrl = Record<
  "href" | "origin" | "username" | "password" | "pathname" | "search",
  string
>;

type Platform = {
  fetch: Fetch;
  Request: new (
    url: string,
    init: object,
  ) => WebRequest & { headers: { has(name: string): boolean } };
  Blob: new (parts: unknown[]) => object;
  URL: new (url: string, base?: string) => WebUrl;
  TextEncoder: new () => { encode(text: string): Uint8Array };
  TransformStream: new () => object;
  crypto: { getRandomValues(array: Uint32Array): Uint32Array };
  btoa(text: string): string;
  location?: { href: string };
};

/** Members are read at each use, so that a polyfill or a mock may come later. */
export const platform: Platform = globalThis as unknown as Platform;

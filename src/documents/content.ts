import type { Loaded } from "./document.js";

export type Unavailable = Extract<Loaded, { status: "unavailable" }> & {
  /** Set when a server is busy or down for a while: the milliseconds that it asked to be left alone for, or 0. */
  retryAfter?: number;
};

/** The bytes of a file or a response. */
export type Content = {
  status: "read";
  bytes: Uint8Array;
  /** For a response: where redirects led, and what its headers said. */
  response?: {
    url: string;
    charset: string | undefined;
    etag: string | undefined;
    lastModified: string | undefined;
  };
  /** For a file: a summary of its metadata that any later edit changes. */
  stamp?: string | undefined;
};

/** A place that bytes come from. */
export type Source = {
  /** Whether it is known, without reading or waiting, to hold `previous` still. */
  isUnchanged?(previous: Content): boolean;
  /** What a diagnostic calls it: an absolute path or a URL. */
  file: string;
  /** What its relative references resolve against, if that is not its own URL. */
  base?: string;
  /** Whether only asking again can tell that it has changed. */
  remote: boolean;
  /** The content, if it can be had without waiting. Otherwise `read` waits, or says what is wrong. */
  readNow?(): Content | undefined;
  /** Gives `previous` back when that is known to be current. It never rejects. */
  read(previous?: Content): Promise<Content | Unavailable>;
};

export function unavailable(
  code: string,
  message: string,
  remedy: string,
): Unavailable {
  return { status: "unavailable", code, message, remedy };
}

/** The `code` of a system error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error
    ? String(error.code)
    : undefined;
}

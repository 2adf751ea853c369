/** A response and what it answered, as a line of JSON Lines has them. */
export type Recording = {
  method: string;
  /** Absolute, or a path. Its host is not looked at. */
  url: string;
  status: number;
  /** Without them, nothing is learnt about headers. */
  headers?: Readonly<Record<string, string | readonly string[]>> | undefined;
  /** A string is the text as it was received, and any other value is parsed JSON. */
  body?: unknown;
};

/** A recording in one form, whichever format it came in. */
export type Exchange = {
  /** In upper case. */
  method: string;
  path: string;
  query: URLSearchParams;
  /** Below 100 for a request that got no complete response. */
  status: number;
  /** By names in lower case. */
  headers: ReadonlyMap<string, string>;
  /** Whether the recorder kept the headers, so that one which is not there was not sent. */
  hasHeaders: boolean;
  /** Missing when the recorder did not keep it. */
  body: string | Uint8Array | undefined;
  isPreflight: boolean;
};

/** Where a recording is: a line of JSON Lines, or an entry of a HAR file or of a list. Both count from 1. */
export type Whereabouts = { file?: string; line?: number; entry?: number };

/** An entry has no exchange when it lacks a method, a URL or a status. */
export type Entry = { at: Whereabouts; exchange: Exchange | undefined };

import type { Diagnostic } from "../diagnostics/diagnostic.js";

/** It has a `file` and a `pointer` of its own in a document that an overlay has changed. */
export type Position = Required<
  Pick<Diagnostic, "line" | "column" | "excerpt">
> &
  Pick<Diagnostic, "file" | "pointer">;

/** Which half of a property a position marks. */
export type Part = "key" | "value";

/** A file or a response, parsed. */
export type Document = {
  /** Where it was asked for: an absolute URL without a fragment. */
  url: string;
  /** What its relative references resolve against: `url`, or where redirects led. */
  base: string;
  /** What a diagnostic calls it: an absolute path or a URL. */
  file: string;
  /** Plain JSON without cycles, shared between builds and never changed. */
  value: unknown;
  /**
   * Finds JSON pointers in the text, all in one scan. A pointer to nothing gives its nearest ancestor.
   * A property is found at its key, unless `part` asks for its value.
   */
  locate(pointers: readonly string[], part?: Part): Position[];
};

export type Loaded =
  /** The diagnostics are warnings. */
  | { status: "loaded"; document: Document; diagnostics: Diagnostic[] }
  /** It was read, but is no JSON or YAML within the limits. The diagnostics point into it. */
  | { status: "broken"; diagnostics: Diagnostic[] }
  /** It could not or may not be read. The caller reports this where the document was asked for. */
  | { status: "unavailable"; code: string; message: string; remedy: string };

/** Loads the documents of one build. It never rejects, and reads each URL once. */
export type Loader = {
  /** The URL of the input. */
  entry: string;
  /** `from` is the URL of the document that refers to `url`; the entry has none. */
  load(url: string, from?: string): Promise<Loaded>;
  /** A local file without the wait, if it is common JSON or YAML or has not changed. Otherwise undefined: use `load`. */
  loadNow(url: string, from: string): Loaded | undefined;
  /** Every path and URL that was asked for, found or not. */
  sources(): string[];
};

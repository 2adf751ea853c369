/** A problem with the input, as data. Only the command line prints one. */
export type Diagnostic = {
  severity: "error" | "warning";
  /** Stable, in kebab case, and listed in docs/diagnostics.md. */
  code: string;
  message: string;
  /** What to do about it. */
  remedy: string;
  /** An absolute path or a URL. */
  file?: string;
  /** Counted from 1, as is `column`. */
  line?: number;
  column?: number;
  /** A JSON pointer into `file`. */
  pointer?: string;
  /** The source line, or a stretch of a long one that begins at `column`. */
  excerpt?: { text: string; column: number };
};

/** A place in a document. It links to its parent, so that only a problem pays for a pointer. */
export type Origin = {
  /** The URL of the document. */
  readonly url: string;
  readonly parent: Origin | undefined;
  readonly key: string;
};

/** A diagnostic whose line and column have not been looked up yet. */
export type Problem = Pick<
  Diagnostic,
  "severity" | "code" | "message" | "remedy"
> & {
  origin?: Origin | undefined;
  /** For a problem with an option: the JSON pointer into the options, such as `/views/Row/from`. */
  option?: string;
  /** The id of the definition or operation that it is about. It is not reported when that is filtered out. */
  owner?: string | undefined;
};

export type Report = (problem: Problem) => void;

/** One step of a JSON pointer, with its leading slash. */
export function pointerStep(key: string): string {
  return /[~/]/.test(key)
    ? `/${key.replaceAll("~", "~0").replaceAll("/", "~1")}`
    : `/${key}`;
}

/** The keys from the root of the document to a place. */
export function keysOf(origin: Origin): string[] {
  const keys: string[] = [];
  for (let at = origin; at.parent !== undefined; at = at.parent)
    keys.push(at.key);
  return keys.toReversed();
}

export function pointerOf(origin: Origin): string {
  return keysOf(origin).map(pointerStep).join("");
}

/** The keys that a JSON pointer names. */
export function parsePointer(pointer: string): string[] {
  return pointer
    .split("/")
    .slice(1)
    .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}

import { resolve, sep } from "node:path";
import { unescape } from "node:querystring";
import { fileURLToPath, pathToFileURL } from "node:url";
import { unavailable, type Unavailable } from "./content.js";

/** What the name of a query parameter or a header holds when its value is likely a credential. */
export const SECRET_NAME: RegExp =
  /token|key|secret|sig|pass|pwd|auth|credential|session|cookie|jwt|code/i;

const SECRET_PARAMETER = new RegExp(
  `([?&][^=&#]*(?:${SECRET_NAME.source})[^=&#]*=)[^&#]*`,
  "gi",
);

/** A URL as messages show it: without a user, a password, or the value of a parameter that looks secret. */
export function redactUrl(url: string): string {
  return url
    .replace(/^([a-z][\w+.-]*:\/\/)[^/]*@/i, "$1")
    .replace(SECRET_PARAMETER, "$1***");
}

/** The URL that an input names, without a fragment. In a path, `#`, `?` and `%` are ordinary characters. */
export function urlOfInput(input: string): URL | undefined {
  if (!/^(?:[a-z][a-z\d+.-]+:\/\/|file:\/)/i.test(input))
    return pathToFileURL(input);
  if (!URL.canParse(input)) return undefined;
  const url = new URL(input);
  url.hash = "";
  return url;
}

export function isFileUrl(url: string): boolean {
  return /^file:/i.test(url);
}

/** The path of a file URL. People write a `%` in a reference as it stands in the folder's name. */
export function pathOfUrl(url: string): string | undefined {
  try {
    return fileURLToPath(url.replace(/%(?![\da-f]{2})/gi, "%25"));
  } catch {
    return undefined;
  }
}

/** Gives the function that maps a URL to a file in the folder of its longest prefix. */
export function createRefMap(
  refMap: Readonly<Record<string, string>>,
): (url: string) => string | Unavailable | undefined {
  const entries = Object.entries(refMap)
    .map(([prefix, folder]) => ({
      prefix: URL.canParse(prefix) ? new URL(prefix).href : prefix,
      folder: resolve(folder),
    }))
    .toSorted((a, b) => b.prefix.length - a.prefix.length);
  return (url) => {
    const entry = entries.find(({ prefix }) => hasPrefix(url, prefix));
    if (entry === undefined) return undefined;
    const { prefix, folder } = entry;
    const path = resolve(
      folder,
      `./${unescape(url.slice(prefix.length).replace(/\?.*/, ""))}`,
    );
    if (
      path === folder ||
      path.startsWith(folder.endsWith(sep) ? folder : folder + sep)
    )
      return path;
    return unavailable(
      "outside-ref-map",
      `${redactUrl(url)} leads out of the folder that refMap gives for ${redactUrl(prefix)}.`,
      'Remove the ".." from the reference, or map a shorter prefix.',
    );
  };
}

/** A prefix ends between segments: `/v1` does not cover `/v10/pet.json`. */
function hasPrefix(url: string, prefix: string): boolean {
  return (
    url.startsWith(prefix) &&
    (url === prefix ||
      /[/:?]/.test(url.slice(prefix.length - 1, prefix.length + 1)))
  );
}

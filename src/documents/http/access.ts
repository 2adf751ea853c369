import { unescape } from "node:querystring";
import { unavailable, type Unavailable } from "../content.js";
import { SECRET_NAME } from "../urls.js";

/** Where requests may go, and what they carry. */
export type Access = {
  allows(url: URL): boolean;
  /** The user's headers for the input's origin, and none for any other. */
  headersFor(url: URL): Headers | Unavailable;
};

export function createAccess(
  input: URL | undefined,
  allowRemote: readonly string[],
  headers: Readonly<Record<string, string>>,
): Access {
  const home = input && isHttp(input) ? input : undefined;
  const origins = new Set([home?.origin, ...allowRemote.map(originOf)]);
  return {
    allows: (url) => isHttp(url) && origins.has(url.origin),
    headersFor(url) {
      const result =
        url.origin === home?.origin ? expand(headers) : new Headers();
      const login =
        url.username || url.password || url.origin !== home?.origin
          ? url
          : home;
      if (
        result instanceof Headers &&
        (login.username || login.password) &&
        !result.has("authorization")
      )
        result.set(
          "authorization",
          `Basic ${Buffer.from(unescape(`${login.username}:${login.password}`)).toString("base64")}`,
        );
      return result;
    },
  };
}

export function isHttp(url: URL): boolean {
  return url.protocol === "http:" || url.protocol === "https:";
}

/** A host without a scheme means HTTPS. */
function originOf(allowed: string): string | undefined {
  const url = allowed.includes("://") ? allowed : `https://${allowed}`;
  return URL.canParse(url) ? new URL(url).origin : undefined;
}

const VARIABLE = /\$\{([A-Za-z_]\w*)\}/g;

function filledIn(template: string): string {
  return template.replace(
    VARIABLE,
    (_, variable: string) => process.env[variable] ?? "",
  );
}

/** These say what is asked for and not who asks, and documents are full of their values. */
const PUBLIC_HEADER =
  /^(?:accept(?:-.*)?|content-type|cache-control|user-agent|(?:.*-)?version)$/i;

/** The words of the headers' values that are long enough to be a credential. `Bearer` is not. */
export function secretsOf(
  templates: Readonly<Record<string, string>>,
): string[] {
  return Object.entries(templates)
    .filter(([name]) => !PUBLIC_HEADER.test(name))
    .flatMap(([name, template]) =>
      (filledIn(template).match(/[^\s;,="]{7,}/g) ?? []).filter(
        // In another header, a plain word such as `production` is a setting.
        (word) => SECRET_NAME.test(name) || !/^[a-z]{1,15}$/i.test(word),
      ),
    );
}

function expand(
  templates: Readonly<Record<string, string>>,
): Headers | Unavailable {
  // CI systems give a secret that is not defined as an empty string.
  const unset = new Set(
    Object.values(templates)
      .flatMap((template) =>
        Array.from(template.matchAll(VARIABLE), ([, name = ""]) => name),
      )
      .filter((name) => !process.env[name]),
  );
  if (unset.size > 0)
    return unavailable(
      "unset-variable",
      `The option "headers" names ${unset.size === 1 ? "an environment variable that is" : "environment variables that are"} not set or empty: ${[...unset].join(", ")}.`,
      "Set a value in the environment that decodegen runs in.",
    );
  const headers = new Headers();
  for (const [name, template] of Object.entries(templates)) {
    try {
      headers.set(name, filledIn(template));
    } catch {
      // The error quotes the value, and a malformed name may be a whole header line.
      return unavailable(
        "invalid-header",
        `The header "${/^[\w-]*/.exec(name)?.[0]}" has a character in its name or value that HTTP does not allow.`,
        "Look for a line break, a colon or space in the name, or a character outside ASCII.",
      );
    }
  }
  return headers;
}

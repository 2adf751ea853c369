import { own } from "../core/json.js";
import { platform } from "./platform.js";
import { Refusal, writeAt } from "./request/refusal.js";

/** What the `basic` scheme takes. */
export type Login = { username: string; password: string };

/** A credential, or a function that is asked for it at each call. Without one, the next alternative is tried. */
export type Credential<T = string> =
  | T
  | undefined
  | (() => T | undefined | null | PromiseLike<T | undefined | null>);

/** Where and how a credential is sent. */
export type Scheme = {
  place: "headers" | "query" | "cookies";
  name: string;
  write(credential: string | Login): string;
};

export type Schemes = { readonly [name: string]: Scheme };

/** Alternatives, each with the names of the schemes that it needs together. */
export type Security = readonly (readonly string[])[];

/** An API key, sent under `name`. */
export function apiKeyScheme(place: Scheme["place"], name: string): Scheme {
  return {
    place,
    name,
    write(credential) {
      if (typeof credential === "string") return credential.trim();
      throw new Refusal("string", typeof credential);
    },
  };
}

/** A token in the `Authorization` header, after the word `scheme`. */
export function tokenScheme(scheme: string = "Bearer"): Scheme {
  const key = apiKeyScheme("headers", "Authorization");
  return { ...key, write: (token) => `${scheme} ${key.write(token)}` };
}

/** A user and a password in the `Authorization` header, as UTF-8 (RFC 7617). */
export function basicScheme(): Scheme {
  return {
    ...tokenScheme(),
    write(login) {
      const { username, password }: Partial<Login> = Object(login);
      if (username === undefined || password === undefined)
        throw new Refusal("a username and a password", typeof login);
      if (username.includes(":"))
        throw new Refusal("no colon", "one", "username");
      const bytes = new platform.TextEncoder().encode(
        `${username}:${password}`,
      );
      return `Basic ${platform.btoa(String.fromCharCode(...Array.from(bytes)))}`;
    },
  };
}

/** A credential as it is sent, with the password that it was made of. */
export type Presented = { scheme: Scheme; text: string; password?: string };

/** The credentials of the first alternative that `auth` satisfies. Each function is asked once at most. */
export async function chooseCredentials(
  security: Security,
  schemes: Schemes,
  auth: unknown,
): Promise<Presented[]> {
  const known = new Map<string, Presented | undefined>();
  const given = (name: string): unknown => own(Object(auth), name);
  for (const names of security) {
    if (!names.every(given)) continue;
    for (const name of names.filter((each) => !known.has(each))) {
      const source = given(name);
      const value = await (typeof source === "function" ? source() : source);
      const scheme = value ? schemes[name] : undefined;
      known.set(
        name,
        scheme && {
          scheme,
          text: writeAt(["auth", name], () => scheme.write(value)),
          password: value.password,
        },
      );
    }
    const presented = names.flatMap((name) => known.get(name) ?? []);
    if (presented.length === names.length) return presented;
  }
  return [];
}

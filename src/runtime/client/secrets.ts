import { isPlain } from "../core/json.js";
import type { Scheme, Schemes } from "./credentials.js";

/** Whether a scheme sends its credential there. Many documents declare none, so a header may also go by its name. */
export function carriesSecret(
  schemes: Schemes,
  place: Scheme["place"],
  name: string,
): boolean {
  return (
    place === "cookies" ||
    (place === "headers" && /auth|cookie|key|secret|token/i.test(name)) ||
    Object.values(schemes).some(
      (scheme) =>
        scheme.place === place &&
        scheme.name.toLowerCase() === name.toLowerCase(),
    )
  );
}

/** A shorter text would be found by chance. */
const shortestSecret = 6;

/** Takes out of `text` each secret that a server or a `fetch` has repeated: plain, in a URL or in JSON. */
export function conceal(text: string, secrets: readonly string[]): string {
  return secrets
    .flatMap((secret) => [
      secret,
      encodeURIComponent(secret),
      JSON.stringify(secret).slice(1, -1),
    ])
    .filter((secret) => secret.length >= shortestSecret)
    .reduce((rest, secret) => rest.split(secret).join("[secret]"), text);
}

/** `conceal` for each text in a value, whose structure stays. */
export function concealIn<T>(value: T, secrets: readonly string[]): T;
export function concealIn(value: unknown, secrets: readonly string[]): unknown {
  const inPart = (part: unknown): unknown => concealIn(part, secrets);
  if (typeof value === "string") return conceal(value, secrets);
  if (secrets.length === 0) return value;
  if (Array.isArray(value)) return value.map(inPart);
  if (!isPlain(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map((pair) => pair.map(inPart)),
  );
}

/** Some platforms put the URL into the error of a failed `fetch`. Such an error is replaced by one without secrets. */
export function concealCause(
  cause: unknown,
  secrets: readonly string[],
): unknown {
  const tells = (value: unknown, depth: number): boolean =>
    typeof value === "string"
      ? conceal(value, secrets) !== value
      : depth > 0 &&
        Object.getOwnPropertyNames(value ?? 0).some((key) =>
          tells(Object(value)[key], depth - 1),
        );
  return tells(cause, 4) ? new Error(conceal(String(cause), secrets)) : cause;
}

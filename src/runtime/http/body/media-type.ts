import { splitHeader } from "../header-lists.js";

/** A `Content-Type`. The essence (`text/plain`) and the names of parameters are in lower case. */
export type MediaType = {
  essence: string;
  parameters: ReadonlyMap<string, string>;
};

/** Reads a media type, or any header of the form `value; name=value`. A blank one gives `undefined`. */
export function parseMediaType(header: string): MediaType | undefined {
  const essence = header.replace(/;.*/s, "").trim().toLowerCase();
  if (essence === "") return undefined;
  const parameters = new Map<string, string>();
  const pattern = /;\s*([^\s;=]+)=(?:"((?:[^"\\]|\\.)*)"|([^\s;,]*))/g;
  for (let at = pattern.exec(header); at; at = pattern.exec(header)) {
    const [, name = "", quoted, bare = ""] = at;
    if (!parameters.has(name.toLowerCase()))
      parameters.set(
        name.toLowerCase(),
        quoted?.replace(/\\(["\\])/g, "$1") ?? bare,
      );
  }
  return { essence, parameters };
}

/** Of several values, Fetch takes the last that is well formed, with the charset of an equal one before it. */
export function parseContentType(header: string): MediaType | undefined {
  const types = splitHeader(header).flatMap(
    (each) => parseMediaType(each) ?? [],
  );
  let last: MediaType | undefined;
  let charset: string | undefined;
  for (const type of types) {
    if (!/^[^\s/]+\/[^\s/]+$/.test(type.essence) || type.essence === "*/*")
      continue;
    if (type.essence !== last?.essence)
      charset = type.parameters.get("charset");
    last =
      charset === undefined
        ? type
        : {
            ...type,
            parameters: new Map([["charset", charset], ...type.parameters]),
          };
  }
  return last ?? types[0];
}

/** A type for an error message, with those of its parameters that `names` has. */
export function spellMediaType(
  { essence, parameters }: MediaType,
  names: MediaType["parameters"] = parameters,
): string {
  let text = essence;
  for (const [name, value] of parameters)
    if (name !== "charset" && names.has(name)) text += `; ${name}=${value}`;
  return text;
}

export function isJson(type: MediaType | undefined): boolean {
  return type !== undefined && /[/+]json$/.test(type.essence);
}

/** JSON Lines has no registered type, so it goes by several. */
function isJsonLines({ essence }: MediaType): boolean {
  return /[/+](x-)?(ndjson|jsonl|json-?lines|ldjson)$/.test(essence);
}

export function isText(type: MediaType | undefined): boolean {
  return (
    type !== undefined &&
    (type.parameters.has("charset") ||
      isJsonLines(type) ||
      /^text\/|[/+](json|xml|yaml)$|urlencoded$/.test(type.essence))
  );
}

/** How closely a declared type or range covers the received one. Zero is not at all. */
function specificity(declared: MediaType, received: MediaType): number {
  let shared = 0;
  for (const [name, value] of declared.parameters) {
    const other = received.parameters.get(name)?.toLowerCase();
    if (other === value.toLowerCase()) shared += 0.01;
    else if (other === undefined || name === "charset") shared -= 0.01;
    else return 0;
  }
  if (declared.essence === received.essence) return 5 + shared;
  if (declared.essence === "*/*") return 2 + shared;
  const [start = "", end] = declared.essence.split("*");
  if (
    end !== undefined &&
    received.essence.startsWith(start) &&
    received.essence.endsWith(end)
  )
    return (end === "" ? 3 : 4) + shared;
  if (isJsonLines(declared) && isJsonLines(received)) return 1 + shared;
  // Servers answer `application/problem+json` for `application/json`, and the other way round.
  if (isJson(declared) && isJson(received))
    return (declared.essence === "application/json" ? 1.5 : 1) + shared;
  // A document says this of any file, and the server states the file's own type.
  return declared.essence.endsWith("/octet-stream") ? 0.5 + shared : 0;
}

/** The choice whose type covers `received` most specifically. */
export function mostSpecific<Choice extends { type: MediaType }>(
  choices: readonly Choice[],
  received: MediaType,
): Choice | undefined {
  const only = choices.length === 1 ? choices[0] : undefined;
  if (only?.type.essence === received.essence && !only.type.parameters.size)
    return only;
  let best: Choice | undefined;
  let highest = 0;
  for (const choice of choices) {
    const score = specificity(choice.type, received);
    if (score > highest) [best, highest] = [choice, score];
  }
  return best;
}

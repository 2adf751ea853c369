/** A `Content-Type`. The essence (`text/plain`) and the names of parameters are in lower case. */
export type MediaType = {
  essence: string;
  parameters: ReadonlyMap<string, string>;
};

/** Reads a `Content-Type`, or any header of the form `value; name=value`. A blank one gives `undefined`. */
export function parseMediaType(header: string): MediaType | undefined {
  // A header that was sent twice arrives joined by a comma.
  const essence = header.split(/[;,]/, 1).join("").trim().toLowerCase();
  if (essence === "") return undefined;
  const parameters = new Map<string, string>();
  for (const [, name = "", quoted, bare = ""] of header.matchAll(
    /;\s*([^\s;=]+)=(?:"((?:[^"\\]|\\.)*)"|([^\s;,]*))/g,
  ))
    parameters.set(
      name.toLowerCase(),
      quoted?.replace(/\\(["\\])/g, "$1") ?? bare,
    );
  return { essence, parameters };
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
  if (!isJson(declared) || !isJson(received)) return 0;
  return (declared.essence === "application/json" ? 1.5 : 1) + shared;
}

/** The choice whose type covers `received` most specifically. */
export function mostSpecific<Choice extends { type: MediaType }>(
  choices: readonly Choice[],
  received: MediaType,
): Choice | undefined {
  let best: Choice | undefined;
  let highest = 0;
  for (const choice of choices) {
    const score = specificity(choice.type, received);
    if (score > highest) [best, highest] = [choice, score];
  }
  return best;
}

/** Prettier with its parser, for what the layout does not model. It is slow, so it is loaded only when needed. */
import type { Options } from "prettier";

export type Prettier = typeof import("prettier");

const mostPasses = 4;
/** How many characters of input to remember between the builds of a watch. */
const memoryLimit = 16_000_000;

/** By input text, least recently used first. */
const memory = new Map<string, { options: string; formatted: string }>();
let remembered = 0;

function forget(text: string): void {
  if (memory.delete(text)) remembered -= text.length;
}

function remember(text: string, options: string, formatted: string): void {
  forget(text);
  memory.set(text, { options, formatted });
  remembered += text.length;
  for (const oldest of memory.keys())
    if (remembered > memoryLimit) forget(oldest);
}

/** Lines that end in an opening brace, other than an import's. */
function brokenBraces(text: string): number {
  return text.match(/(?<!^(?:import|export)(?: type)? )\{$/gm)?.length ?? 0;
}

/** Prettier reads an object that it has just broken as one that must stay so, which can move the code around it. */
async function settle(
  prettier: Prettier,
  original: string,
  options: Options,
  isSettled: (before: string, after: string) => boolean,
): Promise<string> {
  // A plug-in that is given as an object has no name to remember it by.
  const isNamed = (options.plugins ?? []).every(
    (plugin) => typeof plugin === "string",
  );
  const key = isNamed && JSON.stringify([prettier.version, options]);
  const known = memory.get(original);
  let text = known?.options === key ? known.formatted : undefined;
  if (text === undefined) {
    text = original;
    for (let pass = 0, done = false; pass < mostPasses && !done; pass++) {
      const formatted: string = await prettier.format(text, options);
      done = isSettled(text, formatted);
      text = formatted;
    }
  }
  if (key) remember(original, key, text);
  return text;
}

/** The text as decodegen's own Prettier leaves it, without plug-ins. */
export async function formatFully(
  text: string,
  options: Options,
): Promise<string> {
  return settle(
    await import("prettier"),
    text,
    { ...options, parser: "babel-ts" },
    (before, after) => brokenBraces(before) === brokenBraces(after),
  );
}

/** The text as any Prettier leaves it. `babel-ts` is faster, but a plug-in may hook only the parser that is inferred. */
export function formatExactly(
  prettier: Prettier,
  text: string,
  options: Options,
): Promise<string> {
  return settle(
    prettier,
    text,
    { ...options, parser: "typescript" },
    (before, after) => before === after,
  );
}

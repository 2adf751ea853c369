/** Prettier with its parser, for what the layout does not model. It is slow, so it is loaded only when needed. */
import type { Options } from "prettier";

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
async function settle(text: string, options: Options): Promise<string> {
  const { format } = await import("prettier");
  const plugged = (options.plugins?.length ?? 0) > 0;
  // `babel-ts` is the faster parser, but a plug-in may hook only the one that Prettier infers.
  const parser = plugged ? "typescript" : "babel-ts";
  for (let pass = 0, settled = false; pass < mostPasses && !settled; pass++) {
    const formatted = await format(text, { ...options, parser });
    settled = plugged
      ? formatted === text
      : brokenBraces(formatted) === brokenBraces(text);
    text = formatted;
  }
  return text;
}

/** The text as Prettier leaves it. */
export async function formatFully(
  text: string,
  options: Options,
): Promise<string> {
  // A plug-in that is given as an object has no name to remember it by.
  if (options.plugins?.some((plugin) => typeof plugin !== "string"))
    return settle(text, options);
  const key = JSON.stringify(options);
  const known = memory.get(text);
  const formatted =
    known?.options === key ? known.formatted : await settle(text, options);
  remember(text, key, formatted);
  return formatted;
}

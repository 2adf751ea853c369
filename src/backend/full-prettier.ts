/** Prettier with its parser, for what the layout does not model. It is slow, so it is loaded only when needed. */
import type { Options } from "prettier";

/** Prettier's own output is not always stable, but it settles in a pass or two. */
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

async function settle(text: string, options: Options): Promise<string> {
  const { format } = await import("prettier");
  // `babel-ts` is the faster parser, but a plug-in may hook only the one that Prettier infers.
  const parser = options.plugins?.length ? "typescript" : "babel-ts";
  for (let pass = 0; pass < mostPasses; pass++) {
    const formatted = await format(text, { ...options, parser });
    if (formatted === text) break;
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

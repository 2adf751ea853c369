import type { Embedding, EmbedOptions } from "./embed.js";

export type { Embedding, EmbedOptions } from "./embed.js";
export { isEmbedded } from "./header.js";

/** Turns environment variables into a module of typed constants, and writes nothing. */
export async function embed(options: EmbedOptions): Promise<Embedding> {
  // Loaded on demand, so that it adds nothing to the start-up of a compilation.
  return (await import("./embed.js")).embed(options);
}

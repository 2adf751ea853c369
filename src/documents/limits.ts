import { unavailable, type Unavailable } from "./content.js";
import { Refusal } from "./reading.js";

export const MAX_BYTES: number = 200_000_000;
export const MAX_DEPTH: number = 500;
export const MAX_ALIAS_NODES: number = 10_000_000;

export function tooLarge(file: string): Unavailable {
  return unavailable(
    "document-too-large",
    `${file} is larger than the limit of 200 MB.`,
    "Split it into several files that refer to each other with $ref.",
  );
}

export function tooDeep(offset: number): Refusal {
  return new Refusal({
    code: "document-too-deep",
    message: `The document is nested deeper than the limit of ${MAX_DEPTH} levels.`,
    remedy: "Give the inner schemas names, and refer to them with $ref.",
    offset,
  });
}

export function tooManyAliasNodes(offset: number): Refusal {
  return new Refusal({
    code: "alias-limit",
    message:
      "YAML aliases expand past the limit of ten million (10,000,000) nodes.",
    remedy: "Use $ref, which is not expanded, in place of the aliases.",
    offset,
  });
}

/** Collects a stream, or gives it up as soon as it passes the size limit. */
export async function readWithinLimit(
  chunks: AsyncIterable<Uint8Array>,
  onChunk?: () => void,
): Promise<Uint8Array | undefined> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_BYTES) return undefined;
    parts.push(chunk);
    onChunk?.();
  }
  return Buffer.concat(parts, size);
}

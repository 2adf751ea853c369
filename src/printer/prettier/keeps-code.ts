/** A plug-in that was made for another Prettier may print a tree that it half understands, and drop the rest. */
import type { ParserOptions } from "prettier";

const leafType = /Identifier$|Literal$|^TS\w+Keyword$/;
/** Plug-ins sort and merge these, and drop what is unused. */
const linkType = /^(?:ImportDeclaration|ExportAllDeclaration|ExportSpecifier)$/;

function countLeaves(tree: unknown): number {
  let count = 0;
  const pending = [tree];
  while (pending.length > 0) {
    const node = pending.pop();
    if (typeof node !== "object" || node === null) continue;
    const type = "type" in node ? String(node.type) : "";
    if (linkType.test(type)) continue;
    if (leafType.test(type)) count++;
    for (const [key, child] of Object.entries(node))
      if (!/^(?:source|loc|extra|tokens)$/.test(key)) pending.push(child);
  }
  return count;
}

async function leavesOf(text: string): Promise<number> {
  const { parsers } = await import("prettier/plugins/babel");
  const options: Partial<ParserOptions> = {};
  return countLeaves(
    await parsers["babel-ts"].parse(text, options as ParserOptions),
  );
}

/** Whether the formatted text still parses, and has as many names and literals as the original. */
export async function keepsCode(
  original: string,
  formatted: string,
): Promise<boolean> {
  const after = await leavesOf(formatted).catch(() => -1);
  return after >= (await leavesOf(original));
}

/** Questions to the syntax tree that need no checker. */
import type { Origin } from "../../diagnostics/diagnostic.js";
import type { Node, Program } from "./adapter/api.js";

export function textOf(node: Node): string {
  return node.getSourceFile().text.slice(node.getStart(), node.end);
}

/** In a TypeScript file, a place is its offset. */
export function originAt(file: string, offset: number): Origin {
  const parent = { url: file, parent: undefined, key: "" };
  return { url: file, parent, key: String(offset) };
}

/** Where a node stands, or its name if it has one. */
export function originOf(node: Node): Origin {
  return originAt(
    node.getSourceFile().fileName,
    (node.name ?? node).getStart(),
  );
}

/** The member or the statement that a written type is in. What an interface extends is no member of it. */
export function holderOf(written: Node): Node {
  let at = written;
  while (at.parent.members === undefined && at.parent.statements === undefined)
    at = at.parent;
  return at.end <= (at.parent.members?.pos ?? 0) ? at.parent : at;
}

export function hasModifier(node: Node, ...kinds: number[]): boolean {
  return node.modifiers?.some(({ kind }) => kinds.includes(kind)) === true;
}

/** A written type without what only wraps it: parentheses, `readonly`, and the marks of a tuple's element. */
export function unwrapped(
  written: Node | undefined,
  { SyntaxKind }: Program,
): Node | undefined {
  let node = written;
  while (
    node?.kind === SyntaxKind.ParenthesizedType ||
    node?.kind === SyntaxKind.NamedTupleMember ||
    node?.kind === SyntaxKind.OptionalType ||
    node?.kind === SyntaxKind.RestType ||
    (node?.kind === SyntaxKind.TypeOperator &&
      textOf(node).startsWith("readonly"))
  )
    node = node.type;
  return node;
}

export type Tag = { name: string; text: string; origin: Origin };

const trivia = /\s+|\/\/.*|\/\*[^]*?\*\//y;

/**
 * The JSDoc tags of a declaration. They are read from the text, because TypeScript's own parser would end a pattern at
 * an `@`, and takes braces for a type. A tag's text ends with its line, or at a space before the next tag.
 */
export function tagsOf(node: Node): Tag[] {
  const { text, fileName } = node.getSourceFile();
  let doc: RegExpExecArray | undefined;
  trivia.lastIndex = node.pos;
  for (let match = trivia.exec(text); match; match = trivia.exec(text))
    if (match[0].startsWith("/**")) doc = match;
  if (doc === undefined || !doc[0].includes("@")) return [];
  const { index } = doc;
  // A tag in a code span is an example.
  const tags = doc[0]
    .slice(0, -2)
    .matchAll(
      /```[^]*?```|`[^`\n]*`|(?<=[\s*])@([\w-]+)((?:(?![ \t]@[a-zA-Z]).)*)/g,
    );
  return [...tags].flatMap(({ 1: name, 2: rest = "", index: offset }) =>
    name === undefined
      ? []
      : { name, text: rest.trim(), origin: originAt(fileName, index + offset) },
  );
}

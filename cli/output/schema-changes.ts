import { basename, dirname } from "node:path";
import type { Plan } from "./plan.js";

export type SchemaChanges = Record<"added" | "changed" | "removed", string[]>;

const declaringFiles = new Set(["schemas.ts", "views.ts", "operations.ts"]);

/** A top-level declaration with its comment. Whatever is inside one is indented, or closes a bracket. */
const declarationStart =
  /^(?:\/\*\*(?:(?!\*\/)[^])*\*\/\n)?(?:export )?(type|const|function) ([^\s:=<(]+)/gm;

/** `Cat` for `Cat`, `catDecoder` and `catEnvDecoder`; `getCatOperation` for its types too. */
function ownerOf(
  name: string,
  earlierType: string,
  laterConstant: string,
): string {
  const same = (a: string, b: string): boolean =>
    a.toLowerCase() === b.toLowerCase();
  const stem = name.replace(/(?:Decoder|Values)$/, "");
  if (
    laterConstant.endsWith("Operation") &&
    same(name.replace(/(?:Request|Result)$/, ""), laterConstant)
  )
    return laterConstant;
  return same(stem, earlierType) || same(stem, `${earlierType}Env`)
    ? earlierType
    : name;
}

/** Adds the text of each schema, view and operation. */
function declarationsOf(source: string, into: Map<string, string>): void {
  const text = source.replaceAll("\r\n", "\n");
  const starts = [...text.matchAll(declarationStart)];
  let type = "";
  for (const [
    index,
    { 1: keyword, 2: name = "", index: from },
  ] of starts.entries()) {
    if (keyword === "type") type = name;
    const constant = starts
      .slice(index, index + 3)
      .find((start) => start[1] === "const");
    const owner = ownerOf(name, type, constant?.[2] ?? "");
    const body = text.slice(from, starts[index + 1]?.index).trim();
    into.set(owner, (into.get(owner) ?? "") + body);
  }
}

/** A comment, a string (with the colon after it, if it is a key), a regular expression, or one other character. */
const token =
  /\/\*[^]*?\*\/|(["'])((?:\\.|(?!\1)[^\\\n])*)\1(\??:)?|\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^\\/[\n])+\/|[^]/g;

/** What is left of a declaration without the choices of Prettier's configuration. */
function withoutLayout(text: string): string {
  return text.replace(
    token,
    (whole, _quote, content: string | undefined, colon: string | undefined) => {
      if (content !== undefined) {
        const value = content.replaceAll(/\\(["'])/g, "$1");
        return colon === undefined ? `"${value}"` : value + colon;
      }
      if (whole.startsWith("/*")) return whole.replaceAll(/\n\s*/g, "\n");
      return /^[\s;,()|]$/.test(whole) ? "" : whole;
    },
  );
}

function differs(before: string = "", after: string = ""): boolean {
  return before !== after && withoutLayout(before) !== withoutLayout(after);
}

/** Which schemas, views and operations a plan touches, found by comparing the old text with the new. */
export function schemaChanges({ folder, changes }: Plan): SchemaChanges {
  const [old, fresh] = [new Map<string, string>(), new Map<string, string>()];
  for (const { file, before = "", after = "" } of changes) {
    if (dirname(file) !== folder || !declaringFiles.has(basename(file)))
      continue;
    declarationsOf(before, old);
    declarationsOf(after, fresh);
  }
  const names = [...fresh.keys()];
  // A private declaration comes and goes with the schemas that use it.
  const isPublic = (name: string): boolean =>
    /^export /m.test(fresh.get(name) ?? old.get(name) ?? "");
  return {
    added: names.filter((name) => !old.has(name) && isPublic(name)),
    changed: names.filter(
      (name) => old.has(name) && differs(old.get(name), fresh.get(name)),
    ),
    removed: [...old.keys()].filter(
      (name) => !fresh.has(name) && isPublic(name),
    ),
  };
}

/** The one action: write a type's decoders into its own file. */
import type { Span, Style, Subject } from "../compiler/editing/decoders.js";
import { lineEndingIn, styleIn } from "./style.js";

export type Edit = Span & { text: string };

/** The edits do not overlap, and are in the order of the file. */
export type Action = { title: string; edits: Edit[] };

const runtimeImport =
  /^import\s+(type\s+)?\*\s*as\s+([\w$]+)\s+from\s*["'](decodegen\/runtime|.*\/runtime\/index(?:\.[jt]s)?)["']/;

/** Past the comments that follow a statement on its line. */
function endOfLine(text: string, offset: number): number {
  const rest = /(?:[ \t]*\/\*.*?\*\/)*[ \t]*(?:\/\/.*)?$/my;
  rest.lastIndex = offset;
  return offset + (rest.exec(text)?.[0].length ?? 0);
}

function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

/** Where a first import goes: past a shebang, pragmas and a licence, but before the first statement's own comment. */
function startOfCode(text: string, first: number): number {
  const header = text.slice(0, first);
  let start = /^\uFEFF?(?:#!.*(?:\r\n?|\n))?/.exec(header)?.[0].length ?? 0;
  for (const match of header.matchAll(/\/\*[^]*?\*\/|\/\/.*(?:\r\n?|\n)/g)) {
    const end = match.index + match[0].length;
    const gap = /^\s*(?:\r\n?|\n)/.exec(header.slice(end))?.[0] ?? "";
    const breaks =
      (match[0].startsWith("//") ? 1 : 0) + gap.split(/\r\n?|\n/).length - 1;
    if (breaks > 1 || /^\/\/(?:\/\s*<|\s*@ts-(?:no)?check)/.test(match[0]))
      start = end + gap.length;
  }
  return start;
}

/** What the file calls the runtime, and the edit that imports it if it does not yet. */
function importOf(
  { text, statements, decoders }: Subject,
  style: Style,
): { namespace: string; edits: Edit[] } {
  const sources = statements.map((span) => ({
    ...span,
    code: text.slice(span.start, span.end),
  }));
  for (const { start, code } of sources) {
    const [, typeOnly, namespace] = runtimeImport.exec(code) ?? [];
    if (namespace === undefined) continue;
    const at = start + code.indexOf(typeOnly ?? "*");
    const edits = typeOnly
      ? [{ start: at, end: at + typeOnly.length, text: "" }]
      : [];
    return { namespace, edits };
  }
  let namespace = decoders.names.has("d") ? "decode" : "d";
  for (let count = 2; decoders.names.has(namespace); count++)
    namespace = `decode${count}`;
  const quote = style.singleQuote ? "'" : '"';
  const line = `import * as ${namespace} from ${quote}decodegen/runtime${quote}${style.semi ? ";" : ""}`;

  const firstOther = sources.findIndex(
    ({ code }) => !/^(?:import[\s{*"']|["'])/.test(code),
  );
  const last = sources[firstOther - 1];
  const edit =
    last === undefined
      ? insertion(startOfCode(text, sources[0]?.start ?? 0), `${line}\n\n`)
      : insertion(
          endOfLine(text, last.end),
          `${last.code.startsWith("import") ? "\n" : "\n\n"}${line}`,
        );
  return { namespace, edits: [edit] };
}

/** `configured` is the style where the file shows none of its own. */
export function actionFor(subject: Subject, configured: Style): Action {
  const { text, name, start, decoders } = subject;
  const own = styleIn(text, configured);
  const margin =
    /[ \t]*/.exec(text.slice(text.lastIndexOf("\n", start) + 1, start))?.[0] ??
    "";
  const width = margin.replaceAll("\t", " ".repeat(own.tabWidth)).length;
  const { namespace, edits } = importOf(subject, own);

  const below = new Map<number, string>();
  const pieces = decoders.print(
    { ...own, printWidth: own.printWidth - width },
    namespace,
  );
  for (const piece of pieces) {
    const code = piece.text.replaceAll("\n", `\n${margin}`);
    if (piece.replaces !== undefined) {
      edits.push({
        start: piece.replaces.start,
        end: piece.replaces.end,
        text: code,
      });
      continue;
    }
    // A new variant goes below the decoders that its union has.
    const ends = pieces.flatMap(
      (other) => (other.below === piece.below && other.replaces?.end) || [],
    );
    const at = endOfLine(text, Math.max(piece.below, ...ends));
    below.set(at, `${below.get(at) ?? ""}\n\n${margin}${code}`);
  }
  for (const [at, code] of below) {
    const isLineShared = /^[^\r\n]/.test(text.slice(at, at + 1));
    edits.push(insertion(at, isLineShared ? `${code}\n` : code));
  }
  for (const span of decoders.stale) {
    const before = text.slice(0, span.start);
    // The line break that ends a comment has to stay.
    const from =
      /\/\/.*\s*$/.test(before.slice(-400)) &&
      /^[^\r\n]/.test(text.slice(span.end, span.end + 1))
        ? span.start
        : before.trimEnd().length;
    edits.push({ start: from, end: span.end, text: "" });
  }

  const lineEnding = lineEndingIn(text);
  return {
    title: `${decoders.existed ? "Update" : "Generate"} decoder for ${name}`,
    edits: edits
      .map((edit) => ({
        ...edit,
        text: edit.text.replaceAll("\n", lineEnding),
      }))
      .toSorted((a, b) => a.start - b.start || a.end - b.end),
  };
}

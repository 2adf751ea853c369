import type { Diagnostic } from "../../src/index.js";
import { type Colours, coloursOf, printLine } from "./streams.js";
import { counted, printable, shownPath } from "./text.js";

const shownOfAKind = 3;
const doubleWidth =
  /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\p{Emoji_Presentation}\uFF01-\uFF60]/gu;

/** `file:line:column`, or as much of it as is known. */
export function placeOf({
  file,
  line,
  column,
}: Pick<Diagnostic, "file" | "line" | "column">): string {
  return [file && shownPath(file), line, column].filter(Boolean).join(":");
}

type Excerpt = NonNullable<Diagnostic["excerpt"]>;

/** The part of a line around `column` that a terminal shows without wrapping, which would misplace the caret. */
function fitted(excerpt: Excerpt, column: number, line: number): Excerpt {
  const room = process.stderr.columns - `  ${line} | …`.length;
  if (!(room > 0 && excerpt.text.length > room)) return excerpt;
  const at = column - excerpt.column;
  const from = at < room ? 0 : at - Math.floor(room / 2);
  return {
    text: excerpt.text.slice(from, from + room),
    column: excerpt.column + from,
  };
}

function sourceLines(
  { line, column = 1, excerpt: whole }: Diagnostic,
  { dim, red }: Colours,
): string[] {
  if (line === undefined || whole === undefined || whole.text.trim() === "")
    return [];
  const excerpt = fitted(whole, column, line);
  const shown = (text: string): string =>
    printable(text.replaceAll("\t", "  "));
  const before = shown(
    excerpt.text.slice(0, Math.max(0, column - excerpt.column)),
  );
  const indent = [
    ...before.replaceAll(/\p{M}/gu, "").replaceAll(doubleWidth, "  "),
  ].length;
  const cut = excerpt.column > 1 ? "…" : "";
  return [
    `${dim(`  ${line} |`)} ${cut}${shown(excerpt.text.trimEnd())}`,
    `${dim(`  ${" ".repeat(String(line).length)} |`)} ${" ".repeat(cut.length + indent)}${red("^")}`,
  ];
}

function format(diagnostic: Diagnostic, colours: Colours): string {
  const { severity, code, message, remedy } = diagnostic;
  const { bold, cyan, dim, red, yellow } = colours;
  const place = placeOf(diagnostic);
  const label = (severity === "error" ? red : yellow)(`${severity}:`);
  return [
    `${place && bold(`${place}: `)}${label} ${printable(message)} ${dim(`[${code}]`)}`,
    ...sourceLines(diagnostic, colours),
    `  ${cyan(printable(remedy))}`,
  ].join("\n");
}

/** Prints the warnings, the first few of each kind unless `verbose`, and then every error. */
export function printDiagnostics(
  diagnostics: readonly Diagnostic[],
  verbose: boolean = false,
): void {
  const colours = coloursOf(process.stderr);
  const print = (line: string): void => printLine(process.stderr, line);
  // Targets that share a document share its problems.
  const distinct = new Map(
    diagnostics.map((each) => [JSON.stringify(each), each]),
  );
  const warnings = new Map<string, Diagnostic[]>();
  const errors: Diagnostic[] = [];
  for (const diagnostic of distinct.values()) {
    if (diagnostic.severity === "error") errors.push(diagnostic);
    else if (warnings.has(diagnostic.code))
      warnings.get(diagnostic.code)?.push(diagnostic);
    else warnings.set(diagnostic.code, [diagnostic]);
  }
  for (const [code, all] of warnings) {
    const shown = verbose ? all : all.slice(0, shownOfAKind);
    for (const warning of shown) print(format(warning, colours));
    if (shown.length < all.length)
      print(
        colours.yellow(
          `… and ${counted(all.length - shown.length, "more warning")} of this kind, ${all.length} in all [${code}]. --verbose shows them.`,
        ),
      );
  }
  for (const error of errors) print(format(error, colours));
  if (errors.length > 1) print(colours.red(counted(errors.length, "error")));
}

import type { Style } from "../compiler/editing/decoders.js";

const commentOrString =
  /\/\/.*|\/\*[^]*?\*\/|`(?:\\[^]|[^`\\])*`|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;

/** The style that a file is written in. Where it shows none, that of `configured` holds. */
export function styleIn(text: string, configured: Style): Style {
  const quotes = { "'": 0, '"': 0 };
  const code = text.replace(commentOrString, (token) => {
    const [first] = token;
    if (first === "'" || first === '"') quotes[first]++;
    return first === "/" ? "" : '""';
  });
  const style = { ...configured };
  if (quotes["'"] !== quotes['"'])
    style.singleQuote = quotes["'"] > quotes['"'];

  // Lines that could end in a semicolon: statements and members that are complete.
  const ended = code.match(/;[ \t]*\r?$/gm)?.length ?? 0;
  const bare =
    code.match(
      /^[ \t]*(?:(?:import|export|const|let|type|return)\b.*[\w")\]]|(?:export )?type .*\}|\}\))[ \t]*\r?$/gm,
    )?.length ?? 0;
  if (
    ended < bare ||
    (ended === 0 && /^[ \t]+\w+\??: .*[\w"\]>]\r?$/m.test(code))
  )
    style.semi = false;
  else if (ended > 0) style.semi = true;

  const margins = code.match(/^(?:\t+| {2,})(?=\S)/gm) ?? [];
  const spaces = margins.filter((margin) => margin.startsWith(" "));
  if (margins.length > 0) style.useTabs = spaces.length * 2 < margins.length;
  if (spaces.length > 0 && !style.useTabs)
    style.tabWidth = spaces.reduce(
      (least, { length }) => Math.min(least, length),
      8,
    );
  return style;
}

/** The line ending that a file uses first. */
export function lineEndingIn(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

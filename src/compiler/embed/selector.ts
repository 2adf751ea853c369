/** Gives the name of the constant for a variable, or nothing for one that is not selected. */
export type Selector = (variable: string) => string | undefined;

/** With both, a variable must fit both. Throws a `SyntaxError` for a bad regular expression. */
export function createSelector(
  prefix: string = "",
  regex: string = "",
): Selector {
  const pattern = new RegExp(regex);
  return (variable) => {
    const match = variable.startsWith(prefix) ? pattern.exec(variable) : null;
    return match === null
      ? undefined
      : (match[1] ?? variable.slice(prefix.length));
  };
}

/** Words that cannot name a constant in a module, and `undefined`, which the module uses. */
const reserved = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function globalThis if implements import in instanceof interface let new null package private protected public
  return static super switch this throw true try typeof undefined var void while with yield`.split(
    /\s+/,
  ),
);

/** The name itself where it is an identifier, and otherwise the nearest one. */
export function identifierOf(name: string): string {
  const word = name.replaceAll(
    /[^\w$\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02AF]/g,
    "_",
  );
  return /^\d|^$/.test(word) || reserved.has(word) ? `_${word}` : word;
}

/** Letters that are newer than TypeScript's own tables, or that are no part of a name although they are letters. */
const unsafe =
  "10000-10ffff 88f 897 c5c cdc 1acf-1aff 1c89 1c8a 2e2f a7cb-a7cf a7d2 a7d4 a7da-a7dc a7f1".replace(
    /(\w+) ?/g,
    "\\u{$1}",
  );

/** Letters and digits that every supported TypeScript accepts in a name. */
const wordPattern = new RegExp(
  `(?:(?![${unsafe}])[\\p{L}\\p{Nd}\\p{Mn}\\p{Mc}])+`,
  "gu",
);

function wordsOf(key: string): string[] {
  return /^[ -~]*$/.test(key)
    ? (key.match(/[A-Za-z0-9]+/g) ?? [])
    : (key.normalize("NFC").match(wordPattern) ?? []);
}

/** Changes case only where the result is still one letter that a name may hold. */
function recased(letter: string, changed: string): string {
  return changed.length === 1 && wordsOf(changed).length === 1
    ? changed
    : letter;
}

function capitalized(word: string): string {
  const first = word.charAt(0);
  if (first <= "z") return first.toUpperCase() + word.slice(1);
  return recased(first, first.toUpperCase()) + word.slice(1);
}

/** The words of a key, each with a capital: `pull-request` and `PULL_REQUEST` give `PullRequest`. */
export function pascalCase(key: string): string {
  const words = wordsOf(key);
  const shouted = words.length > 1 && !/\p{Ll}/u.test(key);
  return words
    .map((word) =>
      capitalized(
        shouted
          ? word.replace(/[A-Z]/g, (letter) => letter.toLowerCase())
          : word,
      ),
    )
    .join("");
}

/** Lowers the first word: `PullRequest` gives `pullRequest`, and `APIKey` gives `apiKey`. */
export function lowerFirstWord(name: string): string {
  return name.replace(
    /^(?:[A-Z]+s(?![a-z])|[A-Z]+(?![a-z])|\p{Lu})/u,
    (start) =>
      start.length > 1
        ? start.toLowerCase()
        : recased(start, start.toLowerCase()),
  );
}

/** The name of a type. `lead` goes before one that would not begin with a letter. */
export function typeNameOf(key: string, lead: string = "Schema"): string {
  const name = pascalCase(key);
  return /^\p{L}/u.test(name) ? name : lead + name;
}

/** Strings, numbers, keys and identifiers, spelt so that any text stays text and Prettier keeps the spelling. */
import { reservedWords, type Literal } from "../code.js";
import type { Style } from "./style.js";

/**
 * What a reader cannot see or a UTF-8 file cannot hold: controls, lone surrogates, line separators, and zero-width
 * and bidirectional marks. Prettier would take the quotes off a key with a raw U+2E2F, which TypeScript cannot read.
 */
export const unprintable: RegExp =
  /[\p{Cc}\p{Cs}\u061c\u200b-\u200f\u2028-\u202e\u2066-\u2069\u2e2f\ufeff]/u;

const needsEscape = new RegExp(`["'\\\\]|${unprintable.source}`, "gu");
const plainText = /^[ !#-&(-[\]-~]*$/;
const shortEscapes = new Map([
  ["\\", "\\\\"],
  ["\n", "\\n"],
  ["\r", "\\r"],
  ["\t", "\\t"],
]);

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

export function stringText(text: string, style: Style): string {
  const preferred = style.singleQuote ? "'" : '"';
  if (plainText.test(text)) return preferred + text + preferred;
  const other = style.singleQuote ? '"' : "'";
  const quote =
    text.split(preferred).length > text.split(other).length ? other : preferred;
  const escaped = text.replace(needsEscape, (character) => {
    if (character === quote) return `\\${quote}`;
    if (character === '"' || character === "'") return character;
    return shortEscapes.get(character) ?? unicodeEscape(character);
  });
  return quote + escaped + quote;
}

export function literalText({ value }: Literal, style: Style): string {
  if (typeof value === "string") return stringText(value, style);
  return Object.is(value, -0) ? "-0" : String(value).replace("e+", "e");
}

const asciiName = /^[A-Za-z_$][\w$]*$/;
const unicodeName = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
/** Astral characters, and those that Unicode 15.1 or later admitted to identifiers, which not every tool knows. */
const recentCharacter =
  /[\u0897\u1acf-\u1aff]|[\u088f\u0c5c\u0cdc\u1c89\u1c8a\u200c\u30fb\ua7cb-\ua7cf\ua7d2\ua7d4\ua7da-\ua7f1\uff65\u{10000}-\u{10ffff}]|\u200d/u;

/** Whether a key can stand without quotes, and after a dot. */
export function isBareKey(key: string): boolean {
  return (
    asciiName.test(key) || (unicodeName.test(key) && !recentCharacter.test(key))
  );
}

export function keyText(key: string, quoted: boolean, style: Style): string {
  return !quoted && isBareKey(key) ? key : stringText(key, style);
}

/** Under `quoteProps: "consistent"`, one key that needs quotes gives them to all. */
export function quotesEveryKey(
  entries: readonly { key: string }[],
  style: Style,
): boolean {
  return (
    style.quoteProps === "consistent" &&
    entries.some(({ key }) => !isBareKey(key))
  );
}

/** An identifier has no escaped form, so an invalid one is a fault of the pass that named it. */
export function identifierText(name: string): string {
  const valid = asciiName.test(name) || unicodeName.test(name);
  if (valid && !reservedWords.has(name)) return name;
  throw new Error(`${JSON.stringify(name)} is not an identifier.`);
}

/** A name after a dot or in an import, where a reserved word is allowed. */
export function propertyNameText(name: string): string {
  return reservedWords.has(name) ? name : identifierText(name);
}

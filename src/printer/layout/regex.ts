/**
 * TypeScript checks regular expression literals more strictly than JavaScript runs them: it refuses the forms of
 * Annex B, and features that are newer than the user's target. Only a plain pattern is printed as a literal.
 */
import { unprintable } from "./tokens.js";

const escapeSequence = /\\(?:[pP]\{[A-Z][a-z]?\}|u\{|.)/gs;
const plainEscape = /^\\[dDwWsSbBfnrtvxu]$/;
const punctuationEscape = /^\\[ -/:-@[-^`{-~]$/;
const namedOrModifiedGroup = /\(\?(?![:=!]|<[=!])/;
const astral = /[\u{10000}-\u{10ffff}]/u;
const escapeClassOrSlash = /\\.|\[(?:\\.|[^\\\]])*\]|\//g;

function compiles(source: string, flags: string): boolean {
  try {
    RegExp(source, flags);
    return true;
  } catch {
    return false;
  }
}

function isPlain(source: string, flags: string): boolean {
  if (!/^[gimuy]*$/.test(flags) || !compiles(source, flags)) return false;
  if (unprintable.test(source) || namedOrModifiedGroup.test(source))
    return false;
  const unicode = flags.includes("u");
  if (!unicode && astral.test(source)) return false;
  let plain = true;
  // The `u` grammar has none of Annex B. Of what it refuses, TypeScript forgives only escaped punctuation.
  const strict = source.replace(escapeSequence, (sequence) => {
    if (punctuationEscape.test(sequence))
      return `\\x${sequence.charCodeAt(1).toString(16)}`;
    plain &&= sequence.length > 2 ? unicode : plainEscape.test(sequence);
    return sequence;
  });
  return plain && compiles(strict, "u");
}

/** What stands between the slashes of a literal with the same `source`, or nothing if it takes `new RegExp`. */
export function literalPattern(
  source: string,
  flags: string,
): string | undefined {
  if (!isPlain(source, flags)) return undefined;
  if (source === "") return "(?:)";
  return source.replace(escapeClassOrSlash, (match) =>
    match === "/" ? "\\/" : match,
  );
}

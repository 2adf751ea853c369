import { printParseErrorCode, visit } from "jsonc-parser";
import { MAX_DEPTH, tooDeep } from "../limits.js";
import {
  finite,
  warnOfDuplicate,
  setProperty,
  type Flaw,
  type JsonObject,
  type Reading,
} from "../reading.js";
import { distinctErrors, MAX_SYNTAX_ERRORS } from "../syntax-errors.js";
import { offsetsInJson } from "./scan.js";

const NUMBER = [
  "this is not a JSON number",
  "Write it like 12, -0.5 or 1e3, or put it in double quotes.",
] as const;
const ESCAPE = [
  "a string holds an escape that JSON does not know",
  "Write a backslash as \\\\, and a code point as \\u and four hexadecimal digits.",
] as const;
const UNKNOWN = [
  "this is not a JSON token",
  "Put keys and strings in straight double quotes; true, false and null are in lower case, and NaN and Infinity do not exist.",
] as const;

const EXPLANATIONS: Record<
  ReturnType<typeof printParseErrorCode>,
  readonly [cause: string, remedy: string]
> = {
  InvalidSymbol: UNKNOWN,
  InvalidCommentToken: UNKNOWN,
  "<unknown ParseErrorCode>": UNKNOWN,
  InvalidNumberFormat: NUMBER,
  UnexpectedEndOfNumber: NUMBER,
  InvalidUnicode: ESCAPE,
  InvalidEscapeCharacter: ESCAPE,
  PropertyNameExpected: [
    "a key is expected",
    "Write a key in double quotes, or remove the comma before it.",
  ],
  ValueExpected: [
    "a value is expected",
    "Add the value, or remove the comma before it.",
  ],
  ColonExpected: [
    "a colon is expected",
    "Put a colon between the key and its value.",
  ],
  CommaExpected: [
    "a comma is expected",
    "Add a comma before this, or close the bracket or string before it.",
  ],
  CloseBraceExpected: [
    'an object is not closed with "}"',
    "Add the brace, and check that the file was not cut off.",
  ],
  CloseBracketExpected: [
    'an array is not closed with "]"',
    "Add the bracket, and check that the file was not cut off.",
  ],
  EndOfFileExpected: [
    "text follows the end of the document",
    "Remove it, or the closing bracket that ends the document too early.",
  ],
  UnexpectedEndOfComment: ["a comment is not closed", "Close it with */."],
  UnexpectedEndOfString: [
    "a string is not closed on its line",
    "Add the closing quote, and write a line break as \\n.",
  ],
  InvalidCharacter: [
    "a string holds a control character",
    "Escape it: a tab is \\t.",
  ],
};

/** Ends the visit of a text that is far from being JSON. */
class TooManyErrors extends Error {}

/** Reads JSON with comments, trailing commas or duplicate keys, and explains JSON that is broken. */
export function readJsonc(text: string): Reading {
  const warnings: Flaw[] = [];
  const errors: Flaw[] = [];
  const top: unknown[] = [];
  const open: (JsonObject | unknown[])[] = [];
  let key = "";

  const add = (value: unknown): void => {
    const parent = open.at(-1) ?? top;
    if (Array.isArray(parent)) parent.push(value);
    else setProperty(parent, key, value);
  };
  const begin = (collection: JsonObject | unknown[], offset: number): void => {
    add(collection);
    if (open.push(collection) > MAX_DEPTH)
      throw errors.length > 0 ? new TooManyErrors() : tooDeep(offset);
  };
  try {
    visit(
      text,
      {
        onObjectBegin: (offset) => begin({}, offset),
        onArrayBegin: (offset) => begin([], offset),
        onObjectEnd: () => open.pop(),
        onArrayEnd: () => open.pop(),
        onLiteralValue: (value: unknown, offset, length) =>
          add(
            finite(
              warnings,
              value,
              text.slice(offset, offset + length),
              offset,
            ),
          ),
        onObjectProperty(name, offset) {
          if (Object.hasOwn(open.at(-1) ?? top, name))
            warnOfDuplicate(warnings, name, offset);
          key = name;
        },
        onError(code, offset) {
          const [cause, remedy] = EXPLANATIONS[printParseErrorCode(code)];
          errors.push({
            severity: "error",
            code: "json-syntax",
            message: `Invalid JSON: ${cause}.`,
            remedy,
            offset,
          });
          if (errors.length === MAX_SYNTAX_ERRORS) throw new TooManyErrors();
        },
      },
      { allowTrailingComma: true },
    );
  } catch (error) {
    if (!(error instanceof TooManyErrors)) throw error;
  }
  if (errors.length > 0)
    return { ok: false, flaws: distinctErrors(text, errors) };
  return {
    ok: true,
    value: top[0],
    flaws: warnings,
    offsetsOf: (pointers, part) => offsetsInJson(text, pointers, part),
  };
}

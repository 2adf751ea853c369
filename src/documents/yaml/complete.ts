import { getHeapStatistics } from "node:v8";
import {
  Composer,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  Parser,
} from "yaml";
import type {
  CST,
  Document,
  ErrorCode,
  ParsedNode,
  Scalar,
  YAMLError,
  YAMLMap,
  YAMLSeq,
} from "yaml";
import { MAX_DEPTH, tooDeep } from "../limits.js";
import {
  finite,
  Refusal,
  warn,
  type Flaw,
  type JsonObject,
  type Reading,
} from "../reading.js";
import { distinctErrors, MAX_SYNTAX_ERRORS } from "../syntax-errors.js";
import { ValueBuilder } from "./builder.js";

const BYTES_PER_TOKEN = 400;
/** A long scalar is built from many pieces, so this many characters cost as much as a token. */
const CHARACTERS_PER_TOKEN = 50;

const REMEDIES: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: "Indent with spaces.",
  BAD_INDENT:
    "Indent the entries of one mapping or list alike, and close every bracket and quote above.",
  BLOCK_AS_IMPLICIT_KEY:
    'Put a value that holds ": " in quotes, and check that the next line is not indented too far.',
  MULTILINE_IMPLICIT_KEY:
    'Check that each key is followed by ": ", and that the entries of one mapping are indented alike.',
  BAD_DQ_ESCAPE:
    "Use single quotes, in which a backslash is an ordinary character, or write it as \\\\.",
  BAD_SCALAR_START: "Put the value in quotes.",
  MISSING_CHAR:
    "Add what is missing, here or on the lines above, and check that the file was not cut off.",
  NON_STRING_KEY:
    "Write the key as text. Put a value such as {{name}} in quotes.",
};

/** Reads any YAML with the `yaml` package, and explains YAML that is broken. */
export function readCompleteYaml(text: string): Reading {
  const composer = new Composer({
    schema: "core",
    merge: true,
    stringKeys: true,
    // Dates, sets and binary data are no JSON.
    resolveKnownTags: false,
    // The core schema takes `!!float 1`, which the package's own tag does not.
    customTags: [
      {
        tag: "tag:yaml.org,2002:float",
        default: true,
        test: /^[-+]?\d+$/,
        resolve: Number,
      },
    ],
    // The package's own check is quadratic.
    uniqueKeys: false,
  });
  const documents = [...composer.compose(tokensOf(text), true, text.length)];
  const errors = documents
    .flatMap((each) => each.errors)
    .slice(0, MAX_SYNTAX_ERRORS);
  if (errors.length > 0)
    return { ok: false, flaws: distinctErrors(text, errors.map(explainError)) };

  const [document, second] = documents.filter(hasContent);
  if (second !== undefined)
    throw new Refusal({
      code: "several-documents",
      message: "The file holds more than one YAML document.",
      remedy: "Keep one document in each file; a line of --- starts another.",
      offset: second.range[0],
    });
  const root = document?.contents ?? null;
  return ValueBuilder.build((builder) => {
    for (const warning of document?.warnings ?? [])
      warnOfTag(builder.flaws, warning);
    return { value: valueOf(root, builder), start: startOf(root) };
  });
}

/** Whether the package, which keeps several objects for each token, can hold this text in the heap. */
export function fitsInMemory(text: string): boolean {
  let room = getHeapStatistics().heap_size_limit / BYTES_PER_TOKEN;
  if (text.length < room) return true;
  for (const lexeme of new Lexer().lex(text)) {
    room -= 1 + lexeme.length / CHARACTERS_PER_TOKEN;
    if (room < 0) return false;
  }
  return true;
}

/** The composer recurses, so nesting is refused while the text is still being split into tokens. */
function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // Beside the open collections, the stack holds the document and a scalar.
    if (parser.stack.length > MAX_DEPTH + 2)
      throw tooDeep(parser.offset - lexeme.length);
  }
  yield* parser.end();
}

function hasContent({ contents }: Document.Parsed): boolean {
  return (
    contents !== null &&
    !(isScalar(contents) && contents.value === null && contents.source === "")
  );
}

function explainError(error: YAMLError): Flaw {
  const cause =
    error.code === "NON_STRING_KEY"
      ? "A key must be text"
      : error.message.slice(0, 200);
  return {
    severity: "error",
    code: "yaml-syntax",
    message: `Invalid YAML: ${cause}.`,
    remedy:
      REMEDIES[error.code] ??
      "Correct the syntax here or on the line above. A value with special characters needs quotes.",
    offset: error.pos[0],
  };
}

/** The package's other warnings are about style, and do not change a value. */
function warnOfTag(flaws: Flaw[], { code, message, pos }: YAMLError): void {
  if (code === "TAG_RESOLVE_FAILED" || code === "BAD_COLLECTION_TYPE")
    warn(flaws, {
      code: "unknown-tag",
      message: `A YAML tag is ignored, and a scalar under it is read as text (${message}).`,
      remedy: "Remove the tag. To include another file, use $ref.",
      offset: pos[0],
    });
}

function valueOf(node: ParsedNode | null, builder: ValueBuilder): unknown {
  if (node === null) return null;
  if (isAlias(node)) return builder.alias(node.source, node.range[0]);
  const read = (): unknown => {
    if (isMap(node)) return objectOf(node, builder);
    return isSeq(node) ? listOf(node, builder) : scalarOf(node, builder);
  };
  return node.anchor === undefined ? read() : builder.anchor(node.anchor, read);
}

function objectOf(node: YAMLMap.Parsed, builder: ValueBuilder): JsonObject {
  const object: JsonObject = {};
  builder.enter(startOf(node));
  for (const { key, value } of node.items) {
    const keyOffset = key.range[0];
    const name = isScalar(key) ? key.source : "";
    if (key.anchor !== undefined) builder.anchor(key.anchor, () => name);
    const member = valueOf(value, builder);
    if (name === "<<" && isScalar(key) && key.type === "PLAIN")
      builder.merge(object, member, keyOffset);
    else
      builder.set(
        object,
        name,
        member,
        keyOffset,
        isEmpty(value) ? keyOffset : startOf(value),
      );
  }
  builder.leave();
  return object;
}

function listOf(node: YAMLSeq.Parsed, builder: ValueBuilder): unknown[] {
  const list: unknown[] = [];
  builder.enter(startOf(node));
  for (const item of node.items)
    builder.push(list, valueOf(item, builder), startOf(item));
  builder.leave();
  return list;
}

function scalarOf(node: Scalar.Parsed, builder: ValueBuilder): unknown {
  // The package marks a `<<` with a symbol.
  if (typeof node.value === "symbol") return node.source;
  return finite(builder.flaws, node.value, node.source, node.range[0]);
}

function isEmpty(node: ParsedNode | null): boolean {
  return node === null || node.range[0] === node.range[1];
}

/** The mapping that `[key: value]` implies has no range of its own. */
function startOf(node: unknown): number {
  if (!isNode(node)) return 0;
  return node.range?.[0] ?? (isMap(node) ? startOf(node.items[0]?.key) : 0);
}

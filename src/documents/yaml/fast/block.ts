import {
  AMPERSAND,
  ASTERISK,
  COLON,
  DASH,
  GREATER_THAN,
  OPEN_BRACE,
  OPEN_BRACKET,
  PIPE,
  QUESTION_MARK,
} from "../../characters.js";
import type { JsonObject, Reading } from "../../reading.js";
import { ValueBuilder } from "../builder.js";
import { blockScalar } from "./block-scalar.js";
import { Cursor, endOf, Unusual } from "./cursor.js";
import { alias, anchorName, flowCollection } from "./flow.js";
import { IN_BLOCK, plainLine, plainValue } from "./plain.js";
import { isQuote, quoted } from "./quoted.js";

/** YAML 1.2, section 7.4.2: a key without `?` has at most 1024 characters. */
const MAX_KEY_LENGTH = 1000;
const DOCUMENT_START =
  /(?: *(?:#[^\n]*)?\n){0,1000}(?:%YAML 1\.[12]\n)?---(?=[ \n])/y;

/**
 * Reads the YAML that people and tools write, many times faster than the `yaml` package: one document of block and
 * flow collections, every style of scalar, anchors and merge keys. At anything else, such as a tag, it says where
 * it stopped.
 */
export function readCommonYaml(text: string): Reading | { stoppedAt: number } {
  const cursor = new Cursor(text.endsWith("\n") ? text : `${text}\n`);
  try {
    return ValueBuilder.build((builder) => {
      cursor.at = endOf(DOCUMENT_START, cursor.text, 0);
      if (cursor.at > 0) cursor.endLine();
      else cursor.seekContent(0);
      const start = cursor.at;
      const value = new BlockParser(cursor, builder).node(-1, true);
      if (cursor.indent >= 0) throw new Unusual();
      return { value, start };
    });
  } catch (error) {
    if (error instanceof Unusual)
      return { stoppedAt: Math.min(cursor.at, text.length) };
    throw error;
  }
}

/** Each method leaves the cursor at the first character of the next line that holds something. */
class BlockParser {
  readonly #cursor: Cursor;
  readonly #builder: ValueBuilder;
  /** Where the value that was read last starts; undefined when it was left out. */
  #valueStart: number | undefined;

  constructor(cursor: Cursor, builder: ValueBuilder) {
    this.#cursor = cursor;
    this.#builder = builder;
  }

  /** Reads the node at the cursor. `mayNest` says whether a block collection may start there. */
  node(parentIndent: number, mayNest: boolean): unknown {
    const cursor = this.#cursor;
    const { at: start, lineStart } = cursor;
    const first = cursor.peek();
    if (first === PIPE || first === GREATER_THAN)
      return blockScalar(cursor, parentIndent);
    if (first === OPEN_BRACKET || first === OPEN_BRACE)
      return this.#last(
        flowCollection(cursor, this.#builder, parentIndent, true),
      );
    if (first === ASTERISK) return this.#last(alias(cursor, this.#builder));
    if (mayNest && first === DASH && cursor.atIndicator(DASH))
      return this.#list(start - lineStart);
    if (mayNest && first === QUESTION_MARK && cursor.atIndicator(QUESTION_MARK))
      return this.#mapping(start - lineStart);

    const text = this.#scalarLine(parentIndent);
    if (!cursor.atIndicator(COLON))
      return isQuote(first)
        ? this.#last(text)
        : plainValue(cursor, IN_BLOCK, text, parentIndent);
    if (!mayNest || cursor.lineStart !== lineStart) throw new Unusual();
    cursor.at = start;
    return this.#mapping(start - lineStart);
  }

  /** Gives a value that must be the last thing on its line. */
  #last(value: unknown): unknown {
    this.#cursor.endLine();
    return value;
  }

  /** Reads a key, or as much of a scalar as a key could be. */
  #scalarLine(parentIndent: number): string {
    const cursor = this.#cursor;
    if (!isQuote(cursor.peek())) return plainLine(cursor, IN_BLOCK);
    const text = quoted(cursor, parentIndent);
    cursor.skipSpaces();
    return text;
  }

  #mapping(indent: number): JsonObject {
    const cursor = this.#cursor;
    const map: JsonObject = {};
    this.#builder.enter(cursor.at);
    do {
      // Python and Ruby write a long key as "? key", with ": value" on the next line.
      const explicit = cursor.atIndicator(QUESTION_MARK);
      if (explicit) {
        cursor.at++;
        cursor.skipSpaces();
      }
      const { at: start, lineStart } = cursor;
      const key = this.#scalarLine(indent);
      if (explicit) {
        cursor.endLine();
        if (cursor.indent !== indent) throw new Unusual();
      } else if (
        cursor.lineStart !== lineStart ||
        cursor.at - start > MAX_KEY_LENGTH
      )
        throw new Unusual();
      if (!cursor.atIndicator(COLON)) throw new Unusual();
      cursor.at++;
      const value = this.#value(indent, true, explicit);
      if (key === "<<" && !isQuote(cursor.text.charCodeAt(start)))
        this.#builder.merge(map, value, start);
      else this.#builder.set(map, key, value, start, this.#valueStart ?? start);
    } while (cursor.indent === indent);
    if (cursor.indent > indent) throw new Unusual();
    this.#builder.leave();
    return map;
  }

  #list(indent: number): unknown[] {
    const cursor = this.#cursor;
    const list: unknown[] = [];
    this.#builder.enter(cursor.at);
    do {
      const dash = cursor.at++;
      const value = this.#value(indent, false, true);
      this.#builder.push(list, value, this.#valueStart ?? dash);
    } while (cursor.indent === indent && cursor.atIndicator(DASH));
    if (cursor.indent > indent) throw new Unusual();
    this.#builder.leave();
    return list;
  }

  /** Reads what follows a `:` or a `-`, on the same line or below. */
  #value(indent: number, inMapping: boolean, mayNestOnLine: boolean): unknown {
    const cursor = this.#cursor;
    cursor.skipSpaces();
    if (cursor.peek() === AMPERSAND) return this.#anchored(indent, inMapping);
    const below = cursor.atLineEnd();
    if (below) {
      cursor.endLine();
      // A mapping's list may stand in the column of its key.
      if (
        cursor.indent <= indent &&
        !(inMapping && cursor.indent === indent && cursor.atIndicator(DASH))
      ) {
        this.#valueStart = undefined;
        return null;
      }
    }
    const start = cursor.at;
    const value = this.node(indent, below || mayNestOnLine);
    this.#valueStart = start;
    return value;
  }

  #anchored(indent: number, inMapping: boolean): unknown {
    const cursor = this.#cursor;
    const name = anchorName(cursor);
    cursor.skipSpaces();
    if (cursor.peek() === AMPERSAND) throw new Unusual();
    const value = this.#builder.anchor(name, () =>
      this.#value(indent, inMapping, false),
    );
    if (
      this.#valueStart !== undefined &&
      cursor.text.charCodeAt(this.#valueStart) === ASTERISK
    )
      throw new Unusual();
    return value;
  }
}

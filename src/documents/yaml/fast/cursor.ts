import { DASH, DOT, HASH, NEWLINE, SPACE, TAB } from "../../characters.js";

/** Thrown at anything that the fast parser does not read, valid or not. The `yaml` package decides those. */
export class Unusual extends Error {}

const SPACES = / */y;
const BLANKS = /[ \t]*/y;
const DOCUMENT_MARKER = /(?:---|\.\.\.)[ \t\n]/y;

/** A place in a text whose lines all end in LF. */
export class Cursor {
  readonly text: string;
  at = 0;
  lineStart = 0;
  /** The indentation of the current line, or -1 after the last. */
  indent = 0;
  /** What the last `endLine` passed over. */
  blankLines = 0;
  passedComment = false;

  constructor(text: string) {
    this.text = text;
  }

  peek(): number {
    return this.text.charCodeAt(this.at);
  }

  /** Whether the cursor is at `code` as an indicator, which white space must follow. */
  atIndicator(code: number): boolean {
    return (
      this.text.charCodeAt(this.at) === code &&
      isWhite(this.text.charCodeAt(this.at + 1))
    );
  }

  /** Whether only a comment is left on the line. The cursor is past any blanks. */
  atLineEnd(): boolean {
    const code = this.text.charCodeAt(this.at);
    return (
      code === NEWLINE ||
      (code === HASH && isWhite(this.text.charCodeAt(this.at - 1)))
    );
  }

  skipSpaces(): void {
    while (this.text.charCodeAt(this.at) === SPACE) this.at++;
  }

  skipBlanks(): void {
    this.at = endOf(BLANKS, this.text, this.at);
  }

  /** Leaves a line that holds nothing more, for the first character of the next that holds something. */
  endLine(): void {
    this.passedComment = false;
    if (this.text.charCodeAt(this.at) !== NEWLINE) {
      this.skipBlanks();
      if (!this.atLineEnd()) throw new Unusual();
      this.passedComment = this.peek() === HASH;
      this.at = this.text.indexOf("\n", this.at);
    }
    this.seekContent(this.at + 1);
  }

  /** Moves to the first character, from the start of a line on, that is neither blank nor in a comment. */
  seekContent(lineStart: number): void {
    const { text } = this;
    this.blankLines = 0;
    for (let start = lineStart; start < text.length;) {
      const at = spacesEnd(text, start);
      const code = text.charCodeAt(at);
      if (code === NEWLINE) {
        this.blankLines++;
        start = at + 1;
      } else if (code === HASH) {
        this.passedComment = true;
        start = text.indexOf("\n", at) + 1;
      } else {
        this.at = at;
        if (code === TAB) throw new Unusual();
        if (
          at === start &&
          (code === DASH || code === DOT) &&
          endOf(DOCUMENT_MARKER, text, at) > 0
        )
          throw new Unusual();
        this.lineStart = start;
        this.indent = at - start;
        return;
      }
    }
    this.at = text.length;
    this.indent = -1;
  }
}

export function isWhite(code: number): boolean {
  return code === SPACE || code === NEWLINE || code === TAB;
}

export function spacesEnd(text: string, from: number): number {
  return endOf(SPACES, text, from);
}

/**
 * Where a sticky or global pattern's match from `from` ends, or 0. Patterns scan here because they run as machine
 * code at once, where a loop is still being interpreted when a document is done.
 */
export function endOf(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  pattern.test(text);
  return pattern.lastIndex;
}

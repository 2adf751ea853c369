import { decodeText } from "../../src/index.js";

/** The text of one value in a file. `linesAbove` turns a line of it into a line of the file. */
export type Payload = {
  bytes: Uint8Array;
  linesAbove: number;
  isJsonLine: boolean;
};

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * By its name, or else by its shape: no other JSON or YAML goes on after a first line that is a whole JSON value. A log
 * may begin in mid-line, so it is enough that the next two lines are objects.
 */
function isJsonLines(file: string, text: string): boolean {
  if (isJson(text)) return false;
  if (/\.(?:jsonl|ndjson|jsonlines)$/i.test(file)) return true;
  const [first = "", ...next] = text.trimStart().split(/\n+/, 3);
  if (
    next.length === 2 &&
    next.every((line) => line.startsWith("{") && isJson(line))
  )
    return true;
  return (
    /^\s*(?!---|\.\.\.|\/[/*])[^\s#]/.test(next.join("\n")) && isJson(first)
  );
}

function* jsonLines(
  text: string,
  encoding: BufferEncoding,
): Generator<Payload> {
  for (const [linesAbove, line] of text.split("\n").entries())
    if (line.trim() !== "")
      yield {
        bytes: Buffer.from(line, encoding),
        linesAbove,
        isJsonLine: true,
      };
}

/** YAML allows `---` at the start of a line nowhere but between documents. */
function yamlDocuments(text: string, encoding: BufferEncoding): Payload[] {
  const payloads: Payload[] = [];
  let linesAbove = 0;
  for (const part of text.split(/(?<=\n)(?=---(?:\s|$))/)) {
    const hasValue = /^[^\S\n]*[^\s#%]/m.test(
      part.replace(/^---|^\.\.\.$/gm, ""),
    );
    if (hasValue)
      payloads.push({
        bytes: Buffer.from(part, encoding),
        linesAbove,
        isJsonLine: false,
      });
    linesAbove += part.split("\n").length - 1;
  }
  return payloads;
}

/** Splits a file into its values: the lines of JSON Lines, the documents of a YAML stream, or the one that it holds. */
export function payloadsOf(bytes: Uint8Array, file: string): Iterable<Payload> {
  const decoded = decodeText(bytes);
  // Latin-1 keeps the bytes of an unknown code page as they are, for the parser to warn about.
  const encoding = decoded.guessedAt === undefined ? "utf8" : "latin1";
  const text =
    encoding === "utf8" ? decoded.text : Buffer.from(bytes).toString(encoding);
  if (text.trim() !== "" && isJsonLines(file, text))
    return jsonLines(text, encoding);
  const documents = text.includes("\n---") ? yamlDocuments(text, encoding) : [];
  return documents.length > 1
    ? documents
    : [{ bytes, linesAbove: 0, isJsonLine: false }];
}

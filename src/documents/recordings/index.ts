import { MAX_BYTES } from "../limits.js";
import { isJsonObject } from "../reading.js";
import type { Entry, Recording } from "./exchange.js";
import { brokenJson, notRecordings, tooLarge } from "./failures.js";
import { harEntriesOf, readHarEntry, readLine } from "./formats.js";
import { openTextFiles, readAttachment, type TextFile } from "./texts.js";

/** Gives the same entries each time, and holds no more than a line or a HAR file at once. It throws `Unreadable`. */
export type Recordings = () => AsyncIterable<Entry>;

type Parsed = { value: unknown; line: number };

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The value of each line, or the one value of a file whose first line is only its beginning. */
async function* valuesOf({
  file,
  size,
  pieces,
}: TextFile): AsyncGenerator<Parsed> {
  if (/\.har$/i.test(file) && size > MAX_BYTES)
    throw tooLarge(file, "This file");
  const opening = /\.(?:jsonl|ndjson)$/i.test(file) ? /^[[{]$/ : /^[[{]/;
  let layout: "unknown" | "lines" | "whole" = "unknown";
  let pending = "";
  let line = 1;
  for await (const piece of pieces()) {
    let start = 0;
    for (let end; layout !== "whole"; start = end + 1) {
      end = piece.indexOf("\n", start);
      if (end < 0) break;
      pending += piece.slice(start, end + 1);
      // Files that were joined have a byte-order mark inside.
      const text = pending.trim();
      const value = text === "" ? undefined : parse(text);
      if (value !== undefined) {
        layout = "lines";
        yield { value, line };
      } else if (text !== "") {
        if (layout === "lines" || !opening.test(text))
          throw await brokenJson(file, pending.trimEnd(), line);
        if (size > MAX_BYTES) throw tooLarge(file, "This file");
        layout = "whole";
        continue;
      }
      pending = "";
      line++;
    }
    pending += piece.slice(start);
    if (pending.length > MAX_BYTES) throw tooLarge(file, `Line ${line}`);
  }
  if (pending.trim() === "") return;
  const value = parse(pending.trim());
  if (value === undefined) throw await brokenJson(file, pending, line);
  pending = "";
  yield { value, line };
}

async function* entriesOf(source: TextFile): AsyncGenerator<Entry> {
  const { file } = source;
  let firstStray: number | undefined;
  let isKnown = false;
  for await (const { value: given, line } of valuesOf(source)) {
    // A logger that is handed a line writes it as a string.
    const value = typeof given === "string" ? parse(given) : given;
    const har = harEntriesOf(value);
    const list = har ?? (Array.isArray(value) ? value : undefined);
    if (list === undefined && !isJsonObject(value))
      throw notRecordings(file, line);
    isKnown ||= har !== undefined || list?.length === 0;
    for (const [index, item] of (list ?? [value]).entries()) {
      const exchange = har
        ? readHarEntry(item, (name) => readAttachment(file, name))
        : readLine(item);
      if (exchange === undefined) firstStray ??= line;
      else isKnown = true;
      yield {
        at: list ? { file, entry: index + 1 } : { file, line },
        exchange,
      };
    }
  }
  if (!isKnown && firstStray !== undefined)
    throw notRecordings(file, firstStray);
}

/** The client's `onMismatch` gives a recording as a line, which no path looks like. */
function isPath(given: string | Recording): boolean {
  return typeof given === "string" && !/^\s*\{\s*"/.test(given);
}

/** Opens files and folders of HAR or JSON Lines, beside recordings in memory. It throws `Unreadable`. */
export async function openRecordings(
  given: readonly (string | Recording)[],
): Promise<Recordings> {
  const files = new Map<string, TextFile>();
  for (const path of given)
    if (typeof path === "string" && isPath(path))
      for (const opened of await openTextFiles(path))
        files.set(opened.file, opened);
  return async function* () {
    for (const file of files.values()) yield* entriesOf(file);
    for (const [index, line] of given.entries())
      if (!isPath(line))
        yield {
          at: { entry: index + 1 },
          exchange: readLine(typeof line === "string" ? parse(line) : line),
        };
  };
}

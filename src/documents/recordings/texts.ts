import {
  createReadStream,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { explainFileError } from "../file-source.js";
import { MAX_BYTES, readWithinLimit } from "../limits.js";
import { tooLarge, Unreadable } from "./failures.js";

/** A file of recordings, which gives the same text each time that it is read. */
export type TextFile = {
  file: string;
  size: number;
  pieces(): AsyncIterable<string>;
};

async function unreadable(file: string, error: unknown): Promise<Unreadable> {
  if (error instanceof Unreadable) return error;
  const { code, message, remedy } = await explainFileError(file, error);
  return new Unreadable({ code, message, remedy });
}

/** PowerShell redirects output as UTF-16. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return "utf-16le";
  return first === 0xfe || first === 0 ? "utf-16be" : "utf-8";
}

async function* decoded(
  file: string,
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  try {
    for await (const chunk of chunks) {
      decoder ??= new TextDecoder(encodingOf(chunk));
      yield decoder.decode(chunk, { stream: true });
    }
  } catch (error) {
    throw await unreadable(file, error);
  }
}

const standardInput = "<stdin>";

async function open(file: string): Promise<TextFile[]> {
  const isStandardInput = file === standardInput;
  const stats = isStandardInput ? undefined : statSync(file);
  if (stats?.isDirectory()) {
    const names = readdirSync(file, { recursive: true, encoding: "utf8" })
      .filter((name) => /\.(?:har|jsonl|ndjson)$/i.test(name))
      .map((name) => join(file, name))
      .filter((path) => statSync(path).isFile());
    return (await Promise.all(names.toSorted().map(open))).flat();
  }
  if (stats?.isFile()) {
    // A log may grow while it is read, and every reading stops where the first one did.
    const { size } = stats;
    const range = { end: size - 1, highWaterMark: 1 << 20 };
    const pieces = (): AsyncIterable<string> =>
      decoded(file, size === 0 ? [] : createReadStream(file, range));
    return [{ file, size, pieces }];
  }
  // A pipe cannot be read twice. Standard input may also be a socket, which no path opens.
  const bytes = await readWithinLimit(
    isStandardInput ? process.stdin : createReadStream(file),
  );
  if (bytes === undefined) throw tooLarge(file, "What this pipe gives");
  return [{ file, size: bytes.length, pieces: () => decoded(file, [bytes]) }];
}

/** A file, the HAR and JSON Lines files in a folder, or for `-` standard input. */
export function openTextFiles(path: string): Promise<TextFile[]> {
  return open(path === "-" ? standardInput : resolve(path)).catch(
    async (error: unknown) => {
      throw await unreadable(path, error);
    },
  );
}

/** A plain file beside a HAR file. A name that leads anywhere else gives nothing. */
export function readAttachment(
  har: string,
  name: string,
): Uint8Array | undefined {
  const path = join(dirname(har), name);
  try {
    const stats = name === basename(name) ? lstatSync(path) : undefined;
    return stats?.isFile() && stats.size <= MAX_BYTES
      ? readFileSync(path)
      : undefined;
  } catch {
    return undefined;
  }
}

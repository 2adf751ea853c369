import {
  createReadStream,
  readdirSync,
  readFileSync,
  statSync,
  type Stats,
} from "node:fs";
import { basename, dirname } from "node:path";
import {
  errorCode,
  unavailable,
  type Content,
  type Source,
  type Unavailable,
} from "./content.js";
import { MAX_BYTES, readWithinLimit, tooLarge } from "./limits.js";

/** The coarsest clock of a file system in use, FAT's, ticks every two seconds. */
const CLOCK_TICK_MS = 2000;

/** A file on disk. Only the input may be a pipe: a reference to one would wait for ever. */
export function fileSource(path: string, isInput: boolean): Source {
  return {
    file: path,
    remote: false,
    isUnchanged({ stamp }) {
      try {
        return stamp !== undefined && stamp === stampOf(statSync(path));
      } catch {
        return false;
      }
    },
    readNow() {
      try {
        const stats = statSync(path);
        return stats.isFile() && stats.size <= MAX_BYTES
          ? contentOf(path, stats)
          : undefined;
      } catch {
        return undefined;
      }
    },
    read: (previous) =>
      readFile(path, isInput, previous).catch((error: unknown) =>
        explainFileError(path, error),
      ),
  };
}

// Thousands of small files are read in a quarter of the processor time when the calls are synchronous.
function contentOf(path: string, stats: Stats): Content {
  return { status: "read", bytes: readFileSync(path), stamp: stampOf(stats) };
}

async function readFile(
  path: string,
  isInput: boolean,
  previous: Content | undefined,
): Promise<Content | Unavailable> {
  const stats = statSync(path);
  if (stats.isFile()) {
    if (stats.size > MAX_BYTES) return tooLarge(path);
    const stamp = stampOf(stats);
    if (stamp !== undefined && stamp === previous?.stamp) return previous;
    return contentOf(path, stats);
  }
  if (stats.isDirectory())
    return unavailable(
      "not-a-file",
      `${path} is a folder, not a file.`,
      "Name the JSON or YAML file in it that is the document.",
    );
  if (!isInput)
    return unavailable(
      "not-a-file",
      `${path} is a pipe or a device, not a file.`,
      "Refer to a JSON or YAML file.",
    );
  const bytes = await readWithinLimit(createReadStream(path));
  return bytes === undefined ? tooLarge(path) : { status: "read", bytes };
}

/**
 * A tool can set the time of modification back, but not the time of change. A file that changed within the last
 * tick of the clock can change again with the same times, so it has no stamp yet.
 */
function stampOf(stats: Stats): string | undefined {
  if (Date.now() - stats.ctimeMs < CLOCK_TICK_MS) return undefined;
  return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

export async function explainFileError(
  path: string,
  error: unknown,
): Promise<Unavailable> {
  const code = errorCode(error);
  if (code === "ENOENT" || code === "ENOTDIR") {
    const { suggest } = await import("../diagnostics/nearest.js");
    return unavailable(
      "file-not-found",
      `The file ${path} does not exist.`,
      suggest(
        basename(path),
        siblingsOf(path),
        "Correct the path, or create the file.",
      ),
    );
  }
  if (code === "EACCES" || code === "EPERM")
    return unavailable(
      "file-unreadable",
      `The file ${path} cannot be read: permission denied.`,
      "Give this user the right to read it.",
    );
  return unavailable(
    "file-unreadable",
    `The file ${path} cannot be read (${code ?? "unknown cause"}).`,
    "Check the path, and any link in it.",
  );
}

function siblingsOf(path: string): string[] {
  try {
    return readdirSync(dirname(path)).filter((name) => name !== basename(path));
  } catch {
    return [];
  }
}

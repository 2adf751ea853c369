import { resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import {
  errorCode,
  unavailable,
  type Content,
  type Source,
  type Unavailable,
} from "../content.js";
import { readWithinLimit, tooLarge } from "../limits.js";

/** These cannot be opened when standard input is a socket, as it is for a child of Node. */
export function isStandardInput(path: string): boolean {
  return ["/dev/stdin", "/dev/fd/0", "/proc/self/fd/0"].some(
    (name) => resolve(name) === path,
  );
}

/** A process can read it only once, and may have several targets. */
let content: Promise<Content | Unavailable> | undefined;

async function readAll(file: string): Promise<Content | Unavailable> {
  try {
    const bytes = await readWithinLimit(process.stdin);
    return bytes === undefined ? tooLarge(file) : { status: "read", bytes };
  } catch (error) {
    return unavailable(
      "file-unreadable",
      `Standard input cannot be read (${errorCode(error) ?? "unknown cause"}).`,
      "Save the document to a file, and give its path.",
    );
  }
}

export function standardInput(file: string): Source {
  return {
    file,
    base: pathToFileURL(`${process.cwd()}${sep}stdin`).href,
    remote: false,
    read: () => (content ??= readAll(file)),
  };
}

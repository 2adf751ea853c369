import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { decodeText } from "../encoding.js";
import { fileSource } from "../file-source.js";

/** The text of an overlay that is to be added to, with its own line ends. It is empty when there is no such file. */
export async function readOverlayText(
  file: string,
): Promise<string | Diagnostic> {
  const content = await fileSource(file, false).read();
  if (content.status === "read") {
    const { text } = decodeText(content.bytes);
    const raw = Buffer.from(content.bytes).toString();
    const isPlain = !/\ufffd|\r(?!\n)/.test(raw) && !raw.includes("\0");
    return isPlain ? raw : text;
  }
  const { code, message, remedy } = content;
  return code === "file-not-found"
    ? ""
    : { severity: "error", code, message, remedy };
}

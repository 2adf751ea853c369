import type { Flaw } from "./reading.js";

type Explanation = Pick<Flaw, "code" | "message" | "remedy">;

const SIGNS: readonly (readonly [RegExp, Explanation])[] = [
  [
    /^\s*<(?:!doctype html|!--|html|head|body|meta|title|script|div|form|h1|p>|\?xml[^]*<html)/i,
    {
      code: "html-page",
      message: "This is an HTML page, not JSON or YAML.",
      remedy:
        'Use the document itself (the "raw" link), not a page that shows it or asks for a login.',
    },
  ],
  [
    /^\s*<[?!a-z][^]*>/i,
    {
      code: "not-json-or-yaml",
      message: "This is XML or HTML, not JSON or YAML.",
      remedy: "Use the JSON or YAML form of the document.",
    },
  ],
  [
    /^\s*```/,
    {
      code: "not-json-or-yaml",
      message: "This is a Markdown code block, not JSON or YAML.",
      remedy: "Remove the lines of backticks around the document.",
    },
  ],
  [
    /^version https:\/\/git-lfs\./,
    {
      code: "not-json-or-yaml",
      message:
        "This is a Git LFS pointer, not the document that it stands for.",
      remedy: "Run git lfs pull.",
    },
  ],
  [
    // oxlint-disable-next-line no-control-regex -- no text holds these bytes, and nearly every binary format does
    /^%PDF-|[\0-\x06]/,
    {
      code: "not-json-or-yaml",
      message: "This is a binary file, not JSON or YAML.",
      remedy: "If it is an archive or is compressed, unpack it first.",
    },
  ],
];

/** Names what was saved in place of a document. YAML would read much of it as one long string. */
export function wrongContent(text: string): Flaw | undefined {
  const head = text.slice(0, 512);
  const explanation = isBlank(text)
    ? {
        code: "empty-document",
        message: "The document is empty.",
        remedy: "Check that it was saved or downloaded in full.",
      }
    : SIGNS.find(([sign]) => sign.test(head))?.[1];
  return explanation && { severity: "error", ...explanation };
}

/** Whether no line holds more than a YAML comment or a document marker. */
function isBlank(text: string): boolean {
  return !/^(?!(?:---|\.\.\.)[ \t]*(?:#|$))[^\S\n]*[^\s#]/m.test(text);
}

import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Loaded } from "./document.js";
import { decodeText, type DecodedText } from "./encoding.js";
import { readCommonJson, readJson } from "./json/read.js";
import { skipTrivia } from "./json/scan.js";
import { MAX_BYTES, tooLarge } from "./limits.js";
import { positionsAt } from "./positions.js";
import { Refusal, type Flaw, type Reading } from "./reading.js";
import { wrongContent } from "./wrong-content.js";
import { readCommonYaml } from "./yaml/fast/block.js";
import { readYaml } from "./yaml/read.js";

export { decodeText } from "./encoding.js";

/** What is known of bytes that came from a URL. */
export type Provenance = {
  url?: string | undefined;
  base?: string | undefined;
  charset?: string | undefined;
};

/** Parses JSON or YAML in any common encoding, to any JSON value. `file` is what diagnostics call it. */
export async function parseDocument(
  bytes: Uint8Array,
  file: string,
  provenance: Provenance = {},
): Promise<Loaded> {
  if (bytes.length > MAX_BYTES) return tooLarge(file);
  const decoded = decodeText(bytes, provenance.charset);
  return loadedFrom(await read(decoded.text, file), decoded, file, provenance);
}

/** As `parseDocument`, without the wait. It gives undefined for a text that is wrong, or needs a library. */
export function parseCommonDocument(
  bytes: Uint8Array,
  file: string,
  provenance: Provenance,
): Loaded | undefined {
  const decoded = decodeText(bytes, provenance.charset);
  const reading = readCommon(decoded.text);
  return reading && loadedFrom(reading, decoded, file, provenance);
}

function loadedFrom(
  reading: Reading,
  { text, guessedAt }: DecodedText,
  file: string,
  provenance: Provenance,
): Loaded {
  if (!reading.ok)
    return {
      status: "broken",
      diagnostics: diagnosticsOf(reading.flaws, text, file),
    };

  const flaws =
    guessedAt === undefined
      ? reading.flaws
      : [guessedEncoding(guessedAt), ...reading.flaws];
  const url =
    provenance.url ??
    (isAbsolute(file) || !URL.canParse(file) ? pathToFileURL(file).href : file);
  return {
    status: "loaded",
    diagnostics: diagnosticsOf(flaws, text, file),
    document: {
      url,
      base: provenance.base ?? url,
      file,
      value: reading.value,
      locate: (pointers, part = "key") =>
        pointers.length === 0
          ? []
          : positionsAt(text, reading.offsetsOf(pointers, part)),
    },
  };
}

function isBracket(character: string | undefined): boolean {
  return character === "{" || character === "[";
}

function readCommon(text: string): Reading | undefined {
  if (wrongContent(text)) return undefined;
  const start = skipTrivia(text, 0);
  try {
    if (isBracket(text[start])) return readCommonJson(text, start);
    const reading = readCommonYaml(text);
    return "stoppedAt" in reading ? undefined : reading;
  } catch (error) {
    // The stack may be nearly spent where a reference is met.
    if (error instanceof Refusal || error instanceof RangeError)
      return undefined;
    throw error;
  }
}

async function read(text: string, file: string): Promise<Reading> {
  const wrong = wrongContent(text);
  if (wrong) return { ok: false, flaws: [wrong] };
  const start = skipTrivia(text, 0);
  if (!isBracket(text[start])) return readYaml(text).catch(refused);

  const json = await readJson(text, start).catch(refused);
  if (json.ok || !mayBeFlowYaml(text, file, json.flaws[0])) return json;
  const yaml = await readYaml(text).catch(refused);
  return yaml.ok || !/^[[\s]*\{\s*"/.test(text) ? yaml : json;
}

/**
 * YAML reads much broken JSON without complaint, and wrongly: `[1 2]` as one string, a comment as part of a key.
 * So it gets a text in brackets only on a sign that YAML was meant: the file's name, a first key that is not in
 * double quotes, or a YAML comment.
 */
function mayBeFlowYaml(
  text: string,
  file: string,
  jsonError: Flaw | undefined,
): boolean {
  if (/(?:^|\s)(?:\/\/|\/\*[\s*])/.test(text)) return false;
  return (
    /\.ya?ml$/i.test(file) ||
    /^[[\s]*(?:\{\s*[^\s"/]|(?!true|false|null)[a-z'])/i.test(text) ||
    text[jsonError?.offset ?? 0] === "#"
  );
}

function refused(error: unknown): Reading {
  if (error instanceof Refusal) return { ok: false, flaws: [error.flaw] };
  throw error;
}

function guessedEncoding(offset: number): Flaw {
  return {
    severity: "warning",
    code: "guessed-encoding",
    message: "The text here is not UTF-8, so it is read as Windows-1252.",
    remedy: "Save the document as UTF-8.",
    offset,
  };
}

function diagnosticsOf(
  flaws: readonly Flaw[],
  text: string,
  file: string,
): Diagnostic[] {
  if (flaws.length === 0) return [];
  const positions = positionsAt(
    text,
    flaws.map((flaw) => flaw.offset ?? 0),
  );
  return flaws.map(({ offset, ...flaw }, index) => ({
    ...flaw,
    file,
    // A flaw of the whole text has no line worth showing.
    ...(offset === undefined ? { line: 1, column: 1 } : positions[index]),
  }));
}

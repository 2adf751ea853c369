import { isUtf8 } from "node:buffer";
import {
  decodeText,
  type Diagnostic,
  type Document,
  parseDocument,
  pointerStep,
} from "../../src/index.js";
import type { DecodeError, Decoder } from "../../src/runtime/index.js";
import { Failure } from "../failure.js";
import { isJson, type Payload } from "./payloads.js";

export type LocatedError = {
  file: string;
  line: number;
  column: number;
} & DecodeError;

export type Verdict = { errors: LocatedError[]; warnings: Diagnostic[] };

/** Nothing was judged: there is no payload, or it is past a limit of the reader. */
const isNoData = /^(?:empty-document|document-too-deep|alias-limit)$/;

function valueAt(value: unknown, path: DecodeError["path"]): unknown {
  return path.reduce((inner: unknown, step) => Object(inner)[step], value);
}

/**
 * A scalar is found where it stands, and a collection or an unwanted key at its key. A missing field is found at the
 * nearest thing that is there, which is its parent.
 */
function locate(
  errors: readonly DecodeError[],
  document: Document,
  linesAbove: number,
): LocatedError[] {
  const pointers = errors.map(({ path }) =>
    path.map(String).map(pointerStep).join(""),
  );
  const [keys, values] = [
    document.locate(pointers),
    document.locate(pointers, "value"),
  ];
  const located = errors.map((error, index) => {
    const value = valueAt(document.value, error.path);
    const isScalar = value === null || typeof value !== "object";
    const isAboutKey =
      error.found === "missing" ||
      /^(?:no such key|as a key)/.test(error.expected);
    const { line = 1, column = 1 } =
      (isScalar && !isAboutKey ? values : keys)[index] ?? {};
    return { file: document.file, line: line + linesAbove, column, ...error };
  });
  return located.toSorted((a, b) => a.line - b.line || a.column - b.column);
}

/** Text that does not parse is data that does not decode, as it is for `decodeJson`. */
function syntaxError(
  file: string,
  { line = 1, column = 1, message }: Diagnostic,
  { isJsonLine }: Payload,
): LocatedError {
  const [, syntax, detail = message] =
    /^Invalid (JSON|YAML): (.*)$/s.exec(message) ?? [];
  const place = { file, line, column, path: [] };
  // What YAML has against a line says nothing about it as JSON.
  if (isJsonLine && syntax !== "JSON")
    return { ...place, expected: "valid JSON", found: "other text" };
  return {
    ...place,
    expected: `valid ${syntax ?? "JSON or YAML"}`,
    found: `${syntax ? "a syntax error" : "other text"}: ${detail}`,
  };
}

/** By its name, or else by how it begins. */
function isMeantAsJson(file: string, text: string): boolean {
  return (
    /\.json$/i.test(file) ||
    (!/\.ya?ml$/i.test(file) && /^[[\s]*\{\s*"/.test(text))
  );
}

function lenientJson(file: string): Diagnostic {
  return {
    severity: "warning",
    code: "lenient-json",
    message:
      "This is not strict JSON, so `decodeJson` would reject the text before it looked at the value.",
    remedy:
      "Look for a comment, a trailing comma or a key without double quotes.",
    file,
  };
}

export async function judge(
  decoder: Decoder<unknown>,
  payload: Payload,
  file: string,
): Promise<Verdict> {
  const { bytes, linesAbove } = payload;
  // A line is JSON and nothing else. Most lines decode, and need no positions.
  const strict = payload.isJsonLine
    ? decoder.decodeJson(new TextDecoder().decode(bytes))
    : undefined;
  if (strict?.ok && isUtf8(bytes)) return { errors: [], warnings: [] };

  const loaded = await parseDocument(bytes, file);
  if (loaded.status === "unavailable") {
    const { code, message, remedy } = loaded;
    throw new Failure([{ severity: "error", code, message, remedy, file }]);
  }
  const diagnostics: Diagnostic[] = loaded.diagnostics.map((each) => ({
    ...each,
    line: (each.line ?? 1) + linesAbove,
  }));
  if (
    loaded.status === "broken" &&
    diagnostics.some(({ code }) => isNoData.test(code))
  )
    throw new Failure(diagnostics);
  if (loaded.status === "broken")
    return {
      errors: diagnostics.map((each) => syntaxError(file, each, payload)),
      warnings: [],
    };
  const { text } = decodeText(bytes);
  const isStrict = strict !== undefined || isJson(text);
  if (!isStrict && isMeantAsJson(file, text))
    diagnostics.push(lenientJson(file));
  // Only the text has the digits of a large integer.
  const result =
    strict ??
    (isStrict
      ? decoder.decodeJson(text)
      : decoder.decode(loaded.document.value));
  return {
    errors: result.ok ? [] : locate(result.errors, loaded.document, linesAbove),
    warnings: diagnostics,
  };
}

import { expect } from "vitest";
import { parseDocument } from "../../src/documents/parse.js";

export const parse = (content, file = "/specs/api") =>
  parseDocument(Buffer.from(content), file);

/** The value of a document that must load without a warning. */
export function valueOf(loaded) {
  expect(loaded).toMatchObject({ status: "loaded", diagnostics: [] });
  return loaded.document.value;
}

/** Each diagnostic as "code line:column". */
export const placesOf = ({ diagnostics }) =>
  diagnostics.map(({ code, line, column }) => `${code} ${line}:${column}`);

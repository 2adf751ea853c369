/** A document that is given as a value, in place of one that is read. */
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { DocumentCache } from "../documents/cache.js";
import type { Loaded, Loader } from "../documents/document.js";
import { createLoader } from "../documents/loader.js";
import { parseDocument } from "../documents/parse.js";
import {
  NoDocument,
  restoreReferences,
} from "../frontend/json-schema/references/restore.js";
import type { CompileOptions } from "../options/index.js";

/** What diagnostics call it. */
const file = "<document>";

async function load(value: unknown, url: string): Promise<Loaded> {
  let text: string | undefined;
  try {
    text = JSON.stringify(restoreReferences(value, url));
  } catch (error) {
    // Only a cycle that no reference can break, or thousands of levels, exhaust the stack.
    if (!(error instanceof NoDocument || error instanceof RangeError))
      throw error;
    const known = error instanceof NoDocument ? error : undefined;
    const diagnostic: Diagnostic = {
      severity: "error",
      code: "not-a-schema",
      message: `The document ${known?.message ?? "is nested without end"}`,
      remedy: `Give it as it was parsed, with each "$ref" in place.`,
      file,
      pointer: known?.pointer ?? "",
    };
    return { status: "broken", diagnostics: [diagnostic] };
  }
  // As text, it gets the limits of any other document, and later changes to the value do not reach it.
  return parseDocument(Buffer.from(text ?? ""), file, { url });
}

/** The loader of a run. If the options give a `document`, it stands at the loader's entry. */
export function loaderFor(
  options: CompileOptions & { document?: unknown },
  cache?: DocumentCache,
): Loader {
  const loader = createLoader(options, cache);
  if (options.document === undefined) return loader;
  const { entry } = loader;
  const loaded = load(options.document, entry);
  return {
    ...loader,
    load: (url, from) => (url === entry ? loaded : loader.load(url, from)),
    loadNow: (url, from) =>
      url === entry ? undefined : loader.loadNow(url, from),
  };
}

/** A value has no lines. Its pointer says where a problem is. */
export function withoutLines(diagnostic: Diagnostic): Diagnostic {
  if (diagnostic.file !== file) return diagnostic;
  const {
    line: _line,
    column: _column,
    excerpt: _excerpt,
    ...rest
  } = diagnostic;
  return rest;
}

import {
  pointerOf,
  type Diagnostic,
  type Problem,
} from "../diagnostics/diagnostic.js";
import type { Document } from "../documents/document.js";
import { compareText, distinctBy, groupBy } from "../ir/collections.js";

/** Looks up the line and column of each problem, in one scan of each document. A schema that is read twice counts once. */
export function locateProblems(
  problems: readonly Problem[],
  documents: ReadonlyMap<string, Document>,
): Diagnostic[] {
  return [...groupBy(problems, ({ origin }) => origin?.url)].flatMap(
    ([url, own]) => {
      const document = documents.get(url ?? "");
      const unplaced = own.map(
        ({ severity, code, message, remedy, origin, option }): Diagnostic => {
          const pointer = origin === undefined ? option : pointerOf(origin);
          return {
            severity,
            code,
            message,
            remedy,
            ...(pointer === undefined ? {} : { pointer }),
          };
        },
      );
      const diagnostics = distinctBy(
        unplaced,
        ({ pointer, message }) => `${pointer} ${message}`,
      );
      if (document === undefined) return diagnostics;
      const positions = document.locate(
        diagnostics.map(({ pointer = "" }) => pointer),
      );
      return diagnostics.map(({ pointer, ...diagnostic }, index) => ({
        ...diagnostic,
        // Source code has no value to point into.
        ...(pointer !== undefined &&
          document.value !== undefined && { pointer }),
        file: document.file,
        ...positions[index],
      }));
    },
  );
}

/** In the order of their files and lines, whatever order the documents arrived in. */
export function sortDiagnostics(
  diagnostics: readonly Diagnostic[],
): Diagnostic[] {
  return diagnostics.toSorted(
    (a, b) =>
      compareText(a.file ?? "", b.file ?? "") ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}

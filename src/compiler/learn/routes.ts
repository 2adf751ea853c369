import type { Exchange } from "../../documents/recordings/exchange.js";
import { compareText, groupBy } from "../../ir/collections.js";
import type { Operation } from "../../ir/operation.js";
import { matchPath } from "../../runtime/http/parameters/path-template.js";

function segmentsOf(path: string): string[] {
  return path
    .replace(/[?#].*/, "")
    .split("/")
    .filter(Boolean);
}

/** The segments that a path must have letter for letter. */
function landmarksOf({ template }: Operation): string[] {
  return segmentsOf(template).filter((it) => /^[\w.-]+$/.test(it));
}

/**
 * Sorts the more concrete first. From the left, a fixed segment comes before a server's, then a partly fixed one, and
 * then a parameter. A template with a parameter that may take several segments comes after all that have none.
 */
function vagueness({ template, spans }: Operation, length: number): string {
  const segments = segmentsOf(template);
  const own = segments.map((segment) => {
    if (!segment.includes("{")) return "0";
    return /^\{[^{}]*\}$/.test(segment) ? "3" : "2";
  });
  const spare = Math.max(0, length - segments.length);
  const globs = Object.values(spans);
  if (globs.length === 0) return "1".repeat(spare) + own.join("");
  const isOpen = globs.some((glob) => glob.includes("**"));
  return `${isOpen ? "5" : "4"}${own.join("")}4`;
}

/** Documents keep operations on one path apart with a query, such as `/objects?acl`. */
function queryOf({ path }: Operation): [string, string][] {
  return [...new URLSearchParams(/[?#](.*)/.exec(path)?.[1] ?? "")];
}

/** Gives the function that finds a recording's operation. The host has no say, since traffic comes from staging too. */
export function createRouter(
  operations: readonly Operation[],
): (exchange: Exchange) => Operation | undefined {
  const byLandmark = groupBy(
    operations
      .filter(({ webhook }) => !webhook)
      .map((operation) => ({ operation, landmarks: landmarksOf(operation) })),
    ({ operation, landmarks }) =>
      `${operation.method.toUpperCase()} ${landmarks.at(-1) ?? ""}`,
  );
  return ({ method, path, query }) => {
    const segments = segmentsOf(path);
    const agreement = (operation: Operation): number =>
      queryOf(operation).reduce((sum, [key, value]) => {
        const isFixed = value !== "" && !value.includes("{");
        const agrees = query.has(key) && (!isFixed || query.get(key) === value);
        return sum + (agrees ? 1 : -1);
      }, 0);
    return [...new Set(["", ...segments])]
      .flatMap((segment) => byLandmark.get(`${method} ${segment}`) ?? [])
      .filter(({ landmarks }) => landmarks.every((it) => segments.includes(it)))
      .map(({ operation }) => operation)
      .filter((it) => matchPath(it.template, it.basePaths, path, it.spans))
      .toSorted(
        (a, b) =>
          compareText(
            vagueness(a, segments.length),
            vagueness(b, segments.length),
          ) ||
          agreement(b) - agreement(a) ||
          compareText(a.id, b.id),
      )[0];
  };
}

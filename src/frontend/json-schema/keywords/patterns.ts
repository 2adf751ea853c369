import type { Origin, Report } from "../../../diagnostics/diagnostic.js";
import type { Pattern } from "../../../ir/schema.js";

/** Syntax of other engines, such as `\p{Print}`, `\A` and `[a-z&&[^b]]`. Without the `u` flag, JavaScript reads it as letters. */
const foreignEscape =
  /(?<!\\)(?:\\\\)*(\\[pPx]\{[^}]*\}|\\[pP][CLMNPSZ]|\\[hQR]|&&\[|^\\A|\\[zZ]$)/;

/** JavaScript has no POSIX classes, and reads `[[:alpha:]]` as one of a few letters and then a bracket. */
const posixClass =
  /(\[:\^?(?:alnum|alpha|ascii|blank|cntrl|digit|graph|lower|print|punct|space|upper|word|xdigit):\])/;

/** Compiles with the `u` flag, else without. What JavaScript cannot compile, or would misread, is reported at `at`. */
export function patternOf(
  source: string,
  at: Origin,
  report: Report,
): Pattern | undefined {
  const warn = (message: string, remedy: string): void =>
    report({
      severity: "warning",
      code: "invalid-pattern",
      message,
      remedy,
      origin: at,
    });
  const posix = posixClass.exec(source)?.[1];
  if (posix !== undefined) {
    warn(
      `JavaScript would take ${posix} for plain letters, so this pattern is not checked`,
      "Write the class as ranges, such as [A-Za-z].",
    );
    return undefined;
  }
  if (/^\/\^[^|]*\/[a-z]*$/.test(source))
    warn(
      "The slashes around this pattern are part of it, so no string matches",
      "Remove the slashes and any flags.",
    );
  if (faultOf(source, "u") === undefined) return { source, flags: "u" };

  const foreign = foreignEscape.exec(source)?.[1];
  if (foreign !== undefined) {
    // `\p{L}` needs the flag, and often only an idle backslash, as in `\_`, stands in its way.
    const plain = source.replace(/\\(.)/gs, (escape, sign: string) =>
      /[_ !"#%&',:;<=>@`~]/.test(sign) ? sign : sign === "-" ? "\\x2d" : escape,
    );
    if (faultOf(plain, "u") === undefined) return { source: plain, flags: "u" };
  }
  const fault =
    foreign === undefined
      ? faultOf(source, "")
      : `it would take ${foreign} for plain letters`;
  if (fault === undefined) return { source, flags: "" };
  warn(
    `JavaScript cannot compile this pattern (${fault}), so it is not checked`,
    "Write it as an ECMAScript regular expression.",
  );
  return undefined;
}

function faultOf(source: string, flags: Pattern["flags"]): string | undefined {
  try {
    RegExp(source, flags);
    return undefined;
  } catch (error) {
    return String(error).split(": ").at(-1);
  }
}

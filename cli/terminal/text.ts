import { isAbsolute, relative, sep } from "node:path";

/** Control characters, and those that break or reorder a line. */
const unprintable = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

/** Text from a document, with everything that could command a terminal written as a JSON escape. */
export function printable(text: string): string {
  return text.replaceAll(
    unprintable,
    (character) =>
      `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A path relative to the working folder, unless the two share nothing but the root. A URL stays as it is. */
export function shownPath(file: string): string {
  if (!isAbsolute(file)) return printable(file);
  const path = relative(process.cwd(), file) || ".";
  const climbs = path.split(sep).filter((step) => step === "..").length;
  const depth = process.cwd().split(sep).length - 1;
  return printable(climbs >= depth ? file : path);
}

/** `1 file`, `2 files` */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** `a, b and 3 more` */
export function listed(names: readonly string[], limit: number): string {
  const shown = names.slice(0, limit).map(printable).join(", ");
  return names.length > limit
    ? `${shown} and ${names.length - limit} more`
    : shown;
}

/** A path into a value, as in `pets[0].name`. */
export function pathText(path: readonly (string | number)[]): string {
  const steps = path.map((step) =>
    typeof step === "string" &&
    /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(step)
      ? `.${step}`
      : `[${JSON.stringify(step)}]`,
  );
  return steps.join("").replace(/^\./, "") || "(root)";
}

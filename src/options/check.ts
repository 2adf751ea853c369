import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { suggest } from "../diagnostics/nearest.js";
import { optionDeclarations, type OptionDeclaration } from "./declarations.js";
import type { CompileOptions } from "./index.js";

const extensions = new Map([
  ["js", ".js"],
  ["ts", ".ts"],
  ["", "none"],
]);

/** An option's value as decodegen spells it, where other tools have taught people a second spelling. */
export function respellOption<Value>(option: string, value: Value): Value {
  return option === "importExtension" && typeof value === "string"
    ? ((extensions.get(value) ?? value) as Value)
    : value;
}

function invalid(key: string, message: string, remedy: string): Diagnostic {
  return {
    severity: "error",
    code: "invalid-option",
    message,
    remedy,
    pointer: `/${key}`,
  };
}

function mistakeIn(
  key: string,
  { kind, choices }: OptionDeclaration,
  value: unknown,
): Diagnostic | undefined {
  if (kind === "list" && !Array.isArray(value))
    return invalid(
      key,
      `"${key}" is no list`,
      "Put it in brackets, also when it is one.",
    );
  const refuse = (remedy: string): Diagnostic =>
    invalid(key, `${JSON.stringify(value)} is no value of "${key}"`, remedy);
  if (kind === "count" && !(Number.isInteger(value) && Number(value) > 0))
    return refuse("Give a whole number above 0.");
  if (choices === undefined || choices.some((choice) => choice === value))
    return undefined;
  return refuse(
    suggest(String(value), choices, `Use one of ${choices.join(", ")}.`),
  );
}

/** Finds the mistakes that a caller without types could make, and that would otherwise go unnoticed. */
export function checkOptions(options: CompileOptions): Diagnostic[] {
  if (typeof options.input !== "string" || options.input === "")
    return [
      invalid(
        "input",
        `"input" is missing`,
        'Give the path or the URL of a document, or its value as "document".',
      ),
    ];
  return Object.entries(optionDeclarations).flatMap(([key, declaration]) => {
    const value: unknown = respellOption(key, Reflect.get(options, key));
    if (value === undefined) return [];
    return mistakeIn(key, declaration, value) ?? [];
  });
}

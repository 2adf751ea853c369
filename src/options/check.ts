import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { suggest } from "../diagnostics/nearest.js";
import { dialectNames } from "../frontend/json-schema/dialects.js";
import type { CompileOptions } from "./index.js";

const choices = [
  ["dialect", dialectNames],
  ["runtime", ["copy", "package"]],
  ["importExtension", [".js", ".ts", "none"]],
] as const;

const lists = ["only", "exclude", "allowRemote"] as const;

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

/** Finds the mistakes that a caller without types could make, and that would otherwise go unnoticed. */
export function checkOptions(options: CompileOptions): Diagnostic[] {
  const invalid = (
    key: string,
    message: string,
    remedy: string,
  ): Diagnostic => ({
    severity: "error",
    code: "invalid-option",
    message,
    remedy,
    pointer: `/${key}`,
  });
  if (typeof options.input !== "string" || options.input === "")
    return [
      invalid(
        "input",
        `"input" is missing`,
        "Give the path or the URL of a document.",
      ),
    ];
  const notList = lists.find(
    (key) => options[key] !== undefined && !Array.isArray(options[key]),
  );
  if (notList !== undefined)
    return [
      invalid(
        notList,
        `"${notList}" is no list`,
        "Put it in brackets, also when it is one.",
      ),
    ];
  return choices.flatMap(([key, allowed]) => {
    const value = respellOption(key, options[key]);
    if (value === undefined || allowed.some((choice) => choice === value))
      return [];
    return [
      invalid(
        key,
        `${JSON.stringify(value)} is no value of "${key}"`,
        suggest(String(value), allowed, `Use one of ${allowed.join(", ")}.`),
      ),
    ];
  });
}

/** What can go wrong with a project's Prettier. */
import { stripVTControlCharacters } from "node:util";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";

function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  // A syntax error repeats the file's name first, and ends in an excerpt.
  const [reason = ""] = stripVTControlCharacters(message)
    .replace(/^\w+ Error in .*:\n/, "")
    .split("\n");
  return reason.replace(/[.:]*$/, ".");
}

export function brokenConfig(error: unknown, file?: string): Diagnostic {
  return {
    severity: "error",
    code: "prettier-config",
    message: `Prettier's configuration cannot be used: ${reasonOf(error)}`,
    remedy: "Correct it, or add the output folder to .prettierignore.",
    ...(file !== undefined && { file }),
  };
}

export function brokenPlugin(error: unknown, file?: string): Diagnostic {
  return {
    severity: "error",
    code: "prettier-plugin",
    message: `A plug-in of Prettier's configuration does not work: ${reasonOf(error)}`,
    remedy:
      "Install it where decodegen runs, with a Prettier that it was made for, or add the output folder to .prettierignore.",
    ...(file !== undefined && { file }),
  };
}

/** The output is sound without it, but the project's own check will not pass. */
export function unusablePrettier(error: unknown, file: string): Diagnostic {
  return {
    severity: "warning",
    code: "prettier-version",
    message: `The project's Prettier cannot format the output: ${reasonOf(error)}`,
    remedy:
      "Update it to 2.8.8 or later, or add the output folder to .prettierignore.",
    file,
  };
}

/** Asks Prettier for a file's options, and checks them as `format` would. */
import { dirname } from "node:path";
import { stripVTControlCharacters } from "node:util";
import * as prettier from "prettier";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { refreshScriptConfig } from "./script-config.js";

export type Resolved = { options: prettier.Options; problem?: Diagnostic };

function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  // A syntax error repeats the file's name first, and ends in an excerpt.
  const [reason = ""] = stripVTControlCharacters(message)
    .replace(/^\w+ Error in ".*":\n/, "")
    .split("\n");
  return reason.replace(/[.:]*$/, ".");
}

function brokenConfig(reason: string, file: string): Resolved {
  const problem: Diagnostic = {
    severity: "error",
    code: "prettier-config",
    message: `Prettier's configuration cannot be used: ${reason}`,
    remedy: "Correct it: the output is formatted with it.",
    file,
  };
  return { options: {}, problem };
}

function brokenPlugin(reason: string, file: string): Resolved {
  const problem: Diagnostic = {
    severity: "error",
    code: "prettier-plugin",
    message: `A plug-in of Prettier's configuration does not work: ${reason}`,
    remedy:
      "Install it where decodegen runs, or leave it out for the output folder with `overrides`.",
    file,
  };
  return { options: {}, problem };
}

/** What an option's value should have been, if it is something else. */
function expectation(
  option: prettier.SupportOption,
  value: unknown,
): string | undefined {
  if (option.type === "boolean" && typeof value !== "boolean")
    return "true or false";
  if (option.type === "int" && !option.array) {
    const whole = Number.isInteger(value) || value === Infinity;
    if (!whole || Number(value) < 0) return "a whole number";
  }
  if (option.type !== "choice" || option.name === "parser") return undefined;
  const choices = option.choices.map((choice) => choice.value);
  if (choices.includes(value)) return undefined;
  return `one of ${choices.map((choice) => JSON.stringify(choice)).join(", ")}`;
}

function invalidOption(
  options: prettier.Options,
  supported: readonly prettier.SupportOption[],
): string | undefined {
  for (const option of supported) {
    const value = options[option.name ?? ""];
    const expected =
      value === undefined ? undefined : expectation(option, value);
    if (expected)
      return `${option.name} is ${JSON.stringify(value)}, but must be ${expected}.`;
  }
  return undefined;
}

/** Forgets what Prettier has read, and gives the resolver for one build. `nearest` is blamed if no other file is. */
export async function createResolver(): Promise<
  (file: string, nearest: string) => Promise<Resolved>
> {
  await prettier.clearConfigCache();
  const supported = (await prettier.getSupportInfo()).options;
  // Prettier does not cache this search.
  const configs = new Map<string, Promise<string | null>>();

  return async (file, nearest) => {
    const search =
      configs.get(dirname(file)) ?? prettier.resolveConfigFile(file);
    configs.set(dirname(file), search);
    const config = await search;
    const blamed = config ?? nearest;
    let options: prettier.Options;
    try {
      if (config !== null) await refreshScriptConfig(config);
      const resolved = await prettier.resolveConfig(file, {
        editorconfig: true,
      });
      options = { ...resolved, filepath: file };
    } catch (error) {
      return brokenConfig(reasonOf(error), blamed);
    }
    const invalid = invalidOption(options, supported);
    if (invalid) return brokenConfig(invalid, blamed);
    try {
      if (options.plugins?.length)
        await prettier.format("export {};", {
          ...options,
          parser: "typescript",
        });
    } catch (error) {
      return brokenPlugin(reasonOf(error), blamed);
    }
    return { options };
  };
}

/** Asks Prettier for a file's options, and checks them as `format` would. */
import type { Options, SupportOption } from "prettier";
import type { Prettier } from "./format.js";

/** What an option's value should have been, if it is something else. */
function expectation(
  option: SupportOption,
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
  options: Options,
  supported: readonly SupportOption[],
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

/** Throws when the configuration cannot be read, or sets an option to a value that it does not take. */
export async function resolveOptions(
  prettier: Prettier,
  file: string,
): Promise<Options> {
  const resolved = await prettier.resolveConfig(file, { editorconfig: true });
  const options = { ...resolved, filepath: file };
  const supported = (await prettier.getSupportInfo()).options;
  const invalid = invalidOption(options, supported);
  if (invalid) throw new Error(invalid);
  return options;
}

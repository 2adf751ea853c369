import type { Problem } from "../diagnostics/diagnostic.js";
import type { LoweredTypes } from "../frontend/typescript/index.js";
import type { CompileOptions } from "../options/index.js";

export function isTypeScript({
  input,
  document,
}: CompileOptions & { document?: unknown }): boolean {
  return (
    document === undefined &&
    /\.[cm]?tsx?$/.test(input) &&
    !/^[a-z][a-z\d+.-]+:\/\//i.test(input)
  );
}

/** These change what a schema decodes to, and here the user's own type says that. */
const retyping = [
  "bigint",
  "dates",
  "lenient",
  "nameInline",
  "openEnums",
  "openUnions",
  "overlay",
] as const;

/** Reads a TypeScript input, and gives the options that apply to it. Only such a run loads the frontend. */
export async function lowerTypeScript(
  given: CompileOptions,
): Promise<{ lowered: LoweredTypes; options: CompileOptions }> {
  const { lowerTypes } = await import("../frontend/typescript/index.js");
  const lowered = await lowerTypes(given);
  const options = { ...given };
  for (const name of retyping) {
    const value = given[name];
    delete options[name];
    if (Array.isArray(value) ? value.length === 0 : !value) continue;
    const problem: Problem = {
      severity: "warning",
      code: "ignored-option",
      message: `"${name}" does not apply to TypeScript, where the decoders yield your own types`,
      remedy:
        "Change the types instead, and remove the option from this target.",
      option: `/${name}`,
    };
    lowered.problems.push(problem);
  }
  return { lowered, options };
}

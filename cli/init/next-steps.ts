import { relative, resolve, sep } from "node:path";
import type { Compilation } from "../../src/index.js";
import type { Options } from "../config/layers.js";
import { variableFor } from "./config-text.js";

/** How a file in `src`, or else in the working folder, imports the output. It ends as the output's own imports do. */
function importOf(output: string, { files }: Compilation): [string, string] {
  const inSource = output.startsWith(resolve("src") + sep);
  const index = files.find(({ path }) => path === "index.ts")?.text ?? "";
  const ending = /\.\/client(\.[jt]s)?["']/.exec(index)?.[1] ?? "";
  const path = relative(inSource ? "src" : ".", resolve(output, "index"))
    .replaceAll(sep, "/")
    .replace(/^(?!\.\.\/)/, "./");
  return [inSource ? "src/main.ts" : "main.ts", path + ending];
}

function inFunction(statements: readonly string[]): string[] {
  return [
    "async function main(): Promise<void> {",
    ...statements.map((line) => `  ${line}`),
    "}",
    "",
    "void main();",
  ];
}

/** The lines that follow a successful `init`. */
export function nextSteps(
  { output = ".", headers = {} }: Options,
  compilation: Compilation,
): string[] {
  const lines = Object.entries(headers).flatMap(([name, value]) => {
    const variable = variableFor(name, value);
    return variable
      ? [`The value of ${name} is not in the config. Set ${variable} to it.`]
      : [];
  });
  const { usage } = compilation;
  if (usage === undefined) return lines;
  const [file, from] = importOf(output, compilation);
  const statements = usage.code.split("\n");
  return [
    ...lines,
    "",
    `A first call, for ${file}:`,
    "",
    `import { ${usage.imports.join(", ")} } from ${JSON.stringify(from)};`,
    "",
    // Imports without an ending may be compiled as CommonJS, which has no `await` at the top level.
    ...(from.endsWith("/index") ? inFunction(statements) : statements),
  ];
}

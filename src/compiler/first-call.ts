import { firstCall } from "../backend/client/first-call.js";
import type { NamedProgram } from "../ir/program.js";
import type { Expression, Module } from "../printer/code.js";
import { declarationText } from "../printer/layout/declaration.js";
import { createPage } from "../printer/layout/page.js";
import { defaultStyle } from "../printer/layout/style.js";

/** A few statements that call the API, and the names that they import from the output's index. */
export type Usage = { imports: string[]; code: string };

export function usageOf(
  program: NamedProgram,
  modules: readonly Module[],
): Usage | undefined {
  const first = firstCall(program, modules);
  if (first === undefined) return undefined;
  const constant = (name: string, value: Expression): string =>
    declarationText(
      { kind: "constant", name, exported: false, value },
      createPage({ ...defaultStyle, printWidth: 80 - "await ".length }),
    );
  const lines = [
    constant("client", first.client),
    constant("result", first.call).replace("=", "= await"),
    "console.log(unwrap(result));",
  ];
  return {
    imports: ["createClient", first.name, "unwrap"],
    code: lines.join("\n"),
  };
}

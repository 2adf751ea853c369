import { runtimeNamespace, type Declaration } from "../code.js";
import { header } from "../header.js";
import { declarationText } from "./declaration.js";
import { createPage } from "./page.js";
import { semicolon } from "./statement.js";
import type { Style } from "./style.js";

export type LaidOut = {
  text: string;
  /** What the module takes from the runtime. */
  runtimeNames: string[];
  /** False if the text is valid, but Prettier might break its lines elsewhere. */
  modelled: boolean;
};

/** A module's text, under its header. `runtimePath` is imported if the declarations use the runtime's namespace. */
export function layOut(
  declarations: readonly Declaration[],
  runtimePath: string,
  style: Style,
): LaidOut {
  const page = createPage(style);
  const parts = [`${header}\n\n`, ""];
  const named: string[] = [];
  let previous: Declaration | undefined;
  for (const declaration of declarations) {
    const isLink = "from" in declaration;
    if (previous) parts.push(isLink && "from" in previous ? "\n" : "\n\n");
    parts.push(declarationText(declaration, page));
    if ("names" in declaration && declaration.from === runtimePath)
      named.push(...declaration.names.map(({ name }) => name));
    previous = declaration;
  }

  const [first] = declarations;
  const used = [...page.runtimeValues.keys(), ...page.runtimeTypes];
  if (first === undefined) parts.push(`export {}${semicolon(page)}`);
  else if (used.length > 0) {
    const runtimeImport: Declaration = {
      kind: "importAll",
      name: runtimeNamespace,
      from: runtimePath,
      typeOnly: page.runtimeValues.size === 0,
    };
    parts[1] =
      declarationText(runtimeImport, page) + ("from" in first ? "\n" : "\n\n");
  }
  parts.push("\n");
  return {
    text: parts.join(""),
    runtimeNames: [...used, ...named],
    modelled: page.modelled,
  };
}

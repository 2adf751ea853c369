import { builders } from "prettier/doc";
import type { Declaration, TypeParameter } from "../code.js";
import { parametersDoc } from "./arrow.js";
import { typeAliasDoc, variableDoc } from "./assignment.js";
import { commentLines } from "./comment.js";
import { commaSeparated, list, trailingComma } from "./lists.js";
import type { Doc } from "./lines.js";
import { braces, takeText, write, type Page } from "./page.js";
import { semicolon, writeBraced } from "./statement.js";
import { identifierText, propertyNameText, stringText } from "./tokens.js";
import { simplified, typeDoc } from "./type.js";

const { group } = builders;

type Of<Kind> = Extract<Declaration, { kind: Kind }>;

function sourceText(from: string, page: Page): string {
  return ` from ${stringText(from, page.style)}${semicolon(page)}`;
}

/** `keyword { specifiers } from "…"`. A single specifier never breaks, unless it renames. */
export function namedImportText(
  keyword: string,
  specifiers: readonly string[],
  from: string,
  page: Page,
): string {
  const { style } = page;
  const padding = style.bracketSpacing && specifiers.length > 0 ? " " : "";
  const names: Doc =
    specifiers.length > 1 || specifiers[0]?.includes(" as ")
      ? braces([commaSeparated(specifiers), trailingComma("es5", style)], style)
      : `{${padding}${specifiers.join("")}${padding}}`;
  write({ doc: [keyword, " ", names, sourceText(from, page)] }, "", page);
  return takeText(page);
}

function typeParametersDoc(
  parameters: readonly TypeParameter[],
  page: Page,
): Doc {
  if (parameters.length === 0) return "";
  const docs = parameters.map(({ name, constraint }): Doc =>
    constraint === undefined
      ? identifierText(name)
      : typeAliasDoc(identifierText(name), constraint, page, " extends"),
  );
  return group(list("<", docs, trailingComma("es5", page.style), ">"));
}

function writeFunction(node: Of<"function">, lead: string, page: Page): void {
  const parameters = parametersDoc(node.parameters, page);
  const { forcedBreaks } = page;
  const returns = typeDoc(node.returns, "annotation", page);
  if (
    page.forcedBreaks > forcedBreaks ||
    simplified(node.returns).kind === "objectType"
  )
    page.modelled = false;
  const name = `${lead}function ${identifierText(node.name)}`;
  const generic = typeParametersDoc(node.typeParameters ?? [], page);
  writeBraced(
    [name, generic, group([parameters, ": ", returns])],
    node.body,
    "",
    page,
  );
}

export function declarationText(node: Declaration, page: Page): string {
  switch (node.kind) {
    case "importAll": {
      const keyword = node.typeOnly ? "import type" : "import";
      return `${keyword} * as ${identifierText(node.name)}${sourceText(node.from, page)}`;
    }
    case "exportAll":
      return `export *${sourceText(node.from, page)}`;
    case "import":
    case "export": {
      // Under `verbatimModuleSyntax`, `import { type A }` would still load the module.
      const typeOnly =
        node.names.length > 0 && node.names.every((entry) => entry.typeOnly);
      const specifiers = node.names.map(
        (entry) =>
          (entry.typeOnly && !typeOnly ? "type " : "") +
          (entry.as === undefined || entry.as === entry.name
            ? identifierText(entry.name)
            : `${propertyNameText(entry.name)} as ${identifierText(entry.as)}`),
      );
      const keyword = typeOnly ? `${node.kind} type` : node.kind;
      return namedImportText(keyword, specifiers, node.from, page);
    }
  }
  page.lines = commentLines(node.doc ?? "");
  const lead = node.exported ? "export " : "";
  if (node.kind === "function") writeFunction(node, lead, page);
  else {
    const doc =
      node.kind === "constant"
        ? ["const ", variableDoc(node, page)]
        : typeAliasDoc(
            [
              `type ${identifierText(node.name)}`,
              typeParametersDoc(node.typeParameters ?? [], page),
            ],
            node.type,
            page,
          );
    write({ doc: [lead, doc, semicolon(page)] }, "", page);
  }
  return takeText(page);
}

/** The pipeline for one type of an editor's buffer. It is synchronous, as `tsserver` requires. */
import { userDeclarations } from "../../backend/schemas/user-decoders.js";
import { createScope, nameOf } from "../../backend/scope.js";
import {
  decoderNameOf,
  lowerDeclaration,
  type LoweredBuffer,
  type Statement,
} from "../../frontend/typescript/buffer.js";
import type { Program } from "../../frontend/typescript/adapter/api.js";
import {
  declarationAt,
  spanOf,
  type Span,
} from "../../frontend/typescript/outline.js";
import { closure } from "../../ir/collections.js";
import type { NamedProgram } from "../../ir/program.js";
import { unknown } from "../../ir/schema.js";
import { referencesIn } from "../../ir/walk.js";
import { runPasses } from "../../passes/index.js";
import { runtimeNamespace, type Declaration } from "../../printer/code.js";
import { declarationText } from "../../printer/layout/declaration.js";
import { createPage } from "../../printer/layout/page.js";
import type { Style } from "../../printer/layout/style.js";

export {
  adapt,
  withNullChecks,
  type ClassicModule,
} from "../../frontend/typescript/adapter/classic.js";
export { defaultStyle } from "../../printer/layout/style.js";
export { declarationAt };
export type { Program, Span, Style };

/** A statement to write: in place of one, or else below the one that ends at `below`. */
export type Piece = { text: string; replaces: Span | undefined; below: number };

export type Decoders = {
  /** Whether the type had a decoder already. */
  existed: boolean;
  /** Every name in scope at the type. */
  names: ReadonlySet<string>;
  /** The decoders of variants that the type no longer has. */
  stale: Span[];
  /** `namespace` is what the file calls the runtime. */
  print(style: Style, namespace: string): Piece[];
};

/** A type that can be given a decoder. */
export type Subject = {
  name: string;
  /** The file as the checker read it. */
  text: string;
  start: number;
  /** The file's own statements. */
  statements: Span[];
  decoders: Decoders;
};

function withNamespace<Tree>(tree: Tree, namespace: string): Tree {
  if (
    typeof tree !== "object" ||
    tree === null ||
    namespace === runtimeNamespace
  )
    return tree;
  const entries = Object.entries(tree).map(([key, value]) => [
    key,
    value === runtimeNamespace &&
    (key === "namespace" ||
      (key === "name" && "kind" in tree && tree.kind === "identifier"))
      ? namespace
      : withNamespace(value, namespace),
  ]);
  return (
    Array.isArray(tree)
      ? entries.map(([, value]) => value)
      : Object.fromEntries(entries)
  ) as Tree;
}

/** The definition that a variant or a part is named after. */
function ownerOf(id: string, program: NamedProgram): string {
  const from = program.definitions.get(id)?.derived?.from;
  return from === undefined ? id : ownerOf(from, program);
}

function decodersOf(
  buffer: LoweredBuffer,
  asked: Statement,
  text: string,
): Decoders {
  const { homes, values, names, exportList } = buffer;
  const { program } = runPasses(buffer.program, { input: "" }, () => undefined);
  const decoderName = (id: string): string =>
    `${nameOf(program, id).value}Decoder`;
  // The decoders of variants belong to their union's. Any other that exists is the user's to update.
  const isWanted = (id: string): boolean => {
    const owner = ownerOf(id, program);
    const name = decoderName(id);
    return owner === buffer.id
      ? !values.has(name) || values.get(name) !== undefined
      : !values.has(name);
  };
  const ids = closure([buffer.id], (id) =>
    referencesIn(program.definitions.get(id)?.schema ?? unknown).filter(
      isWanted,
    ),
  );

  const scope = createScope(program, "schemas.ts");
  const statements = [...ids].flatMap((id) => {
    const definition = program.definitions.get(id);
    if (definition === undefined) return [];
    const home = homes.get(ownerOf(id, program));
    return userDeclarations({ ...definition, notes: {} }, scope)
      .filter(({ kind, name }) => kind !== "typeAlias" || !names.has(name))
      .map((declaration) => {
        const replaces = values.get(declaration.name);
        const exported =
          replaces?.exported === true ||
          (home?.exported === true &&
            declaration.kind !== "typeAlias" &&
            !exportList.has(declaration.name));
        return {
          declaration: { ...declaration, exported },
          replaces,
          below: (home ?? asked).end,
        };
      });
  });

  const written = new Set(
    statements.map(({ declaration }) => declaration.name),
  );
  const { value } = nameOf(program, buffer.id);
  const key = program.definitions.get(buffer.id)?.key.replaceAll("$", "\\$");
  const ofVariant = new RegExp(
    `Decoder<\\s*Extract<\\s*(?:NonNullable<)?${key}\\b`,
  );
  const isStale = (name: string, { start, end }: Span): boolean =>
    name.startsWith(value) &&
    !written.has(name) &&
    ofVariant.test(text.slice(start, end)) &&
    text.slice(start, end).includes(".define(");
  return {
    existed: values.has(decoderName(buffer.id)),
    names,
    stale: [...values].flatMap(([name, span]) =>
      span && isStale(name, span) ? span : [],
    ),
    print: (style, namespace) =>
      statements.map(({ declaration, ...place }) => ({
        ...place,
        text: declarationText(
          withNamespace<Declaration>(declaration, namespace),
          createPage(style),
        ),
      })),
  };
}

/** A bracket that is left open is reported at the next token. */
function isErrorIn(
  { start, end }: Span,
  offset: number,
  text: string,
): boolean {
  if (offset < end) return offset > start;
  const count = (brackets: RegExp): number =>
    text.slice(start, end).split(brackets).length;
  return (
    text.slice(end, offset).trim() === "" && count(/[{([]/) > count(/[})\]]/)
  );
}

/** The type whose header is at an offset of a file, with the decoders that it needs. */
export function subjectAt(
  program: Program,
  path: string,
  offset: number,
): Subject | undefined {
  const file = program.sourceFile(path);
  const declaration = file && declarationAt(program, file, offset);
  const name = declaration?.name?.text;
  if (file === undefined || declaration === undefined || name === undefined)
    return undefined;
  const { text } = file;
  const { start, end } = spanOf(declaration);
  const decoderName = decoderNameOf(name);
  // A type that is inferred from its decoder cannot also be that decoder's annotation.
  if (text.slice(start, end).includes(`typeof ${decoderName}`))
    return undefined;

  const buffer = lowerDeclaration(program, file, declaration);
  const asked = buffer?.homes.get(buffer.id);
  if (buffer === undefined || asked === undefined) return undefined;
  // It is imported, or shares its statement.
  if (buffer.values.has(decoderName) && !buffer.values.get(decoderName))
    return undefined;
  const decoders = decodersOf(buffer, asked, text);

  // Where a statement is broken, the parser's idea of its end may take in the code that follows.
  const touched = [
    asked,
    buffer.values.get(decoderName) ?? asked,
    ...decoders.stale,
  ];
  const isBroken = program
    .syntaxErrors(file)
    .some((error) =>
      touched.some((span) => isErrorIn(span, error.offset ?? -1, text)),
    );
  return isBroken
    ? undefined
    : { name, text, start, statements: file.statements.map(spanOf), decoders };
}

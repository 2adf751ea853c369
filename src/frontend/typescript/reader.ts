import type { Report } from "../../diagnostics/diagnostic.js";
import type { Schema } from "../../ir/schema.js";
import type {
  TypeExpression,
  TypeParameter,
} from "../../ir/type-expression.js";
import type { Node, Program, Type } from "./adapter/api.js";
import { Names, type Application } from "./names.js";
import { findAbove } from "./project.js";
import { References } from "./references.js";
import { Shapes } from "./shapes/index.js";
import { unwrapped } from "./syntax.js";

/** The ways to look at a program's types. */
export type Reader = {
  program: Program;
  references: References;
  shapes: Shapes;
  names: Names;
};

/** `imports` says whether the code that is written may import what it names. */
export function createReader(
  program: Program,
  file: string,
  imports: boolean,
): Reader {
  const root = findAbove(file, "package.json")?.replace(/[^/]*$/, "") ?? "";
  const isOwn = (path: string): boolean =>
    path.startsWith(root) && !path.includes("node_modules/", root.length);
  const references = new References(program);
  const shapes = new Shapes(program, isOwn);
  const names = new Names(
    program,
    references,
    shapes,
    (path) => imports && isOwn(path),
  );
  return { program, references, shapes, names };
}

/** Where a type was met. */
export type Site = {
  /** How it may be written there. The checker's type counts; this only adds names and order. */
  written: Node | undefined;
  /** The nearest property or declaration, which a message points at. */
  holder: Node | undefined;
  /** A way to write exactly this type, such as `Pet["id"]`, for one that has no name of its own. */
  place: TypeExpression | undefined;
  /** The parameters of the generic definition around it. */
  parameters: ReadonlyMap<Type, TypeParameter>;
  /** The id of the definition around it. */
  owner: string;
  /** Whether it is the whole of that definition, null and undefined aside. */
  isTop: boolean;
};

/** Why a part has no decoder. */
export type GapReason = "noData" | "generic" | "unresolved" | "endless";

/** What the lowering of each kind of type gets from the whole. */
export type Lowering = Reader & {
  report: Report;
  /** Whether `@format` is checked. */
  formats: boolean;
  /** Whether a gap is written out as `todo`. Otherwise it costs the types around it their decoders. */
  writesGaps: boolean;
  lower(type: Type, site: Site): Schema;
  /** Lowers a variant of the union that `site.owner` is, as a definition of its own unless it has a name. */
  lowerVariant(type: Type, site: Site, suffix: string): Schema;
  /** A part that no decoder can give. `what` completes "… is". */
  todo(what: string, site: Site, reason?: GapReason, at?: Node): Schema;
};

/** The declarations that a type may be an instance of, best first, with how their arguments are written. */
export function candidatesOf(
  type: Type,
  { written }: Site,
  { references, names, program }: Reader,
): (Application & { nodes?: readonly Node[] })[] {
  const { Object, Union, Intersection } = program.TypeFlags;
  const meaning = references.meaningOf(written);
  const nodes = written?.typeArguments ?? [];
  const args = nodes.flatMap(
    (node) => references.meaningOf(unwrapped(node, program))?.type ?? [],
  );
  const { Class, Interface, Enum, TypeAlias } = program.SymbolFlags;
  const asWritten =
    meaning?.type === type &&
    meaning.symbol !== undefined &&
    meaning.symbol.flags & (Class | Interface | Enum | TypeAlias)
      ? [{ symbol: meaning.symbol, args, nodes }]
      : [];
  return type.flags & (Object | Union | Intersection)
    ? [...asWritten, ...names.applicationsOf(type)]
    : asWritten;
}

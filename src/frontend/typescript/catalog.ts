import type { Origin } from "../../diagnostics/diagnostic.js";
import { ref } from "../../ir/build.js";
import type { Definition } from "../../ir/program.js";
import { unknown, type Schema } from "../../ir/schema.js";
import { typeInScope, type TypeExpression } from "../../ir/type-expression.js";
import type { Node, Type, TypeSymbol } from "./adapter/api.js";
import { applyTags } from "./constraints.js";
import {
  contentsOf,
  maxNesting,
  parametersOf,
  readGeneric,
  type Generic,
  type Obstacle,
} from "./generics.js";
import type { Named } from "./names.js";
import {
  candidatesOf,
  type GapReason,
  type Lowering,
  type Reader,
  type Site,
} from "./reader.js";
import { lowerStructure, unresolved } from "./structures.js";
import { originOf, textOf, unwrapped } from "./syntax.js";

export type Gap = {
  reason: GapReason;
  origin: Origin | undefined;
};

const obstacleTexts: Readonly<Record<Obstacle, string>> = {
  constraint: "a generic type with a constraint that has no name",
  endless: "a type that expands without end",
};

/** A definition with more parts than this is multiplying, if not without end. */
const maxParts = 50_000;

/** Ends the lowering of a definition at once, since each branch of it would go as deep. */
class Endless extends Error {}

const noParameters: Site["parameters"] = new Map();

/** Gives each declared type a definition, and lowers a type to a reference wherever it has one. */
export class Catalog {
  readonly definitions: Map<string, Definition> = new Map();
  /** The symbol of each definition that has one. */
  readonly symbols: Map<string, TypeSymbol> = new Map();
  /** By the `todo` node that stands for it. */
  readonly gaps: Map<Schema, Gap> = new Map();
  readonly #lowering: Lowering;
  readonly #ids = new Map<TypeSymbol, string>();
  readonly #generics = new Map<TypeSymbol, Generic | Obstacle | undefined>();
  readonly #pending: (() => void)[] = [];
  /** The types that have a decoder already. They are read last, and only as far as a union around them needs for its tags. */
  readonly #sketches: (() => void)[] = [];
  readonly #hasDecoder: (key: string) => boolean;
  /** The type that is being sketched. */
  #sketched: Type | undefined;
  /** The types without a name that are being lowered, with the reference to one that turned out to hold itself. */
  readonly #open = new Map<Type, Schema | undefined>();
  /** Types without a name that are done, by the parameters that are in scope. */
  readonly #done = new Map<Site["parameters"], Map<Type, Schema>>();
  #parts = 0;

  constructor(
    reader: Reader,
    settings: Pick<Lowering, "report" | "formats" | "writesGaps">,
    hasDecoder: (key: string) => boolean = () => false,
  ) {
    this.#hasDecoder = hasDecoder;
    this.#lowering = {
      ...reader,
      ...settings,
      lower: (type, site) => this.#lower(type, site),
      lowerVariant: (type, site, suffix) =>
        this.#lowerVariant(type, site, suffix),
      todo: (what, site, reason = "noData", at = site.holder) =>
        this.#todo(what, at, reason),
    };
  }

  /** Lowers these types, and all that they reach. It gives the id of each. */
  declare(roots: readonly Named[]): string[] {
    this.#lowering.references.read(roots.map(({ symbol }) => symbol));
    const ids = roots.map((root) => this.#declareRoot(root));
    for (const work of this.#pending) work();
    for (const work of this.#sketches) work();
    return ids;
  }

  #declareRoot({ symbol, reach }: Named): string {
    const first = this.#ids.get(symbol);
    const key = this.#keyOf(symbol, reach.path);
    const userType: TypeExpression = { kind: "name", ...reach };
    if (first === undefined || this.#genericOf(symbol) !== undefined)
      return this.#define(symbol, key, userType, "declared");
    // A second name for a type.
    const { origin } = this.definitions.get(first) ?? {};
    const id = this.#add({ key, role: "declared", origin, userType });
    this.#fill(id, { schema: ref(first) });
    return id;
  }

  /** A default export goes by the name of its declaration. */
  #keyOf(symbol: TypeSymbol, path: readonly string[]): string {
    const [node] = this.#lowering.program.declarationsOf(symbol);
    const declared = node?.name?.text ?? symbol.name;
    return path.map((name) => (name === "default" ? declared : name)).join(".");
  }

  #add(definition: Omit<Definition, "id" | "schema" | "notes">): string {
    const id = `${definition.key} ${String(this.definitions.size).padStart(8, "0")}`;
    this.definitions.set(id, { ...definition, id, schema: unknown, notes: {} });
    return id;
  }

  #fill(id: string, parts: Partial<Definition>): void {
    const definition = this.definitions.get(id);
    if (definition) this.definitions.set(id, { ...definition, ...parts });
  }

  #genericOf(symbol: TypeSymbol): Generic | Obstacle | undefined {
    if (!this.#generics.has(symbol))
      this.#generics.set(symbol, readGeneric(symbol, this.#lowering));
    return this.#generics.get(symbol);
  }

  /** `name` is how to write the type, without the arguments of a generic one. */
  #define(
    symbol: TypeSymbol,
    key: string,
    name: TypeExpression | undefined,
    role: "declared" | "part",
  ): string {
    const { program, references } = this.#lowering;
    const outer = this.#sketched;
    const isSketch =
      outer !== undefined || (role === "part" && this.#hasDecoder(key));
    const declarations = program
      .declarationsOf(symbol)
      .filter((node) => this.#declaresType(node));
    const [holder] = declarations;
    const id = this.#add({ key, role, origin: holder && originOf(holder) });
    if (!this.#ids.has(symbol)) this.#ids.set(symbol, id);
    this.symbols.set(id, symbol);

    (isSketch ? this.#sketches : this.#pending).push(() => {
      const type = program.declaredTypeOf(symbol);
      if (outer !== undefined && !this.#mayGiveTags(type, outer))
        return this.#fill(id, { schema: { kind: "todo", text: key } });
      references.read(
        [symbol],
        (from) => !isSketch && !this.#hasDecoder(from.name),
      );
      if (isSketch) this.#sketched = type;
      this.#fill(id, this.#lowerDeclared(id, symbol, name, declarations));
    });
    return id;
  }

  /** Whether a type that `outer` refers to is a variant of it, or could be its tag. */
  #mayGiveTags(type: Type, outer: Type): boolean {
    const { program, shapes } = this.#lowering;
    const structures =
      program.TypeFlags.Object | program.TypeFlags.Intersection;
    return (
      type === outer ||
      shapes.of(outer).kind === "union" ||
      shapes.membersOf(type).every(({ flags }) => !(flags & structures))
    );
  }

  #lowerDeclared(
    id: string,
    symbol: TypeSymbol,
    name: TypeExpression | undefined,
    declarations: readonly Node[],
  ): Partial<Definition> {
    const [holder] = declarations;
    const applied = (names: readonly string[]): TypeExpression | undefined =>
      names.length > 0 && name?.kind === "name"
        ? { ...name, args: names.map((each) => typeInScope(each)) }
        : name;
    const generic = this.#genericOf(symbol);
    if (typeof generic === "string") {
      const reason = generic === "endless" ? generic : "generic";
      return {
        schema: this.#todo(obstacleTexts[generic], holder, reason),
        // It fits any constraint.
        userType: applied(
          parametersOf(symbol, this.#lowering).map(() => "never"),
        ),
      };
    }
    const parameters = generic?.parameters ?? noParameters;
    const place = applied([...parameters.values()].map((it) => it.name));
    const site = {
      written: holder?.type,
      holder,
      place,
      parameters,
      owner: id,
      isTop: true,
    };
    const type = this.#lowering.program.declaredTypeOf(symbol);
    const schema = declarations.some((node) =>
      this.#lowering.references.broken.has(node),
    )
      ? this.#todo(unresolved, holder, "unresolved")
      : this.#lowerBody(type, site, symbol);
    return {
      ...applyTags(schema, type, declarations, id, this.#lowering),
      userType: place,
      parameters: generic && [...parameters.values()],
    };
  }

  #declaresType({ kind }: Node): boolean {
    const { SyntaxKind } = this.#lowering.program;
    return (
      kind === SyntaxKind.InterfaceDeclaration ||
      kind === SyntaxKind.TypeAliasDeclaration ||
      kind === SyntaxKind.ClassDeclaration ||
      kind === SyntaxKind.EnumDeclaration
    );
  }

  #lowerBody(type: Type, given: Site, self: TypeSymbol): Schema {
    const site = {
      ...given,
      written: unwrapped(given.written, this.#lowering.program),
    };
    this.#parts = 0;
    try {
      return (
        this.#lowerNamed(type, site, self) ??
        lowerStructure(type, site, this.#lowering)
      );
    } catch (error) {
      if (!(error instanceof Endless)) throw error;
      this.#open.clear();
      return this.#todo(obstacleTexts.endless, site.holder, "endless");
    }
  }

  #lower(type: Type, given: Site): Schema {
    const site = {
      ...given,
      written: unwrapped(given.written, this.#lowering.program),
    };
    if (
      !(type.flags & this.#lowering.program.TypeFlags.Literal) &&
      ++this.#parts > maxParts
    )
      throw new Endless();
    return this.#lowerNamed(type, site) ?? this.#lowerUnnamed(type, site);
  }

  #lowerNamed(type: Type, site: Site, self?: TypeSymbol): Schema | undefined {
    const { program, names, shapes } = this.#lowering;
    for (const { symbol, args, nodes = [] } of candidatesOf(
      type,
      site,
      this.#lowering,
    )) {
      if (symbol === self || program.declarationsOf(symbol).length === 0)
        continue;
      // What is no data is the fault of the property that holds it.
      if (shapes.of(type).kind === "noData" || program.isFromLibrary(symbol))
        return undefined;
      const generic = this.#genericOf(symbol);
      if (typeof generic === "string") continue;
      const reach = names.reachOf(symbol);
      const isUsable =
        generic === undefined ||
        (generic.isCallable &&
          reach !== undefined &&
          args.length === generic.parameters.size &&
          // Its decoder gives `unknown`, which would not fit a constraint.
          args.every((arg) => shapes.of(arg).kind !== "any"));
      if (!isUsable) continue;

      const place = site.parameters.size === 0 ? site.place : undefined;
      const id =
        this.#ids.get(symbol) ??
        this.#define(
          symbol,
          this.#keyOf(symbol, reach?.path.slice(-1) ?? ["default"]),
          reach ? { kind: "name", ...reach } : place,
          "part",
        );
      if (generic === undefined) return ref(id);
      const lowerArgument = (arg: Type, index: number): Schema =>
        this.#lower(arg, {
          ...site,
          written: nodes[index],
          place: undefined,
          isTop: false,
        });
      return { kind: "instance", id, args: args.map(lowerArgument) };
    }
    return undefined;
  }

  #lowerUnnamed(type: Type, site: Site): Schema {
    const { kind } = this.#lowering.shapes.of(type);
    // Every cycle of types passes through one of these.
    if (
      kind !== "object" &&
      kind !== "list" &&
      kind !== "set" &&
      kind !== "map"
    )
      return lowerStructure(type, site, this.#lowering);
    const done = this.#done.get(site.parameters) ?? new Map<Type, Schema>();
    this.#done.set(site.parameters, done);
    const known = done.get(type) ?? this.#open.get(type);
    if (known !== undefined) return known;
    if (this.#open.has(type)) {
      const reference = this.#addPart(type, site, "Part");
      this.#open.set(type, reference);
      return reference;
    }
    if (this.#open.size > maxNesting) throw new Endless();

    this.#open.set(type, undefined);
    const schema = lowerStructure(type, site, this.#lowering);
    const reference = this.#open.get(type);
    this.#open.delete(type);
    if (reference !== undefined && "id" in reference)
      this.#fill(reference.id, {
        schema,
        userType: this.#lowering.names.byName(type) ?? site.place,
      });
    // `Email[]` and `string[]` are one type, and only how it is written tells them apart.
    const isWrittenAlike =
      kind === "object" && site.written?.typeArguments === undefined;
    if (reference !== undefined || isWrittenAlike)
      done.set(type, reference ?? schema);
    return reference ?? schema;
  }

  /** Adds a definition that is named after the one around it, and has its parameters. */
  #addPart(type: Type, site: Site, wanted: string): Schema {
    const stem = this.definitions.get(site.owner)?.key;
    // A type of the user's that has this name keeps its decoder's name.
    const isTaken = this.#lowering.names.taken.has(stem + wanted);
    const suffix = isTaken ? `${wanted}Variant` : wanted;
    const inUse =
      site.parameters.size > 0
        ? contentsOf(type, this.#lowering).parameters
        : undefined;
    const parameters = [...site.parameters].map(([own, parameter]) => ({
      ...parameter,
      used: inUse?.has(own) === true,
    }));
    const id = this.#add({
      key: stem + suffix,
      role: "part",
      origin: site.holder && originOf(site.holder),
      derived: { from: site.owner, suffix },
      userType: site.place,
      parameters: inUse && parameters,
    });
    if (inUse === undefined) return ref(id);
    const args = parameters
      .filter(({ used }) => used)
      .map(({ name }): Schema => ({ kind: "parameter", name }));
    return { kind: "instance", id, args };
  }

  #lowerVariant(type: Type, site: Site, suffix: string): Schema {
    const schema = this.#lower(type, site);
    if (schema.kind === "ref" || schema.kind === "instance") return schema;
    const reference = this.#addPart(type, site, suffix);
    if ("id" in reference) this.#fill(reference.id, { schema });
    return reference;
  }

  #todo(what: string, at: Node | undefined, reason: GapReason): Schema {
    const { SyntaxKind } = this.#lowering.program;
    const holder = at?.name === undefined ? undefined : textOf(at.name);
    // A method stands for its class.
    const owner =
      at?.parent.kind === SyntaxKind.ClassDeclaration &&
      what.includes("a class with")
        ? at.parent.name?.text
        : undefined;
    const schema: Schema = {
      kind: "todo",
      text: `${owner ?? holder ?? "This"} is ${what}`,
    };
    this.gaps.set(schema, { reason, origin: at && originOf(at) });
    return schema;
  }
}

/** What the frontend asks of TypeScript. `classic.ts` answers for versions 5 and 6, and `native.ts` for 7. */

export type Type = { readonly flags: number };
export type TypeSymbol = { readonly name: string; readonly flags: number };

/** A node of the syntax tree. Both versions give its children the same names. */
export type Node = {
  readonly kind: number;
  readonly pos: number;
  readonly end: number;
  readonly parent: Node;
  getStart(): number;
  getSourceFile(): SourceFile;
  forEachChild(visit: (child: Node) => void): unknown;
  readonly text?: string;
  readonly name?: Node | undefined;
  readonly modifiers?: readonly Node[] | undefined;
  readonly type?: Node | undefined;
  readonly types?: readonly Node[];
  readonly typeName?: Node;
  readonly typeArguments?: readonly Node[] | undefined;
  readonly constraint?: Node | undefined;
  readonly typeParameters?: readonly Node[] | undefined;
  readonly elementType?: Node;
  readonly elements?: readonly Node[];
  readonly expression?: Node | undefined;
  readonly qualifier?: Node | undefined;
  readonly body?: Node | undefined;
  readonly members?: { readonly pos: number };
  readonly parameters?: readonly unknown[];
  readonly statements?: readonly Node[];
  readonly propertyName?: Node | undefined;
  readonly exportClause?: Node | undefined;
  readonly declarationList?: { readonly declarations: readonly Node[] };
  readonly moduleSpecifier?: Node | undefined;
};

export type SourceFile = Node & {
  readonly fileName: string;
  readonly externalModuleIndicator?: unknown;
  readonly text: string;
  readonly statements: readonly Node[];
};

/** The numbers behind these names differ between versions. */
type Enum<Name extends string> = Readonly<Record<Name, number>>;

export type Constants = {
  TypeFlags: Enum<
    | "Any"
    | "Unknown"
    | "Never"
    | "Undefined"
    | "Void"
    | "Null"
    | "String"
    | "Number"
    | "BigInt"
    | "Enum"
    | "EnumLiteral"
    | "Literal"
    | "ESSymbolLike"
    | "NonPrimitive"
    | "TemplateLiteral"
    | "StringMapping"
    | "TypeParameter"
    | "Object"
    | "Union"
    | "Intersection"
  >;
  SymbolFlags: Enum<
    | "Alias"
    | "Type"
    | "Module"
    | "Class"
    | "Interface"
    | "TypeAlias"
    | "Enum"
    | "EnumMember"
    | "Optional"
    | "Method"
    | "Accessor"
    | "Value"
  >;
  ElementFlags: Enum<"Required" | "Optional" | "Rest">;
  SyntaxKind: Enum<
    | "Block"
    | "ClassDeclaration"
    | "DeclareKeyword"
    | "EnumDeclaration"
    | "ExportDeclaration"
    | "ExportKeyword"
    | "ExpressionWithTypeArguments"
    | "FunctionDeclaration"
    | "Identifier"
    | "ImportDeclaration"
    | "ImportType"
    | "IndexedAccessType"
    | "InterfaceDeclaration"
    | "NamedTupleMember"
    | "OptionalType"
    | "ParenthesizedType"
    | "PrivateIdentifier"
    | "PrivateKeyword"
    | "ProtectedKeyword"
    | "RestType"
    | "TypeAliasDeclaration"
    | "TypeOperator"
    | "TypeQuery"
    | "TypeReference"
    | "UnionType"
  >;
};

/** The methods of the checker that both versions have alike. */
export type Checker = {
  getAliasedSymbol(symbol: TypeSymbol): TypeSymbol;
  getExportsOfModule(symbol: TypeSymbol): readonly TypeSymbol[];
  getNeverType(): Type;
  isArrayLikeType(type: Type): boolean;
  isTypeAssignableTo(source: Type, target: Type): boolean;
  isUnknownSymbol(symbol: TypeSymbol): boolean;
  typeToString(type: Type): string;
};

export type Complaint = { file?: string; offset?: number; message: string };

export type IndexSignature = { key: Type; value: Type; node: Node | undefined };

/** A checked project. Its methods take lists where they can, because each call into TypeScript 7 leaves the process. */
export type Program = Constants & {
  checker: Checker;
  globalType(name: string): TypeSymbol | undefined;
  fileNames(): readonly string[];
  sourceFile(path: string): SourceFile | undefined;
  syntaxErrors(file: SourceFile): Complaint[];
  /** Says that the types of these symbols are about to be read. */
  prefetch(symbols: readonly TypeSymbol[]): void;
  declaredTypeOf(symbol: TypeSymbol): Type;
  propertiesOf(type: Type): readonly TypeSymbol[];
  typesAt(nodes: readonly Node[]): readonly Type[];
  symbolsAt(nodes: readonly Node[]): readonly (TypeSymbol | undefined)[];
  typesOf(symbols: readonly TypeSymbol[]): readonly Type[];
  /** Those outside TypeScript's own library, which no one needs to read. */
  declarationsOf(symbol: TypeSymbol): readonly Node[];
  isFromLibrary(symbol: TypeSymbol): boolean;
  symbolOf(type: Type): TypeSymbol | undefined;
  aliasOf(
    type: Type,
  ): { symbol: TypeSymbol; args: readonly Type[] } | undefined;
  /** The arguments of an instance of a class, an interface or a tuple. */
  argumentsOf(type: Type): readonly Type[];
  /** Of a union or an intersection, or the placeholders of a template or a string mapping. */
  membersOf(type: Type): readonly Type[];
  textsOf(template: Type): readonly string[];
  valueOf(literal: Type): string | number | boolean | bigint;
  /** The `ElementFlags` of each element, if it is a tuple. */
  elementsOf(type: Type): readonly number[] | undefined;
  /** What a mapped type maps over. */
  mappedKeysOf(type: Type): Type | undefined;
  indexesOf(type: Type): readonly IndexSignature[];
  isCallable(type: Type): boolean;
  /** Whether this `any` stands for a type that the checker could not work out. */
  isError(type: Type): boolean;
};

export type Config = {
  fileNames: readonly string[];
  options: object;
  /** The config files of the projects that it refers to, or their folders. */
  references: readonly string[];
  /** The config files that it extends. */
  extended: readonly string[];
  errors: readonly Complaint[];
};

/** One installed TypeScript, which holds one program at a time. */
export type Compiler = {
  /** Without a path, the options for a file that belongs to no project. */
  readConfig(path: string | undefined): Config;
  /** `buffers` take the place of files on disk. Files that are not `changed` are as they were at the last call. */
  open(
    config: Config,
    buffers: ReadonlyMap<string, string>,
    changed: readonly string[] | "all",
  ): Program;
  close(): void;
};

/** Without `strictNullChecks` the checker drops null from every union. */
export const forcedOptions = { strictNullChecks: true, noEmit: true } as const;

export const optionsWithoutProject = {
  target: "esnext",
  module: "esnext",
  moduleResolution: "bundler",
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
  jsx: "preserve",
  strict: true,
} as const;

export function isLibraryFile(path: string): boolean {
  return /(?:^bundled:.*|\/lib)\/lib(?:\.[\w.]+)?\.d\.ts$/.test(path);
}

/** A config that lists no file says nothing against the input, which is always read. */
export const noInputsCodes: readonly number[] = [18002, 18003];

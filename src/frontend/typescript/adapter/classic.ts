/** TypeScript 5 and 6, whose checker runs in this process. */
import type ts from "typescript-5";
import {
  forcedOptions,
  isLibraryFile,
  noInputsCodes,
  optionsWithoutProject,
  type Compiler,
  type Complaint,
  type Program,
} from "./api.js";

export type ClassicModule = typeof ts;

function complaintOf(api: ClassicModule, each: ts.Diagnostic): Complaint {
  const message = api.flattenDiagnosticMessageText(each.messageText, " ");
  return each.file === undefined
    ? { message }
    : { file: each.file.fileName, offset: each.start ?? 0, message };
}

export function adapt(api: ClassicModule, program: ts.Program): Program {
  const { TypeFlags, SymbolFlags, ElementFlags, SyntaxKind, ObjectFlags } = api;
  const checker = program.getTypeChecker();
  const has = (type: ts.Type, flag: ts.ObjectFlags): boolean =>
    (type.flags & TypeFlags.Object) !== 0 &&
    ((type as ts.ObjectType).objectFlags & flag) !== 0;
  const inLibrary = (node: ts.Node): boolean =>
    isLibraryFile(node.getSourceFile().fileName);
  return {
    TypeFlags,
    SymbolFlags,
    ElementFlags,
    SyntaxKind,
    checker,
    globalType: (name) =>
      checker.resolveName(name, undefined, SymbolFlags.Type, false),
    fileNames: () => program.getSourceFiles().map(({ fileName }) => fileName),
    sourceFile: (path) => program.getSourceFile(path),
    syntaxErrors: (file: ts.SourceFile) =>
      program.getSyntacticDiagnostics(file).map((it) => complaintOf(api, it)),
    prefetch: () => undefined,
    declaredTypeOf: (symbol: ts.Symbol) =>
      checker.getDeclaredTypeOfSymbol(symbol),
    propertiesOf: (type: ts.Type) => checker.getPropertiesOfType(type),
    typesAt: (nodes: readonly ts.Node[]) =>
      nodes.map((node) => checker.getTypeAtLocation(node)),
    symbolsAt: (nodes: readonly ts.Node[]) =>
      nodes.map((node) => checker.getSymbolAtLocation(node)),
    typesOf: (symbols: readonly ts.Symbol[]) =>
      symbols.map((symbol) => checker.getTypeOfSymbol(symbol)),
    declarationsOf: ({ declarations = [] }: ts.Symbol) =>
      declarations.filter((node) => !inLibrary(node)),
    isFromLibrary: ({ declarations = [] }: ts.Symbol) =>
      declarations.some(inLibrary),
    symbolOf: (type: ts.Type) => type.getSymbol(),
    aliasOf: ({ aliasSymbol, aliasTypeArguments = [] }: ts.Type) =>
      aliasSymbol && { symbol: aliasSymbol, args: aliasTypeArguments },
    argumentsOf: (type: ts.TypeReference) =>
      has(type, ObjectFlags.Reference)
        ? checker
            .getTypeArguments(type)
            .slice(0, type.target.typeParameters?.length ?? 0)
        : [],
    membersOf: (type: ts.UnionType | ts.StringMappingType) =>
      "types" in type ? type.types : [type.type],
    textsOf: (type: ts.TemplateLiteralType) => type.texts,
    valueOf(type: ts.LiteralType) {
      const { value } = type;
      if (type.flags & TypeFlags.BooleanLiteral)
        return checker.typeToString(type) === "true";
      return typeof value === "object"
        ? BigInt(`${value.negative ? "-" : ""}${value.base10Value}`)
        : value;
    },
    elementsOf: (type: ts.TupleTypeReference) =>
      checker.isTupleType(type) ? type.target.elementFlags : undefined,
    mappedKeysOf(type: ts.Type & { constraintType?: ts.Type }) {
      if (!has(type, ObjectFlags.Mapped)) return undefined;
      // No public method gives it. Resolving the members leaves it on the type.
      checker.getPropertiesOfType(type);
      return type.constraintType;
    },
    indexesOf: (type: ts.Type) =>
      checker.getIndexInfosOfType(type).map((info) => ({
        key: info.keyType,
        value: info.type,
        node: info.declaration,
      })),
    isCallable: (type: ts.Type) =>
      type.getCallSignatures().length + type.getConstructSignatures().length >
      0,
    isError: (type: ts.Type & { intrinsicName?: string }) =>
      type.intrinsicName === "error" || type.intrinsicName === "unresolved",
  };
}

/** The program of a running `tsserver`. If that ignores null, its files are checked again by one that does not. */
export function withNullChecks(
  api: ClassicModule,
  given: ts.Program,
): ts.Program {
  const options = given.getCompilerOptions();
  if (options.strictNullChecks ?? options.strict) return given;
  const strict = { ...options, ...forcedOptions };
  const host = api.createCompilerHost(strict, true);
  host.getSourceFile = (path) => given.getSourceFile(path);
  host.fileExists = (path) =>
    given.getSourceFile(path) !== undefined || api.sys.fileExists(path);
  return api.createProgram(given.getRootFileNames(), strict, host);
}

export function classicCompiler(api: ClassicModule): Compiler {
  const parsed = new Map<string, ts.SourceFile | undefined>();
  let last: ts.Program | undefined;
  return {
    readConfig(path) {
      if (path === undefined) {
        const { options } = api.convertCompilerOptionsFromJson(
          optionsWithoutProject,
          ".",
        );
        return {
          fileNames: [],
          options,
          references: [],
          extended: [],
          errors: [],
        };
      }
      const errors: ts.Diagnostic[] = [];
      const extended: string[] = [];
      const config = api.getParsedCommandLineOfConfigFile(path, undefined, {
        ...api.sys,
        readFile(file) {
          extended.push(file);
          return api.sys.readFile(file);
        },
        onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
      });
      if (config) errors.push(...api.getConfigFileParsingDiagnostics(config));
      return {
        fileNames: config?.fileNames ?? [],
        options: config?.options ?? {},
        references: config?.projectReferences?.map((it) => it.path) ?? [],
        extended,
        errors: errors
          .filter(({ code }) => !noInputsCodes.includes(code))
          .map((error) => complaintOf(api, error)),
      };
    },
    open(config, buffers, changed) {
      if (changed === "all") {
        parsed.clear();
        last = undefined;
      } else for (const path of changed) parsed.delete(path);
      const options = { ...config.options, ...forcedOptions };
      const host = api.createCompilerHost(options);
      const { getSourceFile } = host;
      host.readFile = (path) => buffers.get(path) ?? api.sys.readFile(path);
      host.fileExists = (path) => buffers.has(path) || api.sys.fileExists(path);
      // Tags are read from the text, so comments need no tree. Before 5.3 there is no such mode.
      host.jsDocParsingMode = api.JSDocParsingMode?.ParseForTypeInfo;
      host.getSourceFile = (path, version) => {
        const file = parsed.get(path) ?? getSourceFile(path, version);
        parsed.set(path, file);
        return file;
      };
      last = api.createProgram(config.fileNames, options, host, last);
      return adapt(api, last);
    },
    close: () => parsed.clear(),
  };
}

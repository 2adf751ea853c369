/** TypeScript 7, whose checker is a native process that answers through a pipe. */
import { dirname, join } from "node:path";
import type { Node, SourceFile, SyntaxKind } from "typescript/ast";
import type * as ts from "typescript/sync";
import {
  forcedOptions,
  isLibraryFile,
  noInputsCodes,
  optionsWithoutProject,
  type Compiler,
  type Complaint,
  type Config,
  type Program,
} from "./api.js";
import { createPrefetch, type Answers } from "./prefetch.js";

export type NativeModule = typeof ts & { SyntaxKind: typeof SyntaxKind };

function complaintOf({ fileName, pos, text }: ts.Diagnostic): Complaint {
  return fileName === undefined
    ? { message: text }
    : { file: fileName, offset: pos, message: text };
}

function remembered<Key, Value>(
  known: Map<Key, Value>,
  key: Key,
  ask: () => Value,
): Value {
  const value = known.get(key) ?? ask();
  known.set(key, value);
  return value;
}

function adapt(
  api: NativeModule,
  client: ts.API,
  program: ts.Program,
): Program {
  const { TypeFlags, SymbolFlags, ElementFlags, SyntaxKind } = api;
  const { checker } = program.getProject();
  const inLibrary = ({ path }: ts.NodeHandle): boolean => isLibraryFile(path);
  const isFromLibrary = ({ declarations }: ts.Symbol): boolean =>
    declarations.some(inLibrary);
  const answers: Answers = {
    declared: new Map(),
    ofSymbol: new Map(),
    args: new Map(),
  };
  return {
    TypeFlags,
    SymbolFlags,
    ElementFlags,
    SyntaxKind,
    checker,
    globalType: (name) => checker.resolveName(name, SymbolFlags.Type),
    fileNames: () => program.getSourceFileNames(),
    sourceFile: (path) => program.getSourceFile(path),
    syntaxErrors: (file: SourceFile) =>
      program.getSyntacticDiagnostics(file.fileName).map(complaintOf),
    prefetch: createPrefetch(api, client, checker, answers, isFromLibrary),
    declaredTypeOf: (symbol: ts.Symbol) =>
      remembered(answers.declared, symbol, () =>
        checker.getDeclaredTypeOfSymbol(symbol),
      ),
    propertiesOf: (type: ts.Type) => type.getProperties(),
    typesAt: (nodes: readonly Node[]) =>
      nodes.length === 0 ? [] : checker.getTypeAtLocation(nodes),
    symbolsAt: (nodes: readonly Node[]) =>
      nodes.length === 0 ? [] : checker.getSymbolAtLocation(nodes),
    typesOf(symbols: readonly ts.Symbol[]) {
      const known = symbols.flatMap((it) => answers.ofSymbol.get(it) ?? []);
      return known.length === symbols.length
        ? known
        : checker.getTypeOfSymbol(symbols);
    },
    declarationsOf: ({ declarations }: ts.Symbol) =>
      declarations.flatMap((handle) =>
        inLibrary(handle) ? [] : (handle.resolve(program.getProject()) ?? []),
      ),
    isFromLibrary,
    symbolOf: (type: ts.Type) => type.getSymbol(),
    aliasOf(type: ts.Type) {
      const symbol = type.getAliasSymbol();
      return symbol && { symbol, args: type.getAliasTypeArguments() };
    },
    argumentsOf(type: ts.Type) {
      if (!type.isTypeReference()) return [];
      const count = type.isTupleType()
        ? type.getTarget().elementFlags.length
        : type.getTarget().getTypeParameters().length;
      const ask = (): readonly ts.Type[] => checker.getTypeArguments(type);
      return count === 0
        ? []
        : remembered(answers.args, type, ask).slice(0, count);
    },
    membersOf: (type: ts.UnionType | ts.StringMappingType) =>
      type.isStringMappingType() ? [type.getTarget()] : type.getTypes(),
    textsOf: (type: ts.TemplateLiteralType) => type.texts,
    valueOf: (type: ts.LiteralType) => type.value,
    elementsOf: (type: ts.Type) =>
      type.isTupleType() ? type.getTarget().elementFlags : undefined,
    mappedKeysOf: (type: ts.Type) =>
      type.isMappedType() ? type.getConstraintType() : undefined,
    indexesOf: (type: ts.Type) =>
      type.getIndexInfos().map(({ keyType, valueType, declaration }) => ({
        key: keyType,
        value: valueType,
        node:
          declaration === undefined || inLibrary(declaration)
            ? undefined
            : declaration.resolve(program.getProject()),
      })),
    isCallable: (type: ts.Type) =>
      type.getCallSignatures().length + type.getConstructSignatures().length >
      0,
    isError: (type: ts.Type) =>
      type.isIntrinsicType() &&
      (type.intrinsicName === "error" || type.intrinsicName === "unresolved"),
  };
}

/** The parsed config does not say what it extends. One from a package is left out, since no one edits it. */
function extendedBy(path: string, client: ts.API): string[] {
  const paths = new Set([path]);
  for (const each of paths) {
    const bases: unknown = Object(client.readConfigFile(each).config).extends;
    for (const base of [bases].flat())
      if (typeof base === "string" && base.startsWith("."))
        paths.add(join(dirname(each), base.replace(/(?:\.json)?$/, ".json")));
  }
  return [...paths];
}

function configOf(parsed: ts.ParsedCommandLine, extended: string[]): Config {
  return {
    fileNames: parsed.fileNames,
    options: parsed.options,
    references: parsed.projectReferences?.map(({ path }) => path) ?? [],
    extended,
    errors: parsed.errors
      .filter(({ code }) => !noInputsCodes.includes(code))
      .map(complaintOf),
  };
}

export function nativeCompiler(api: NativeModule, cwd: string): Compiler {
  const client = new api.API({ cwd });
  let last:
    | { snapshot: ts.Snapshot; id: ts.SyntheticProjectId; config: Config }
    | undefined;
  return {
    readConfig: (path) =>
      configOf(
        path === undefined
          ? client.parseJsonConfigFileContent(
              { compilerOptions: optionsWithoutProject, files: [] },
              { configDirectory: cwd },
            )
          : client.parseConfigFile(path),
        path === undefined ? [] : extendedBy(path, client),
      ),
    open(config, buffers, changed) {
      const fileSystem = {
        kind: "layer" as const,
        files: Object.fromEntries(buffers),
      };
      const previous = last;
      if (previous?.config === config && changed !== "all") {
        const snapshot = previous.snapshot.update({
          fileSystem,
          fileNotifications: { changed: [...changed] },
          ensurePrograms: true,
        });
        last = { ...previous, snapshot };
      } else {
        const compilerOptions = { ...config.options, ...forcedOptions };
        const snapshot = client.createSnapshot({
          fileSystem,
          fileNotifications: { invalidateAll: previous !== undefined },
          createPrograms: [{ rootFiles: config.fileNames, compilerOptions }],
        });
        last = {
          snapshot,
          id: snapshot.operation.createdPrograms[0].id,
          config,
        };
      }
      previous?.snapshot.dispose();
      const program = last.snapshot.getProgram(last.id);
      if (program === undefined) throw new Error("TypeScript lost a program.");
      return adapt(api, client, program);
    },
    close: () => client.close(),
  };
}

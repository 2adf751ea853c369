import type { NamedProgram } from "../ir/program.js";
import type { CompileOptions } from "../options/index.js";
import type { Declaration, Module } from "../printer/code.js";
import { clientModule, sharedApiError } from "./client/index.js";
import { guardsModule } from "./guards/index.js";
import { modulePath, runtimePath } from "../printer/module-path.js";
import { operationsModule } from "./operations/index.js";
import { definitionsModule } from "./schemas/index.js";
import { shareRecords } from "./schemas/shared-records.js";

/** The runtime's types that a caller needs for its own signatures. */
const runtimeTypes = ["DecodeError", "Decoder", "Infer", "Result"];

/** The code tree of each output file but the runtime's. */
export function modulesOf(
  program: NamedProgram,
  options: CompileOptions,
): Module[] {
  const { importExtension = ".js", runtime = "copy" } = options;
  const guards = options.fast ? guardsModule(program) : undefined;
  const printing = {
    importExtension,
    output: options.output,
    env: options.env,
    guardNames: guards?.guardNames,
  };
  const schemas = definitionsModule(program, "schemas", printing);
  const decoders = [
    { ...schemas, declarations: shareRecords(schemas.declarations) },
    definitionsModule(program, "views", printing),
    ...(program.operations.length > 0
      ? [operationsModule(program, importExtension, options.server ?? true)]
      : []),
  ].filter(({ declarations }) => declarations.length > 0);
  const { service } = program;
  const linking = { importExtension, runtime };
  const exported = service
    ? [...decoders, clientModule(program, service, decoders, linking)]
    : decoders;

  // A schema called `Result` keeps its name; the runtime's type is still there in the runtime's own index.
  const taken = new Set([...program.names.values()].map(({ type }) => type));
  const types = runtimeTypes
    .filter((name) => !taken.has(name))
    .map((name) => ({ name, typeOnly: true }));
  // `JSON.stringify` throws on a `bigint`. An operation may have the encoder's name, and keeps it.
  const encoder =
    options.bigint === true &&
    ![...program.names.values()].some(({ value }) => value === "encodeJson")
      ? [{ name: "encodeJson" }]
      : [];
  const [imports, shared] = service
    ? sharedApiError(decoders, importExtension)
    : [[], []];
  const index: Declaration[] = [
    ...imports,
    ...exported.map(({ path }): Declaration => ({
      kind: "exportAll",
      from: modulePath(path.replace(/\.ts$/, ""), importExtension),
    })),
    {
      kind: "export",
      names: [
        { name: "formatErrors" },
        { name: "standardSchema" },
        ...encoder,
        ...types,
      ],
      from: runtimePath(runtime, importExtension),
    },
    ...shared,
  ];
  return [
    { path: "index.ts", declarations: index },
    ...exported,
    ...(guards?.guardNames.size ? [guards.module] : []),
  ];
}
